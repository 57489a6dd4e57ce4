<RequiredProperties>
  <Property name="Input" function="Input"/>
  <Property name="ContourBy" function="ArraySelection"/>
  <Property name="Component" function="Component"/>
  <Property name="UseFillValue" function="UseFillValue"/>
  <Property name="FillValue" function="FillValue"/>
</RequiredProperties>
