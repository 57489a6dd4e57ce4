<IntVectorProperty name="ComputeScalars" label="Compute Scalars" command="SetComputeScalars"
                   number_of_elements="1" default_values="1">
  <BooleanDomain name="bool"/>
  <Documentation>
    Add a point array with the value of the field at each point.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="InterpolateAttributes" label="Interpolate Attributes"
                   command="SetInterpolateAttributes" number_of_elements="1" default_values="1">
  <BooleanDomain name="bool"/>
  <Documentation>
    Carry the other point arrays to the mesh or, when a cell array is contoured, the other cell
    arrays. Integers become floating point.
  </Documentation>
</IntVectorProperty>
