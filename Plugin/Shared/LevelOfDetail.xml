<IntVectorProperty name="Refinement" label="Refinement" command="SetRefinement"
                   number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Distance"/>
    <Entry value="1" text="Field Value"/>
    <Entry value="3" text="View"/>
    <Entry value="2" text="Full Resolution"/>
  </EnumerationDomain>
  <Documentation>
    What decides the level of detail. Distance keeps the mesh near the full surface, and suits scans.
    Field Value keeps the coarse field near the samples, and suits smooth fields. View keeps the mesh near
    the full surface in the picture of one camera, and coarse where that does not look. Full Resolution gives
    the full surface: marching tetrahedra, six to a cell.
  </Documentation>
</IntVectorProperty>

<IsodiamondDoubleProperty name="DistanceTolerance" label="Distance Tolerance" command="SetDistanceTolerance"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0.5" animateable="1">
  <DoubleRangeDomain name="range" min="0" max="5"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" property="DistanceUnit" unit="voxels;world units;of the diagonal"/>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="or">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="0"/>
        @WhileDecimating@
      </Expression>
    </PropertyWidgetDecorator>
  </Hints>
  <Documentation>
    How far the mesh and the full surface may be from each other, in voxels or in world units, as
    Distance Unit says. Under Field Value, it is how far Decimate may move an isosurface. Of an interval
    volume it bounds the two surfaces, and not the field between them; Field Value does that.
  </Documentation>
</IsodiamondDoubleProperty>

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
        @WhileDecimating@
      </Expression>
    </PropertyWidgetDecorator>
  </Hints>
  <Documentation>
    The unit of Distance Tolerance and of the field array DistanceBound. A voxel is the smallest spacing
    of the volume. World is the unit of its coordinates.
  </Documentation>
</IntVectorProperty>

@FieldTolerance@

<IsodiamondDoubleProperty name="PixelTolerance" label="Pixel Tolerance" command="SetPixelTolerance"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="1" animateable="1">
  <DoubleRangeDomain name="range" min="0" max="10"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="pixels"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="3"/>
  </Hints>
  <Documentation>
    How far the mesh and the full surface may be from each other, in pixels, where the camera sees them. It
    also limits Decimate.
  </Documentation>
</IsodiamondDoubleProperty>
