<ServerManagerConfiguration>
  <!-- Names between at signs are as in Isodiamond.xml. -->
  <ProxyGroup name="filters">
    <IsodiamondLabelsProxy name="IsodiamondLabels" label="Isodiamond Labels" class="vtkIsodiamondLabels">
      <Documentation short_help="Smooth, light surfaces from a segmentation."
                     long_help="Surfaces from a label map or a mask: smooth, light, closed, and true to every voxel.">
        Each label gets a closed surface that has the centres of all its voxels inside, and of no others. Neighbours share
        the same wall, and no triangles cross. The field arrays give each label's voxels, volume, area and components.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkImageData"/>
          <DataType value="vtkRectilinearGrid"/>
          <DataType value="vtkStructuredGrid"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field"/>
        <Documentation>An image, a rectilinear grid or a scan with a point or cell array of integers.</Documentation>
      </InputProperty>

      @ContourBy@

      <!-- ParaView has no widget for a property of the type vtkIdType. -->
      <IntVectorProperty name="Labels" label="Labels" command="AddLabel" clean_command="RemoveAllLabels"
                            repeat_command="1" number_of_elements="0" number_of_elements_per_command="1">
        <Documentation>The labels to mesh. An empty list stands for all. The others count as background.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="BackgroundLabel" label="Background Label" command="SetBackgroundLabel"
                            number_of_elements="1" default_values="0">
        <Documentation>The label that gets no surface. Missing samples count as this one.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Smooth" label="Smooth" command="SetSmooth" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Remove the staircase of the voxels, and give each label the volume of its voxels. Every voxel's centre stays on its side.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="OutputStyle" label="Output Style" command="SetOutputStyle"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Closed Surfaces"/>
          <Entry value="1" text="Shared Walls"/>
        </EnumerationDomain>
        <Documentation>
          Closed Surfaces gives each label a surface that faces outward, with the cell array Label. Shared Walls gives each
          wall once, with the labels on its two sides in the cell array BoundaryLabels.
        </Documentation>
      </IntVectorProperty>

      <IsodiamondDoubleProperty name="DistanceTolerance" label="Distance Tolerance" command="SetDistanceTolerance"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0.5" animateable="1">
        <DoubleRangeDomain name="range" min="0" max="2"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" property="DistanceUnit" unit="voxels;world units;of the diagonal"/>
        </Hints>
        <Documentation>
          How far the mesh may be from the surfaces at full resolution, in voxels or in world units. 0 gives those surfaces
          or, with Maximum Cells, an accurate mesh of that size. No tolerance takes a voxel to the other side.
        </Documentation>
      </IsodiamondDoubleProperty>

      <IntVectorProperty name="DistanceUnit" label="Distance Unit" command="SetDistanceUnit"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Voxels"/>
          <Entry value="1" text="World"/>
        </EnumerationDomain>
        <Documentation>
          The unit of Distance Tolerance and of the array DistanceBound. A voxel is the smallest spacing.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MaximumCells" label="Maximum Cells" command="SetMaximumCells"
                         number_of_elements="1" default_values="0" animateable="1">
        <IntRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="triangles"/>
        </Hints>
        <Documentation>
          The tolerance rises until the output has at most this many triangles. 0 is no limit. If that takes voxels to the
          other side of a wall, a warning and the field array StrayVoxels tell how many.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MinimumComponentSize" label="Minimum Component Size"
                         command="SetMinimumComponentSize" number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="samples"/>
        </Hints>
        <Documentation>
          In samples. Parts and cavities of fewer voxels first take the label around them; 0 changes none.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="KeepLargest" label="Keep Largest" command="SetKeepLargest"
                         number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="parts"/>
        </Hints>
        <Documentation>
          Keep only this many parts of each label; 0 keeps all. The others take the label around them.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="FillCavities" label="Fill Cavities" command="SetFillCavities"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Give each closed cavity of the background to the label around it.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeNormals" label="Compute Normals" command="SetComputeNormals"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Give closed surfaces normals that point outward. Shared walls have none.</Documentation>
      </IntVectorProperty>

      @OutputPointsPrecision@

      @NumberOfThreads@

      <IdTypeVectorProperty name="FoundLabels" label="Found Labels" command="GetFoundLabels" information_only="1"
                            si_class="vtkSIDataArrayProperty" panel_visibility="never">
        <Documentation>The labels that have a surface.</Documentation>
      </IdTypeVectorProperty>

      <PropertyGroup label="Labels">
        <Property name="Labels"/>
        <Property name="BackgroundLabel"/>
        <Property name="Smooth"/>
        <Property name="OutputStyle"/>
      </PropertyGroup>
      <PropertyGroup label="A Tolerance, or 0 and a Number of Triangles">
        <Property name="DistanceTolerance"/>
        <Property name="DistanceUnit"/>
        <Property name="MaximumCells"/>
      </PropertyGroup>
      <PropertyGroup label="Cleaning">
        <Property name="MinimumComponentSize"/>
        <Property name="KeepLargest"/>
        <Property name="FillCavities"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Isodiamond" icon=":/Isodiamond/IsodiamondLabels.svg"/>
      </Hints>
    </IsodiamondLabelsProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
