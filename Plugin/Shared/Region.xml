<IntVectorProperty name="UseRegion" label="Use Region" command="SetUseRegion"
                   number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Give a box another tolerance than the rest.
  </Documentation>
</IntVectorProperty>

<!-- It repeats only so that it can be empty until the data's bounds are known. -->
<IsodiamondDoubleProperty name="RegionBounds" label="Region Bounds" command="SetRegionBounds"
    si_class="vtkSIDoubleVectorProperty" repeat_command="1" number_of_elements="0"
    number_of_elements_per_command="6">
  <IsodiamondBoundsDomain name="bounds">
    <RequiredProperties>
      @BoundsSource@
      <Property name="UseRegion" function="UseRegion"/>
    </RequiredProperties>
  </IsodiamondBoundsDomain>
  <Documentation>
    The box, in world coordinates: the lowest and the highest x, then y, then z. It starts small, in
    the middle of the data.
  </Documentation>
</IsodiamondDoubleProperty>

<!-- What the box widget edits. vtkSMIsodiamondSourceProxy keeps them in step with RegionBounds. -->
<IsodiamondPanelDoubleProperty name="BoxPosition" label="Box Position" is_internal="1"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="3" default_values="0 0 0">
  <Documentation>The lowest corner of the box, in world coordinates.</Documentation>
</IsodiamondPanelDoubleProperty>
<IsodiamondPanelDoubleProperty name="BoxLength" label="Box Length" is_internal="1"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="3" default_values="1 1 1">
  <Documentation>The lengths of the box's edges, in world units.</Documentation>
</IsodiamondPanelDoubleProperty>
<IsodiamondPanelIntProperty name="BoxUsesReference" is_internal="1"
    si_class="vtkSIIntVectorProperty" number_of_elements="1" default_values="0"/>
<IsodiamondPanelDoubleProperty name="BoxReference" is_internal="1"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="6" default_values="0 1 0 1 0 1"/>

<IsodiamondDoubleProperty name="RegionFactor" label="Region Factor" command="SetRegionFactor"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0" animateable="1">
  <DoubleRangeDomain name="range" min="0" max="5"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="times"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseRegion" value="1"/>
  </Hints>
  <Documentation>
    Inside the box, the tolerance is multiplied by this. 0 gives full resolution, and more than 1 a coarser
    mesh.
  </Documentation>
</IsodiamondDoubleProperty>

<PropertyGroup label="Region">
  <Property name="UseRegion"/>
  <Hints>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="or">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="2" inverse="1"/>
        @WhileDecimating@
      </Expression>
    </PropertyWidgetDecorator>
  </Hints>
</PropertyGroup>
<!-- It has no label, so that no heading parts it from Use Region. -->
<PropertyGroup panel_widget="InteractiveBox">
  <Property name="RegionBounds" function="Result"/>
  <Property name="BoxPosition" function="Position"/>
  <Property name="BoxLength" function="Scale"/>
  <Property name="BoxUsesReference" function="UseReferenceBounds"/>
  <Property name="BoxReference" function="ReferenceBounds"/>
  @BoundsSource@
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="world units"/>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="and">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseRegion" value="1"/>
        <Expression type="or">
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="2" inverse="1"/>
          @WhileDecimating@
        </Expression>
      </Expression>
    </PropertyWidgetDecorator>
  </Hints>
</PropertyGroup>
<PropertyGroup label="Detail in the Region">
  <Property name="RegionFactor"/>
  <Hints>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="or">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="2" inverse="1"/>
        @WhileDecimating@
      </Expression>
    </PropertyWidgetDecorator>
  </Hints>
</PropertyGroup>
<!-- The panel puts a group where its first property is, and takes a property to be of the last group that names
     it. Without this one, the widgets that need the bounds would come first. -->
<PropertyGroup>
  @BoundsSource@
</PropertyGroup>
