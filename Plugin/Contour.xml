<ServerManagerConfiguration>
  <!-- Names between at signs are as in Isodiamond.xml. -->
  <ProxyGroup name="filters">
    <IsodiamondContourProxy name="IsodiamondContour" label="Isodiamond Contour" class="vtkIsodiamondContour">
      <Documentation short_help="Contour's surface with a small fraction of the triangles."
                     long_help="The surface of Contour, with few triangles, the same topology, and a distance that you state.">
        Takes the place of Contour on any data set. The mesh has the components, the handles and the boundary loops of
        Contour's surface, and is nowhere further from it than the tolerance. On an image or a rectilinear grid it can
        also be closed and cleaned, for printing. 2D data gives lines. After Apply, the panel shows the result.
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
        <Documentation>Any data set, or a composite of them.</Documentation>
      </InputProperty>

      @ContourBy@

      <IsodiamondDoubleProperty name="Isosurfaces" label="Isosurfaces" command="SetValue"
          si_class="vtkSIDoubleVectorProperty" set_number_command="SetNumberOfContours" repeat_command="1"
          use_index="1" number_of_elements="0" number_of_elements_per_command="1" animateable="1">
        <IsodiamondRangeDomain name="scalar_range" default_part="threshold">
          @SampleRange@
        </IsodiamondRangeDomain>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="array units"/>
        </Hints>
        <Documentation>
          The isovalues, in the unit of the array. The default is the value that best splits the histogram in two
          (Otsu's threshold).
        </Documentation>
      </IsodiamondDoubleProperty>

      <IntVectorProperty name="Inside" label="Inside" command="SetInside" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Above"/>
          <Entry value="1" text="Below"/>
        </EnumerationDomain>
        <Documentation>
          Which side of the isovalue is the solid. Choose Below for a signed distance or a negative lobe. It decides the
          winding, the normals, the caps, and what is a speck or a cavity.
        </Documentation>
      </IntVectorProperty>

      <IsodiamondDoubleProperty name="DistanceTolerance" label="Distance Tolerance" command="SetDistanceTolerance"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0.5" animateable="1">
        <DoubleRangeDomain name="range" min="0" max="5"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" property="DistanceUnit" unit="voxels;world units;of the diagonal"/>
        </Hints>
        <Documentation>
          How far the mesh and Contour's surface may be from each other, in voxels or in world units. 0 gives that
          surface itself or, with Maximum Cells, an accurate mesh of that size.
        </Documentation>
      </IsodiamondDoubleProperty>

      <IntVectorProperty name="DistanceUnit" label="Distance Unit" command="SetDistanceUnit"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Voxels"/>
          <Entry value="1" text="World"/>
        </EnumerationDomain>
        <Documentation>
          The unit of Distance Tolerance, and of the arrays DistanceBound and Distance. A voxel is the smallest spacing
          of a volume or, on other data, the median edge of Contour's surface. World is the unit of the coordinates.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MaximumCells" label="Maximum Cells" command="SetMaximumCells"
                         number_of_elements="1" default_values="0" animateable="1">
        <IntRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="triangles"/>
        </Hints>
        <Documentation>
          The tolerance rises until the output has at most this many triangles or lines, over all blocks. 0 is no limit.
          To get this number and no fewer, set Distance Tolerance to 0.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Smooth" label="Smooth" command="SetSmooth" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Remove the terraces of a mask or of thick slices. Every sample stays on its side of the surface, unless
          Maximum Cells raises the tolerance. It needs an image or a rectilinear grid.
        </Documentation>
      </IntVectorProperty>

      @Capping@

      @Cleaning@

      <IntVectorProperty name="OutputCells" label="Output Cells" command="GetOutputCells" information_only="1"
                         number_of_elements="1" default_values="0" panel_visibility="default">
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="triangles"/>
        </Hints>
        <Documentation>The triangles or lines of the output.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="FullCells" label="Full Cells" command="GetFullCells" information_only="1"
                         number_of_elements="1" default_values="0" panel_visibility="default">
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="triangles"/>
        </Hints>
        <Documentation>The triangles or lines of Contour's surface, after any cleaning.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="WorldDistanceBound" label="World Distance Bound" command="GetWorldDistanceBound"
                            information_only="1" number_of_elements="1" default_values="0" panel_visibility="default">
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="world units"/>
        </Hints>
        <Documentation>The two are at most this far from each other, in world units.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ConnectedComponents" label="Connected Components" command="GetConnectedComponents"
                         information_only="1" number_of_elements="1" default_values="0" panel_visibility="default">
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="parts"/>
        </Hints>
        <Documentation>The separate parts of the output. The wall of a cavity is one too.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="LimitingArray" label="Limiting Array" command="GetLimitingArray"
                            information_only="1" number_of_elements="1" default_values="" panel_visibility="default">
        <Documentation>
          The carried array that has cost many triangles, if one has. For fewer, raise Attribute Tolerance or turn
          Interpolate Attributes off.
        </Documentation>
      </StringVectorProperty>

      @ContourOutput@

      <PropertyGroup label="Isosurfaces">
        <Property name="Isosurfaces"/>
        <Property name="Inside"/>
        <Property name="Smooth"/>
      </PropertyGroup>
      <PropertyGroup label="A Tolerance, or 0 and a Number of Triangles">
        <Property name="DistanceTolerance"/>
        <Property name="DistanceUnit"/>
        <Property name="MaximumCells"/>
      </PropertyGroup>
      <PropertyGroup label="Closing and Cleaning">
        <Property name="Capping"/>
        @CleaningGroup@
      </PropertyGroup>
      <PropertyGroup label="Result">
        <Property name="OutputCells"/>
        <Property name="FullCells"/>
        <Property name="WorldDistanceBound"/>
        <Property name="ConnectedComponents"/>
        <Property name="LimitingArray"/>
      </PropertyGroup>
      <PropertyGroup label="Output">
        <Property name="ComputeDistance"/>
        <Property name="ComputeNormals"/>
        @PointArraysGroup@
        <Property name="AttributeTolerance"/>
        <Property name="OutputPointsPrecision"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Isodiamond" icon=":/Isodiamond/IsodiamondContour.svg"/>
      </Hints>
    </IsodiamondContourProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
