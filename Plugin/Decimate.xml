<ServerManagerConfiguration>
  <!-- Names between at signs are as in Isodiamond.xml. -->
  <ProxyGroup name="filters">
    <SourceProxy name="IsodiamondDecimate" label="Isodiamond Decimate" class="vtkIsodiamondDecimate">
      <Documentation short_help="Any surface with fewer triangles, within a proven distance."
                     long_help="Any polygonal surface with fewer triangles, within a distance that you state.">
        Every point of the output is within the tolerance of the input, and the other way round. The topology and
        the volume stay, and no triangles of a block come to cross. Points in the same place are merged if their arrays agree.
        Non-manifold edges, the borders between different cell values, and the rims that blocks share stay as they
        are. The field array DistanceBound tells what the mesh is known to meet.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <Documentation>Polygonal data, or a composite of it. Vertices and lines pass through.</Documentation>
      </InputProperty>

      <IsodiamondDoubleProperty name="DistanceTolerance" label="Distance Tolerance" command="SetDistanceTolerance"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0.001" animateable="1">
        <DoubleRangeDomain name="range" min="0" max="0.01"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" property="DistanceUnit" unit="voxels;world units;of the diagonal"/>
        </Hints>
        <Documentation>
          How far the output and the input may be from each other, as a fraction of the diagonal of the bounds or in
          world units. With Maximum Cells, 0 gives an accurate mesh of that size.
        </Documentation>
      </IsodiamondDoubleProperty>

      <IntVectorProperty name="DistanceUnit" label="Distance Unit" command="SetDistanceUnit"
                         number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="2" text="Diagonal"/>
          <Entry value="1" text="World"/>
        </EnumerationDomain>
        <Documentation>
          Diagonal is the diagonal of the input's bounds, and World is the unit of its coordinates.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MaximumCells" label="Maximum Cells" command="SetMaximumCells"
                         number_of_elements="1" default_values="0" animateable="1">
        <IntRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="cells"/>
        </Hints>
        <Documentation>
          The tolerance rises until the output has at most this many cells, over all blocks. 0 is no limit.
        </Documentation>
      </IntVectorProperty>

      <IsodiamondDoubleProperty name="AttributeTolerance" label="Attribute Tolerance" command="SetAttributeTolerance"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0.05" animateable="1">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="of the range"/>
        </Hints>
        <Documentation>
          How far a point array may be off, as a fraction of its range in the input. A noisy array costs many
          triangles. 1 turns this off.
        </Documentation>
      </IsodiamondDoubleProperty>

      @ComputeDistance@

      @NumberOfThreads@

      <Hints>
        <ShowInMenu category="Isodiamond" icon=":/Isodiamond/IsodiamondDecimate.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
