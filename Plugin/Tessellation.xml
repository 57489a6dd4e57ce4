<ServerManagerConfiguration>
  <!-- Names between at signs are as in Isodiamond.xml. -->
  <ProxyGroup name="filters">
    <IsodiamondSourceProxy name="MultiTessellation" label="Multi Tessellation" class="vtkMultiTessellation">
      <Documentation short_help="A field on any mesh of 3D cells, as fewer tetrahedra."
                     long_help="A field on an unstructured or curvilinear mesh, as fewer tetrahedra within a stated error.">
        Splits the cells into tetrahedra, and collapses edges where the field and the boundary allow. The first
        Apply builds all levels of detail, which takes seconds; a new tolerance then only picks one. The points
        are some of the input's, with all their arrays. The field arrays FieldBound and DomainBound tell what the
        mesh is known to meet. For an image or a rectilinear grid, Diamond Mesh is much faster.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field"/>
        <Documentation>
          A data set of 3D cells, or a composite of them. Other cells, hidden cells and ghost cells are left out.
        </Documentation>
      </InputProperty>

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
          The array whose error is bounded. A cell array is averaged to the points first.
        </Documentation>
      </StringVectorProperty>

      @Component@

      <IntVectorProperty name="Refinement" label="Refinement" command="SetRefinement"
                         number_of_elements="1" default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="1" text="Field Value"/>
          <Entry value="2" text="Full Resolution"/>
        </EnumerationDomain>
        <Documentation>
          What decides the level of detail. Field Value keeps the coarse field and boundary near the input's. Full
          Resolution gives the input, split into tetrahedra and mended.
        </Documentation>
      </IntVectorProperty>

      @FieldTolerance@

      <IsodiamondDoubleProperty name="DomainTolerance" label="Domain Tolerance" command="SetDomainTolerance"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0.001" animateable="1">
        <DoubleRangeDomain name="range" min="0" max="0.02"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="of the diagonal"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="1"/>
        </Hints>
        <Documentation>
          How far the boundary may move, as a fraction of the diagonal of the bounds: 0.001 is 0.1%.
        </Documentation>
      </IsodiamondDoubleProperty>

      @SolidRegion@

      <IntVectorProperty name="MaximumCells" label="Maximum Cells" command="SetMaximumCells"
                         number_of_elements="1" default_values="0" animateable="1">
        <IntRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="cells"/>
        </Hints>
        <Documentation>
          Refine the worst error first, and stop at this many tetrahedra, over all blocks; 0 is no limit. The field
          arrays FieldBound and DomainBound tell what was reached. If the coarsest mesh has more, it is the
          output, with a warning.
        </Documentation>
      </IntVectorProperty>

      <IsodiamondDoubleProperty name="Isosurfaces" label="Isosurfaces" command="SetValue"
          si_class="vtkSIDoubleVectorProperty" set_number_command="SetNumberOfContours" repeat_command="1"
          use_index="1" number_of_elements="0" number_of_elements_per_command="1" animateable="1">
        <IsodiamondRangeDomain name="scalar_range" default_part="none">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="ContourBy" function="ArraySelection"/>
            <Property name="Component" function="Component"/>
          </RequiredProperties>
        </IsodiamondRangeDomain>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="array units"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="1"/>
        </Hints>
        <Documentation>
          Values in the unit of the array. If there are any, only the cells that hold one of them need meet Field
          Tolerance, and the others may stay coarse.
        </Documentation>
      </IsodiamondDoubleProperty>

      @ComputeNeighbors@

      @NumberOfThreads@

      <PropertyGroup label="Level of Detail">
        <Property name="Refinement"/>
        <Property name="FieldTolerance"/>
        <Property name="DomainTolerance"/>
      </PropertyGroup>
      <PropertyGroup label="Budget">
        <Property name="MaximumCells"/>
      </PropertyGroup>
      <PropertyGroup label="Only Near These Values">
        <Property name="Isosurfaces"/>
      </PropertyGroup>
      <PropertyGroup label="Output">
        <Property name="ComputeNeighbors"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Isodiamond Methods" icon=":/Isodiamond/MultiTessellation.svg"/>
      </Hints>
    </IsodiamondSourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
