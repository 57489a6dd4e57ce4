<IntVectorProperty name="MinimumComponentSize" label="Minimum Component Size"
                   command="SetMinimumComponentSize" number_of_elements="1" default_values="0">
  <IntRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="samples"/>
  </Hints>
  <Documentation>
    In samples. Specks, and then cavities, of fewer connected samples than this are removed first; 0
    removes none. The field array RemovedComponents counts them.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="KeepLargest" label="Keep Largest" command="SetKeepLargest"
                   number_of_elements="1" default_values="0">
  <IntRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="parts"/>
  </Hints>
  <Documentation>
    Keep only this many parts, those with the most samples; 0 keeps all. The field array RemovedComponents
    counts the others.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="FillCavities" label="Fill Cavities" command="SetFillCavities"
                   number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Fill every closed cavity. One that reaches a wall of the volume or missing data is open, and stays. The
    field array FilledCavities counts them.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="MinimumHandleSize" label="Minimum Handle Size" command="SetMinimumHandleSize"
                   number_of_elements="1" default_values="0">
  <IntRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="samples"/>
  </Hints>
  <Documentation>
    In samples. Tunnels are closed and bridges are cut, where that changes fewer samples than this; 0 changes
    none. No part is split or joined. The field array RemovedHandles counts them.
  </Documentation>
</IntVectorProperty>
