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
    Treat samples that equal the fill value as missing: the mesh ends where the data ends. NaN,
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
