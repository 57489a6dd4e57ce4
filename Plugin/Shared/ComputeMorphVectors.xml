<IntVectorProperty name="ComputeMorphVectors" label="Compute Morph Vectors" command="SetComputeMorphVectors"
                   number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Add the point array MorphVector, in world units, which leads from each point to the previous output.
    Warp By Vector then blends the two levels without popping. It is zero on the first run, and after a
    change of the input or the isovalues.
  </Documentation>
</IntVectorProperty>
