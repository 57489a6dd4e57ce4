<IntVectorProperty name="Component" label="Component" command="SetComponent"
                   number_of_elements="1" default_values="-1">
  <IntRangeDomain name="range" min="-1"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="index"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ContourBy" index="4"
                             number_of_components="1" inverse="1"/>
  </Hints>
  <Documentation>
    Which component to contour, counted from 0, of an array with several. -1 is their magnitude.
  </Documentation>
</IntVectorProperty>
