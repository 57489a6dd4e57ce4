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

<!-- Without a default association, pvpython would take the array from the active source, and not from Input. -->
<StringVectorProperty name="ContourBy" label="Contour By" command="SetInputArrayToProcess"
                      number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                      default_values=";;;0;" default_values_delimiter=";">
  <IsodiamondArrayListDomain name="array_list" attribute_type="Scalars" data_type="VTK_DATA_ARRAY"
                             input_domain_name="input_array">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </IsodiamondArrayListDomain>
  <Documentation>
    The array to contour. The samples of a cell array lie at the centres of the cells.
  </Documentation>
</StringVectorProperty>

<IntVectorProperty name="Component" label="Component" command="SetComponent"
                   number_of_elements="1" default_values="-1">
  <IntRangeDomain name="range" min="-1"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ContourBy" index="4"
                             number_of_components="1" inverse="1"/>
  </Hints>
  <Documentation>
    Which component to contour, counted from 0, of an array with several. -1 is their magnitude.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="UseFillValue" label="Use Fill Value" command="SetUseFillValue"
                   number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Treat samples that equal the fill value as missing: the mesh ends where the data ends. NaN,
    infinite and hidden samples are always missing.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="FillValue" label="Fill Value" command="SetFillValue"
                      number_of_elements="1" default_values="0" panel_visibility="advanced">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseFillValue" value="1"/>
  </Hints>
  <Documentation>
    The value that marks a missing sample, in the unit of the array, such as 1e20 or -9999.
  </Documentation>
</DoubleVectorProperty>
