<ServerManagerConfiguration>
  <!-- Names between at signs are as in Isodiamond.xml. -->
  <ProxyGroup name="representations">
    <IsodiamondRepresentationProxy name="IsodiamondRepresentation" label="Isodiamond Representation"
                                   class="vtkIsodiamondRepresentation" processes="client|renderserver|dataserver"
                                   base_proxygroup="representations" base_proxyname="SurfaceRepresentation">
      <Documentation short_help="An isosurface of a volume, or a model, as fine as the camera needs it.">
        Show an image, a rectilinear grid, an .isod file, or the output of Isodiamond RI, Isodiamond MI or Isopoint
        Clustering, and choose Isodiamond in the drop-down of representations. The surface then follows the camera. To select or save
        its cells, use a filter.
      </Documentation>

      <StringVectorProperty name="ContourBy" label="Contour By" command="SetContourBy"
                            number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                            default_values="0;0;0;0;" default_values_delimiter=";">
        <IsodiamondArrayListDomain name="array_list" attribute_type="Scalars" data_type="VTK_DATA_ARRAY"
                                   input_domain_name="input_array_any">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </IsodiamondArrayListDomain>
        <Documentation>
          The array to contour. The samples of a cell array lie at the centres of the cells.
        </Documentation>
      </StringVectorProperty>

      @Samples@

      <IsodiamondDoubleProperty name="Isovalue" label="Isovalue" command="SetIsovalue"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0" animateable="1">
        <IsodiamondRangeDomain name="scalar_range">
          @SampleRange@
        </IsodiamondRangeDomain>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="array units"/>
        </Hints>
        <Documentation>
          In the unit of the array. The view shows a draft while you drag it.
        </Documentation>
      </IsodiamondDoubleProperty>

      <IntVectorProperty name="Engine" label="Engine" command="SetEngine" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Diamonds"/>
          <Entry value="1" text="Isopoints"/>
        </EnumerationDomain>
        <Documentation>
          How a volume is meshed. Diamonds stays within Pixel Tolerance. Isopoints gives the mesh of Isopoint
          Clustering: it keeps the topology, takes the tolerance as an estimate, and needs a 3D volume.
        </Documentation>
      </IntVectorProperty>

      <IsodiamondDoubleProperty name="PixelTolerance" label="Pixel Tolerance" command="SetPixelTolerance"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="1" animateable="1">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="pixels"/>
        </Hints>
        <Documentation>
          How far the mesh at rest and the full surface may be from each other, in pixels. While you drag, it is
          four times this.
        </Documentation>
      </IsodiamondDoubleProperty>

      <IsodiamondDoubleProperty name="AttributeTolerance" label="Attribute Tolerance" command="SetAttributeTolerance"
          si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="0.05" animateable="1">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="of the range"/>
        </Hints>
        <Documentation>
          How far the array that colours the surface of a volume may be off, as a fraction of its range. The mesh
          is finer where that array changes quickly. 1 turns this off.
        </Documentation>
      </IsodiamondDoubleProperty>

      <IntVectorProperty name="PreserveTopology" label="Preserve Topology" command="SetPreserveTopology"
                         number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps the components, handles and holes of the full surface at any distance, also outside the picture.
          Only the first drafts of a new isovalue may lack them.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="BlendLevels" label="Blend Levels" command="SetBlendLevels"
                         number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Turns each mesh into the next, finer one over a few frames. Turn it off if frames are slow to draw or
          to send.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MeshStyle" label="Mesh Style" command="SetRepresentation"
                         number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="2" text="Surface"/>
          <Entry value="3" text="Surface With Edges"/>
          <Entry value="1" text="Wireframe"/>
        </EnumerationDomain>
        <Documentation>
          How the triangles are drawn.
        </Documentation>
      </IntVectorProperty>
    </IsodiamondRepresentationProxy>

    <!-- For images and rectilinear grids; for isosurface models, and composites; for interval models. -->
    <Extension name="UniformGridRepresentation">
      @Display@
    </Extension>
    @RectilinearDisplay@
    <Extension name="GeometryRepresentation">
      @Display@
    </Extension>
    <Extension name="UnstructuredGridRepresentation">
      @Display@
    </Extension>
  </ProxyGroup>
</ServerManagerConfiguration>
