@Component@

<IntVectorProperty name="UseFillValue" label="Use Fill Value" command="SetUseFillValue"
                   number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Treat samples that equal the fill value as missing: the mesh ends where the data ends. NaN,
    infinite and hidden samples are always missing.
  </Documentation>
</IntVectorProperty>

<IsodiamondDoubleProperty name="FillValue" label="Fill Value" command="SetFillValue"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0" panel_visibility="advanced">
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="array units"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseFillValue" value="1"/>
  </Hints>
  <Documentation>
    The value that marks a missing sample, in the unit of the array, such as 1e20 or -9999.
  </Documentation>
</IsodiamondDoubleProperty>
