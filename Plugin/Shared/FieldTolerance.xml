<IsodiamondDoubleProperty name="FieldTolerance" label="Field Tolerance" command="SetFieldTolerance"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0.01" animateable="1">
  <DoubleRangeDomain name="range" min="0" max="0.2"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="of the range"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="1"/>
  </Hints>
  <Documentation>
    How far the coarse field may be from the samples, as a fraction of the range of those that are not
    missing: 0.01 is 1%. It holds where a surface passes, and in the cells of a volume mesh.
  </Documentation>
</IsodiamondDoubleProperty>
