<ServerManagerConfiguration>
  <!-- What the volume filters share. pvpython takes its names from the labels. -->
  <ProxyGroup name="isodiamond_bases">
    <SourceProxy name="VolumeFilter" class="vtkIsodiamondAlgorithm">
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
          An image or a rectilinear grid, or a composite data set of them.
        </Documentation>
      </InputProperty>

      <StringVectorProperty name="ContourBy" label="Contour By" command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2" animateable="0">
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
          Treat samples that equal the fill value as missing: the surface ends where the data ends. NaN,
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

      <DoubleVectorProperty name="Isosurfaces" label="Isosurfaces" command="SetValue"
                            set_number_command="SetNumberOfContours" repeat_command="1" use_index="1"
                            number_of_elements="0" number_of_elements_per_command="1" animateable="1">
        <IsodiamondRangeDomain name="scalar_range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="ContourBy" function="ArraySelection"/>
            <Property name="Component" function="Component"/>
            <Property name="UseFillValue" function="UseFillValue"/>
            <Property name="FillValue" function="FillValue"/>
          </RequiredProperties>
        </IsodiamondRangeDomain>
        <Documentation>
          The isovalues, in the unit of the array. A sample equal to an isovalue is inside its surface.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Refinement" label="Refinement" command="SetRefinement"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Distance"/>
          <Entry value="1" text="Field Value"/>
          <Entry value="2" text="Full Resolution"/>
        </EnumerationDomain>
        <Documentation>
          What decides the level of detail. Distance keeps the mesh near the full surface, and suits scans.
          Field Value keeps the coarse field near the samples, and suits smooth fields. Full Resolution gives
          the full surface: marching tetrahedra, six to a cell.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="DistanceTolerance" label="Distance Tolerance" command="SetDistanceTolerance"
                            number_of_elements="1" default_values="0.5" animateable="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="0"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Decimate" value="1"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
        <Documentation>
          How far the mesh and the full surface may be from each other, in voxels or in world units, as
          Distance Unit says. Under Field Value, it is how far Decimate may move the mesh.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="DistanceUnit" label="Distance Unit" command="SetDistanceUnit"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Voxels"/>
          <Entry value="1" text="World"/>
        </EnumerationDomain>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="0"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Decimate" value="1"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
        <Documentation>
          The unit of Distance Tolerance and of the field array DistanceBound. A voxel is the smallest spacing
          of the volume. World is the unit of its coordinates.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="FieldTolerance" label="Field Tolerance" command="SetFieldTolerance"
                            number_of_elements="1" default_values="0.01" animateable="1">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="1"/>
        </Hints>
        <Documentation>
          How far the coarse field may be from the samples where the surface passes, as a fraction of the
          range of the samples that are not missing: 0.01 is 1%.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="VertexPlacement" label="Vertex Placement" command="SetVertexPlacement"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="On Surface"/>
          <Entry value="1" text="Interpolated"/>
        </EnumerationDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="1"/>
        </Hints>
        <Documentation>
          On Surface takes every vertex from the full surface. Interpolated puts it where the coarse field has
          the isovalue.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Decimate" label="Decimate" command="SetDecimate"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Finish with edge collapses, for far fewer triangles and few slivers. The mesh keeps its topology, and
          stays within Distance Tolerance of the full surface or, under Field Value, of the mesh that it would
          have been.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MinimumComponentSize" label="Minimum Component Size"
                         command="SetMinimumComponentSize" number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          In samples. Specks, and then cavities, of fewer connected samples than this are removed first; 0
          removes none. The field array RemovedComponents counts them.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Capping" label="Capping" command="SetCapping"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Close the surface where the volume or its valid data ends, to get a solid that can be printed or
          meshed. The cell array Cap is 1 on the caps. For evenly lit caps, turn Compute Normals off or set the
          display's Interpolation to Flat.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeNormals" label="Compute Normals" command="SetComputeNormals"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Add normals from the gradient at full resolution, so that a coarse mesh shades smoothly. They point
          to the lower values.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeScalars" label="Compute Scalars" command="SetComputeScalars"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Add a point array with the isovalue of each point.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="InterpolateAttributes" label="Interpolate Attributes"
                         command="SetInterpolateAttributes" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Carry the other point arrays to the surface or, when a cell array is contoured, the other cell
          arrays. Integers become floating point.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeNeighbors" label="Compute Neighbors" command="SetComputeNeighbors"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Add the cell array Neighbors: the number of the triangle across each edge, or -1 at a boundary.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="OutputPointsPrecision" label="Output Points Precision"
                         command="SetOutputPointsPrecision" number_of_elements="1" default_values="2"
                         panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="2" text="Automatic"/>
          <Entry value="0" text="Single"/>
          <Entry value="1" text="Double"/>
        </EnumerationDomain>
        <Documentation>
          The type of the coordinates. Automatic takes double where float cannot keep the vertices apart, as
          far from the origin.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="NumberOfThreads" label="Number Of Threads" command="SetNumberOfThreads"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          How many threads to use; 0 is all cores. The mesh is the same on any number.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Isosurfaces">
        <Property name="Isosurfaces"/>
      </PropertyGroup>
      <PropertyGroup label="Level of Detail">
        <Property name="Refinement"/>
        <Property name="DistanceTolerance"/>
        <Property name="DistanceUnit"/>
        <Property name="FieldTolerance"/>
        <Property name="VertexPlacement"/>
        <Property name="Decimate"/>
      </PropertyGroup>
      <PropertyGroup label="Cleaning and Closing">
        <Property name="MinimumComponentSize"/>
        <Property name="Capping"/>
      </PropertyGroup>
      <PropertyGroup label="Output">
        <Property name="ComputeNormals"/>
        <Property name="ComputeScalars"/>
        <Property name="InterpolateAttributes"/>
        <Property name="ComputeNeighbors"/>
        <Property name="OutputPointsPrecision"/>
      </PropertyGroup>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <SourceProxy name="DiamondHierarchy" label="Diamond Hierarchy" class="vtkDiamondHierarchy"
                 base_proxygroup="isodiamond_bases" base_proxyname="VolumeFilter">
      <Documentation short_help="Light isosurfaces within a stated error."
                     long_help="Light, crack-free isosurfaces of a volume, within a stated error of the full surface.">
        Contours an image or a rectilinear grid with few triangles where the surface is flat and many where it
        bends. With the defaults, the mesh and the full surface are within half a voxel of each other. The mesh
        is a manifold, open only where the volume or its valid data ends. The field arrays DistanceBound and
        FieldBound give the error that it is known to meet.
      </Documentation>
      <Hints>
        <ShowInMenu category="Isodiamond"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="TopologyPreservingIso" label="Topology Preserving Iso" class="vtkTopologyPreservingIso"
                 base_proxygroup="isodiamond_bases" base_proxyname="VolumeFilter">
      <Documentation short_help="Light isosurfaces that keep every part and hole."
                     long_help="Light, crack-free isosurfaces of a volume, with the topology of the full surface.">
        Does all that Diamond Hierarchy does, and keeps the components, the handles and the boundary loops of
        the full surface at every tolerance. The second output, hidden at first, holds the critical points: the
        samples that change the surface's topology. Their array Kind is 0 for a minimum, 1 for a saddle and 2 for
        a maximum.
      </Documentation>
      <OutputPort index="0" name="Surface"/>
      <OutputPort index="1" name="Critical Points"/>

      <IntVectorProperty name="Saturation" label="Saturation" command="SetSaturation"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Optimal"/>
          <Entry value="1" text="Enclosing Interval"/>
        </EnumerationDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="2"
                                   inverse="1"/>
        </Hints>
        <Documentation>
          Which diamonds are split to keep the topology. Optimal takes those that are critical at the isovalue,
          and their ancestors. Enclosing Interval keeps one interval of isovalues for each diamond and all below
          it, and gives more triangles.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SimplificationWeight" label="Simplification Weight"
                         command="SetSimplificationWeight" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="Interval Size"/>
          <Entry value="2" text="Interval Times Gradient"/>
          <Entry value="3" text="Surface Size"/>
          <Entry value="4" text="Feature Size"/>
        </EnumerationDomain>
        <Documentation>
          How a critical point is weighed. None keeps them all. Interval Size is the span of isovalues at which
          it is critical, as a fraction of the range of the samples. Interval Times Gradient is that times the
          steepest gradient nearby, in fractions of the range a voxel. Surface Size is the area of the surface
          in its diamond, in square voxels. Feature Size is the width of its speck, cavity, neck or gap, in
          voxels.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="SimplificationThreshold" label="Simplification Threshold"
                            command="SetSimplificationThreshold" number_of_elements="1" default_values="0"
                            animateable="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="and">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SimplificationWeight"
                                       value="0" inverse="1"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="2"
                                       inverse="1"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
        <Documentation>
          A critical point that weighs less than this may vanish, where the tolerance allows it. The unit is
          that of Simplification Weight: a fraction of the range for Interval Size, that fraction squared a
          voxel for Interval Times Gradient, square voxels for Surface Size, and voxels for Feature Size. The
          array Weight of the critical points shows which values occur.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Topology">
        <Property name="Saturation"/>
        <Property name="SimplificationWeight"/>
        <Property name="SimplificationThreshold"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Isodiamond"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
