<!-- It repeats only so that it can be empty until the input's range is known. -->
<IsodiamondDoubleProperty name="ThresholdRange" label="Threshold Range" command="SetThresholdRange"
    si_class="vtkSIDoubleVectorProperty" repeat_command="1" number_of_elements="0"
    number_of_elements_per_command="2" panel_widget="double_range">
  <IsodiamondRangeDomain name="scalar_range" default_part="upper_half">
    @SampleRange@
  </IsodiamondRangeDomain>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="array units"/>
  </Hints>
  <Documentation>
    The lower and the upper end of the interval, in the unit of the array. Both are included. An end beyond
    the data gives a solid.
  </Documentation>
</IsodiamondDoubleProperty>

<PropertyGroup label="Threshold Range">
  <Property name="ThresholdRange"/>
</PropertyGroup>
