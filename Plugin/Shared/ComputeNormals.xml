<IntVectorProperty name="ComputeNormals" label="Compute Normals" command="SetComputeNormals"
                   number_of_elements="1" default_values="1">
  <BooleanDomain name="bool"/>
  <Documentation>
    Add normals that point out of the solid. They come from the gradient at full resolution, so that a
    coarse mesh shades smoothly, or from the mesh itself if it is decimated or taken from a model.
  </Documentation>
</IntVectorProperty>
