<IsodiamondDoubleProperty name="AttributeTolerance" label="Attribute Tolerance" command="SetAttributeTolerance"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0.05" animateable="1">
  <DoubleRangeDomain name="range" min="0" max="1"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="of the range"/>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="and">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="InterpolateAttributes" value="1"/>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="1" inverse="1"/>
      </Expression>
    </PropertyWidgetDecorator>
  </Hints>
  <Documentation>
    How far a carried array may be off on the surface, as a fraction of its range in the input. The mesh is finer
    where an array changes quickly, so a noisy array costs many triangles. 1 turns this off.
  </Documentation>
</IsodiamondDoubleProperty>
