<IntVectorProperty name="ComputeDistance" label="Compute Distance" command="SetComputeDistance"
                   number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Adds the cell array Distance: each triangle's largest distance from the surface that it
    approximates, in the unit of the tolerance. Colour by it to see the error.
  </Documentation>
</IntVectorProperty>
