<ServerManagerConfiguration>
  <!-- CMake replaces each name between at signs with a part from Shared/. A base proxy alone could not share
       them, as the panel would list all its properties first. pvpython takes its names from the labels. -->
  <ProxyGroup name="isodiamond_bases">
    <IsodiamondSourceProxy name="SurfaceFilter" class="vtkIsodiamondAlgorithm">
      @Input@

      <IsodiamondDoubleProperty name="Isosurfaces" label="Isosurfaces" command="SetValue"
          si_class="vtkSIDoubleVectorProperty" set_number_command="SetNumberOfContours" repeat_command="1"
          use_index="1" number_of_elements="0" number_of_elements_per_command="1" animateable="1">
        <IsodiamondRangeDomain name="scalar_range">
          @SampleRange@
        </IsodiamondRangeDomain>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="array units"/>
        </Hints>
        <Documentation>
          The isovalues, in the unit of the array. A sample equal to an isovalue is inside its surface.
        </Documentation>
      </IsodiamondDoubleProperty>

      @SurfaceLevelOfDetail@

      @Camera@

      @SurfaceRegion@

      @Budget@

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

      @Decimate@

      @Cleaning@

      @Capping@

      <PropertyGroup label="Isosurfaces">
        <Property name="Isosurfaces"/>
      </PropertyGroup>
      <PropertyGroup label="Level of Detail">
        @LevelOfDetailGroup@
        <Property name="VertexPlacement"/>
        <Property name="Decimate"/>
      </PropertyGroup>
      <PropertyGroup label="Cleaning and Closing">
        @CleaningGroup@
        <Property name="Capping"/>
      </PropertyGroup>
    </IsodiamondSourceProxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <IsodiamondSourceProxy name="DiamondHierarchy" label="Diamond Hierarchy" class="vtkDiamondHierarchy"
                           base_proxygroup="isodiamond_bases" base_proxyname="SurfaceFilter">
      <Documentation short_help="Light isosurfaces within a stated error."
                     long_help="Light, crack-free isosurfaces of a volume, within a stated error of the full surface.">
        Contours an image or a rectilinear grid with few triangles where the surface is flat and many where it
        bends. With the defaults, the mesh and the full surface are within half a voxel of each other. The mesh
        is a manifold, open only where the volume or its valid data ends. The field arrays DistanceBound and
        FieldBound give the error that it is known to meet. A 2D image gives lines.
      </Documentation>
      @SurfaceOutput@
      <Hints>
        <ShowInMenu category="Isodiamond Methods" icon=":/Isodiamond/DiamondHierarchy.svg"/>
      </Hints>
    </IsodiamondSourceProxy>

    <IsodiamondSourceProxy name="TopologyPreservingIso" label="Topology Preserving Iso" class="vtkTopologyPreservingIso"
                           base_proxygroup="isodiamond_bases" base_proxyname="SurfaceFilter">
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
          Both choices keep the topology, and Optimal needs fewer triangles. Enclosing Interval, the minimal
          saturation of Gerstner and Pajarola, is there for comparison.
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
          steepest gradient nearby, in fractions of the range per voxel. Surface Size is the area of the surface
          in its diamond, in square voxels. Feature Size is the width of its speck, cavity, neck or gap, in
          voxels.
        </Documentation>
      </IntVectorProperty>

      <IsodiamondDoubleProperty name="SimplificationThreshold" label="Simplification Threshold"
          command="SetSimplificationThreshold" si_class="vtkSIDoubleVectorProperty" number_of_elements="1"
          default_values="0" animateable="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" property="SimplificationWeight"
                                   unit=";of the range;ranges squared per voxel;square voxels;voxels"/>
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
          that of Simplification Weight: a fraction of the range for Interval Size, that fraction squared per
          voxel for Interval Times Gradient, square voxels for Surface Size, and voxels for Feature Size. The
          array Weight of the critical points shows which values occur.
        </Documentation>
      </IsodiamondDoubleProperty>

      <PropertyGroup label="Topology">
        <Property name="Saturation"/>
        <Property name="SimplificationWeight"/>
        <Property name="SimplificationThreshold"/>
      </PropertyGroup>
      @SurfaceOutput@
      <Hints>
        <ShowInMenu category="Isodiamond Methods" icon=":/Isodiamond/TopologyPreservingIso.svg"/>
        <View type="None" port="1"/>
      </Hints>
    </IsodiamondSourceProxy>

    <!-- The kind of output is no property: a proxy's representation is fixed when it is first shown. -->
    <IsodiamondSourceProxy name="DiamondIsoVolume" label="Diamond Iso Volume" class="vtkDiamondHierarchy"
                           post_creation="SetOutputKindToIntervalVolume">
      <Documentation short_help="The region between two values, as few tetrahedra."
                     long_help="The region of a volume between two values, as positive tetrahedra that meet face to face.">
        Fills the region between two values with tetrahedra, large where the field allows, to render, integrate
        or hand to a solver. With the defaults, its two surfaces are within half a voxel of the full ones. The
        point array Boundary is 0 inside, 1 on the lower surface, 2 on the upper one, and 3 where the volume or
        its valid data ends. A 2D image gives a band of triangles.
      </Documentation>
      @Input@

      @ThresholdRange@

      @SolidLevelOfDetail@

      @Camera@

      @SolidRegion@

      @Budget@

      @PreserveTopology@

      @Cleaning@

      @PointArrays@

      @AttributeTolerance@

      @Output@

      @MemoryLimit@

      <PropertyGroup label="Level of Detail">
        @LevelOfDetailGroup@
      </PropertyGroup>
      <PropertyGroup label="Topology">
        <Property name="PreserveTopology"/>
        @CleaningGroup@
      </PropertyGroup>
      <PropertyGroup label="Output">
        @PointArraysGroup@
        <Property name="AttributeTolerance"/>
        @OutputGroup@
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Isodiamond Methods" icon=":/Isodiamond/DiamondIsoVolume.svg"/>
      </Hints>
    </IsodiamondSourceProxy>

    <IsodiamondSourceProxy name="DiamondMesh" label="Diamond Mesh" class="vtkDiamondHierarchy"
                           post_creation="SetOutputKindToFieldMesh">
      <Documentation short_help="The whole field, as few tetrahedra."
                     long_help="The whole field of a volume, as an adaptive mesh of tetrahedra within a stated error.">
        Fills the volume with tetrahedra that meet face to face, small only where the field bends, for volume
        rendering, slicing and export. With the defaults, the mesh is within 1% of the field's range at every
        sample. The cell array Level is each cell's depth in the hierarchy. A 2D image gives triangles.
      </Documentation>
      @Input@

      <IntVectorProperty name="Refinement" label="Refinement" command="SetRefinement"
                         number_of_elements="1" default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="1" text="Field Value"/>
          <Entry value="2" text="Full Resolution"/>
        </EnumerationDomain>
        <Documentation>
          What decides the level of detail. Field Value keeps the coarse field near the samples. Full Resolution
          gives six tetrahedra to a cell, or two triangles in a 2D image.
        </Documentation>
      </IntVectorProperty>

      @FieldTolerance@

      @SolidRegion@

      @Budget@

      <IsodiamondDoubleProperty name="Isosurfaces" label="Isosurfaces" command="SetValue"
          si_class="vtkSIDoubleVectorProperty" set_number_command="SetNumberOfContours" repeat_command="1"
          use_index="1" number_of_elements="0" number_of_elements_per_command="1" animateable="1">
        <IsodiamondRangeDomain name="scalar_range" default_part="none">
          @SampleRange@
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

      @PointArrays@

      @Output@

      @MemoryLimit@

      <PropertyGroup label="Level of Detail">
        <Property name="Refinement"/>
        <Property name="FieldTolerance"/>
      </PropertyGroup>
      <PropertyGroup label="Only Near These Values">
        <Property name="Isosurfaces"/>
      </PropertyGroup>
      <PropertyGroup label="Output">
        @PointArraysGroup@
        @OutputGroup@
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Isodiamond Methods" icon=":/Isodiamond/DiamondMesh.svg"/>
      </Hints>
    </IsodiamondSourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
