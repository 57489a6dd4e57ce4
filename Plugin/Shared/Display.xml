<RepresentationType subproxy="IsodiamondRepresentation" text="Isodiamond"/>
<SubProxy>
  <Proxy name="IsodiamondRepresentation" proxygroup="representations" proxyname="IsodiamondRepresentation"/>
  <ShareProperties subproxy="SurfaceRepresentation">
    <Exception name="Input"/>
    <Exception name="Visibility"/>
  </ShareProperties>
  <ExposedProperties>
    <PropertyGroup label="Isodiamond Surface">
      <Property name="ContourBy"/>
      <Property name="Component"/>
      <Property name="UseFillValue"/>
      <Property name="FillValue"/>
      <Property name="Isovalue"/>
      <Property name="Engine"/>
      <Property name="AttributeTolerance"/>
      <Hints>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Representation" value="Isodiamond"/>
        <PropertyWidgetDecorator type="InputDataTypeDecorator" mode="visibility"
                                 name="vtkImageData vtkRectilinearGrid"/>
      </Hints>
    </PropertyGroup>
    <PropertyGroup label="Isodiamond Detail">
      <Property name="PixelTolerance"/>
      <Property name="PreserveTopology"/>
      <Property name="BlendLevels" panel_visibility="advanced"/>
      <Property name="MeshStyle"/>
      <Hints>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Representation" value="Isodiamond"/>
      </Hints>
    </PropertyGroup>
  </ExposedProperties>
</SubProxy>
