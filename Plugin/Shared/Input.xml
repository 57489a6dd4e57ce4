<InputProperty name="Input" command="SetInputConnection">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkImageData"/>
    <DataType value="vtkRectilinearGrid"/>
  </DataTypeDomain>
  <InputArrayDomain name="input_array" attribute_type="any-except-field"/>
  <Documentation>
    An image or a rectilinear grid, 3D or 2D, or a composite data set of them.
  </Documentation>
</InputProperty>

@ContourBy@
