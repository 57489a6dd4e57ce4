<IntVectorProperty name="MinimumComponentSize" label="Minimum Component Size"
                   command="SetMinimumComponentSize" number_of_elements="1" default_values="0">
  <IntRangeDomain name="range" min="0"/>
  <Documentation>
    In samples. Specks, and then cavities, of fewer connected samples than this are removed first; 0
    removes none. The field array RemovedComponents counts them.
  </Documentation>
</IntVectorProperty>
