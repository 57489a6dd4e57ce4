<IntVectorProperty name="MaximumCells" label="Maximum Cells" command="SetMaximumCells"
                   number_of_elements="1" default_values="0" animateable="1">
  <IntRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="cells"/>
  </Hints>
  <Documentation>
    At most this many cells, over all blocks; 0 is no limit. The field arrays DistanceBound and FieldBound tell what
    was reached. With Decimate, a tolerance of 0 gives an accurate mesh of this size. Where no valid mesh is
    that small, there is a warning.
  </Documentation>
</IntVectorProperty>

<IsodiamondDoubleProperty name="TimeBudget" label="Time Budget" command="SetTimeBudget"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0">
  <DoubleRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="ms"/>
  </Hints>
  <Documentation>
    Refine the worst error first, and stop after this many milliseconds, over all blocks; 0 is no limit. The
    time to prepare a volume, or to build or decode a model, does not count. The mesh then differs from run to
    run.
  </Documentation>
</IsodiamondDoubleProperty>

<PropertyGroup label="Budget">
  <Property name="MaximumCells"/>
  <Property name="TimeBudget"/>
</PropertyGroup>
