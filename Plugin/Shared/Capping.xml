<IntVectorProperty name="Capping" label="Capping" command="SetCapping"
                   number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Close the surface where the volume or its valid data ends, to get a solid that can be printed or
    meshed. The cell array Cap is 1 on the caps. For evenly lit caps, turn Compute Normals off or set the
    display's Interpolation to Flat. Not for 2D images.
  </Documentation>
</IntVectorProperty>
