<IntVectorProperty name="ComputeNormals" label="Compute Normals" command="SetComputeNormals"
                   number_of_elements="1" default_values="1">
  <BooleanDomain name="bool"/>
  <Documentation>
    Add normals that point out of the solid. They come from the triangles if the mesh is decimated or
    taken from a model, and otherwise from the field's gradient.
  </Documentation>
</IntVectorProperty>
