<ServerManagerConfiguration>
  <!-- Names between at signs are as in Isodiamond.xml. -->
  <ProxyGroup name="filters">
    <IsopointClusteringProxy name="IsopointClustering" label="Isopoint Clustering" class="vtkIsopointClustering">
      <Documentation short_help="A light isosurface with sharp edges, which shapes can edit."
                     long_help="A light isosurface of a volume that keeps its topology and sharp edges, and can be edited with spheres, boxes and cylinders.">
        Contours a 3D image or rectilinear grid with one vertex for each piece of surface in a cell, and merges
        vertices where the surface is flat. Every level of detail is a manifold with the components and handles
        of the finest mesh. Triangles may cross. The tolerance is an estimate, so the field arrays DistanceBound
        and FieldBound are empty; Diamond Hierarchy gives a guarantee. Edits never change the input.
      </Documentation>

      @Input@

      <!-- It starts with a value that nobody chooses, until the domain sets the middle of the range. So an empty
           list is a change, which scripts and states pass on. -->
      <IsodiamondDoubleProperty name="Isosurfaces" label="Isosurfaces" command="SetValue"
          si_class="vtkSIDoubleVectorProperty" set_number_command="SetNumberOfContours" repeat_command="1"
          use_index="1" number_of_elements="1" default_values="-1e308" number_of_elements_per_command="1"
          animateable="1">
        <IsodiamondRangeDomain name="scalar_range">
          @SampleRange@
        </IsodiamondRangeDomain>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="array units"/>
        </Hints>
        <Documentation>
          One isovalue, in the unit of the array. A sample equal to it is inside. With an empty list, the edits
          start from an empty volume on the input's grid.
        </Documentation>
      </IsodiamondDoubleProperty>

      <StringVectorProperty name="Edits" label="Edits" command="AddEdit" clean_command="RemoveAllEdits"
                            repeat_command="1" number_of_elements="0" number_of_elements_per_command="1">
        <Documentation>
          What is done to the inside of the surface, in this order. An entry is add, subtract or intersect, and
          then "sphere center=(x, y, z) radius=r", "box center=(x, y, z) size=(x, y, z) rotation=(x, y, z)" or
          "cylinder from=(x, y, z) to=(x, y, z) radius=r". Lengths are in world units. The rotation is in
          degrees, and optional. Remove an entry to undo it.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="EditShape" label="Edit Shape" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="Sphere"/>
          <Entry value="2" text="Box"/>
          <Entry value="3" text="Cylinder"/>
        </EnumerationDomain>
        <Documentation>
          Shows a shape to place in the view. Then choose an Edit Operation, and press Apply.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="EditOperation" label="Edit Operation" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="Add"/>
          <Entry value="2" text="Subtract"/>
          <Entry value="3" text="Intersect"/>
        </EnumerationDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="EditShape" value="0" inverse="1"/>
        </Hints>
        <Documentation>
          What the next Apply does with the shape. It appends an entry to Edits, and sets this back to None.
        </Documentation>
      </IntVectorProperty>

      <IsodiamondDoubleProperty name="EditLength" label="Edit Length"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="world units"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="EditShape" value="3"/>
        </Hints>
        <Documentation>
          The length of the cylinder, in world units, half to each side of its centre. 0 goes through the whole
          volume. The widget does not show the ends.
        </Documentation>
      </IsodiamondDoubleProperty>

      <!-- What the widgets edit, and the input's bounds. vtkSMIsopointClusteringProxy makes an entry of them. -->
      <IsodiamondPanelDoubleProperty name="PlacedSphereCenter" is_internal="1"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="3" default_values="0 0 0"/>
      <IsodiamondPanelDoubleProperty name="PlacedSphereRadius" is_internal="1"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="1"/>
      <IsodiamondPanelDoubleProperty name="ShapePosition" label="Shape Position" is_internal="1"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="3" default_values="0 0 0">
        <Documentation>The box's first corner, in world coordinates.</Documentation>
      </IsodiamondPanelDoubleProperty>
      <IsodiamondPanelDoubleProperty name="ShapeRotation" label="Shape Rotation" is_internal="1"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="3" default_values="0 0 0">
        <Documentation>About x, y and z, in degrees.</Documentation>
      </IsodiamondPanelDoubleProperty>
      <IsodiamondPanelDoubleProperty name="ShapeLength" label="Shape Length" is_internal="1"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="3" default_values="1 1 1">
        <Documentation>The lengths of the box's edges, in world units.</Documentation>
      </IsodiamondPanelDoubleProperty>
      <IsodiamondPanelIntProperty name="PlacedBoxUsesReference" is_internal="1"
          si_class="vtkSIIntVectorProperty" number_of_elements="1" default_values="0"/>
      <IsodiamondPanelDoubleProperty name="PlacedBoxReference" is_internal="1"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="6" default_values="0 1 0 1 0 1"/>
      <IsodiamondPanelDoubleProperty name="PlacedCylinderCenter" is_internal="1"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="3" default_values="0 0 0"/>
      <IsodiamondPanelDoubleProperty name="PlacedCylinderAxis" is_internal="1"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="3" default_values="0 0 1"/>
      <IsodiamondPanelDoubleProperty name="PlacedCylinderRadius" is_internal="1"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="1"/>
      <IsodiamondPanelDoubleProperty name="PlacedBounds" is_internal="1"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="6" default_values="0 1 0 1 0 1"/>
      <!-- They hold nothing, and scripts do not see them. The panel leaves out a group that has only internal
           properties. -->
      <Property name="PlacedSphere"><Hints><PanelOnly/></Hints></Property>
      <Property name="PlacedBox"><Hints><PanelOnly/></Hints></Property>
      <Property name="PlacedCylinder"><Hints><PanelOnly/></Hints></Property>

      <PropertyGroup label="Isosurfaces">
        <Property name="Isosurfaces"/>
      </PropertyGroup>
      <PropertyGroup label="Edits">
        <Property name="Edits"/>
        <Property name="EditShape"/>
        <Property name="EditOperation"/>
        <Property name="EditLength"/>
      </PropertyGroup>
      <PropertyGroup label="Sphere" panel_widget="InteractiveSphere">
        <Property name="PlacedSphereCenter" function="Center"/>
        <Property name="PlacedSphereRadius" function="Radius"/>
        <Property name="PlacedSphere" function="Anchor"/>
        <Property name="Input" function="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="EditShape" value="1"/>
        </Hints>
      </PropertyGroup>
      <PropertyGroup label="Box" panel_widget="InteractiveBox">
        <Property name="ShapePosition" function="Position"/>
        <Property name="ShapeRotation" function="Rotation"/>
        <Property name="ShapeLength" function="Scale"/>
        <Property name="PlacedBoxUsesReference" function="UseReferenceBounds"/>
        <Property name="PlacedBoxReference" function="ReferenceBounds"/>
        <Property name="PlacedBox" function="Anchor"/>
        <Property name="Input" function="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="EditShape" value="2"/>
        </Hints>
      </PropertyGroup>
      <PropertyGroup label="Cylinder" panel_widget="InteractiveCylinder">
        <Property name="PlacedCylinderCenter" function="Center"/>
        <Property name="PlacedCylinderAxis" function="Axis"/>
        <Property name="PlacedCylinderRadius" function="Radius"/>
        <Property name="PlacedCylinder" function="Anchor"/>
        <Property name="Input" function="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="EditShape" value="3"/>
        </Hints>
      </PropertyGroup>

      <IntVectorProperty name="Refinement" label="Refinement" command="SetRefinement"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Distance"/>
          <Entry value="3" text="View"/>
          <Entry value="2" text="Full Resolution"/>
        </EnumerationDomain>
        <Documentation>
          What decides the level of detail. Distance keeps the mesh near the finest one. View does so in the
          picture of one camera, and is coarse where that does not look. Full Resolution gives the finest mesh:
          one vertex for each piece of surface in a cell.
        </Documentation>
      </IntVectorProperty>

      <IsodiamondDoubleProperty name="DistanceTolerance" label="Distance Tolerance"
          command="SetDistanceTolerance" si_class="vtkSIDoubleVectorProperty" number_of_elements="1"
          default_values="0.5" animateable="1">
        <DoubleRangeDomain name="range" min="0" max="5"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" property="DistanceUnit" unit="voxels;world units;of the diagonal"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="0"/>
        </Hints>
        <Documentation>
          How far a vertex may be from the planes that it stands for, in voxels or in world units, as Distance
          Unit says. That is an estimate of the distance from the finest mesh, so DistanceBound is empty.
        </Documentation>
      </IsodiamondDoubleProperty>

      <IntVectorProperty name="DistanceUnit" label="Distance Unit" command="SetDistanceUnit"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Voxels"/>
          <Entry value="1" text="World"/>
        </EnumerationDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="0"/>
        </Hints>
        <Documentation>
          The unit of Distance Tolerance. A voxel is the smallest spacing of the volume. World is the unit of its
          coordinates.
        </Documentation>
      </IntVectorProperty>

      <IsodiamondDoubleProperty name="PixelTolerance" label="Pixel Tolerance" command="SetPixelTolerance"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="1" animateable="1">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="pixels"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="3"/>
        </Hints>
        <Documentation>
          How far a vertex may be from the planes that it stands for, in pixels, where the camera sees it. That is
          an estimate of the distance from the finest mesh.
        </Documentation>
      </IsodiamondDoubleProperty>

      <IntVectorProperty name="MaximumCells" label="Maximum Cells" command="SetMaximumCells"
                         number_of_elements="1" default_values="0" animateable="1">
        <IntRangeDomain name="range" min="0"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="cells"/>
        </Hints>
        <Documentation>
          Refine the worst error first, and stop at this many triangles, over all blocks; 0 is no limit. The
          topology is always kept, and rims stay at full resolution. Where the coarsest mesh has more triangles,
          it gets them, with a warning.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Level of Detail">
        <Property name="Refinement"/>
        <Property name="DistanceTolerance"/>
        <Property name="DistanceUnit"/>
        <Property name="PixelTolerance"/>
        <Property name="MaximumCells"/>
      </PropertyGroup>

      @Camera@

      @SolidRegion@

      <IntVectorProperty name="ComputeNormals" label="Compute Normals" command="SetComputeNormals"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Add normals that point outward, to the lower values. A point on a sharp edge has only one, so turn
          this off, or set the display's Interpolation to Flat, to see the edge sharp.
        </Documentation>
      </IntVectorProperty>

      @PointArrays@

      @AttributeTolerance@

      @Output@

      <PropertyGroup label="Output">
        <Property name="ComputeNormals"/>
        @PointArraysGroup@
        <Property name="AttributeTolerance"/>
        @OutputGroup@
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Isodiamond Methods" icon=":/Isodiamond/IsopointClustering.svg"/>
      </Hints>
    </IsopointClusteringProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
