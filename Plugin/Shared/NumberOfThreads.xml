<IntVectorProperty name="NumberOfThreads" label="Number Of Threads" command="SetNumberOfThreads"
                   number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="threads"/>
  </Hints>
  <Documentation>
    How many threads to use; 0 is all cores, which the MPI ranks on one machine share.
    The mesh is the same on any number.
  </Documentation>
</IntVectorProperty>
