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
    The array to contour. In a volume, the samples of a cell array lie at the centres of the cells.
  </Documentation>
</StringVectorProperty>

@Samples@
