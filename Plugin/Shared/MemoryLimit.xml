<IntVectorProperty name="MemoryLimit" label="Memory Limit" command="SetMemoryLimit"
                   number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="MiB"/>
  </Hints>
  <Documentation>
    In MiB; 0 is no limit. A volume that would take more is read in slabs, and the mesh comes on top. The
    input must be the reader of an uncompressed scan, a folder of slices, or a raw, .vti, .pvti or .vtr file;
    any other is read whole, with a warning. It is not used under MPI.
  </Documentation>
</IntVectorProperty>
