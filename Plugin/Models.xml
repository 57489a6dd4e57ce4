<ServerManagerConfiguration>
  <!-- The RI and MI models, and their file. Names between at signs are as in Isodiamond.xml. -->
  <ProxyGroup name="isodiamond_bases">
    <IsodiamondSourceProxy name="SurfaceModel" class="vtkIsodiamondModelAlgorithm">
      @Input@

      <IsodiamondDoubleProperty name="Isosurfaces" label="Isosurfaces" command="SetValue"
          si_class="vtkSIDoubleVectorProperty" set_number_command="SetNumberOfContours" repeat_command="1"
          use_index="1" number_of_elements="0" number_of_elements_per_command="1" animateable="1">
        <IsodiamondRangeDomain name="scalar_range">
          @SampleRange@
        </IsodiamondRangeDomain>
        <Hints>
          <PropertyWidgetDecorator type="IsodiamondUnit" unit="array units"/>
        </Hints>
        <Documentation>
          Exactly one isovalue, in the unit of the array. A sample equal to it is inside the surface. A new one
          builds the model again.
        </Documentation>
      </IsodiamondDoubleProperty>

      @SurfaceLevelOfDetail@
      @Camera@
      @SurfaceRegion@
      @Budget@
      @Decimate@
      @PreserveTopology@
      @Cleaning@
      @Capping@
      @ComputeNormals@
      @ComputeMorphVectors@
      @Output@
      @MemoryLimit@

      <PropertyGroup label="Isosurface">
        <Property name="Isosurfaces"/>
      </PropertyGroup>
      <PropertyGroup label="Level of Detail">
        @LevelOfDetailGroup@
        <Property name="Decimate"/>
        <Property name="PreserveTopology"/>
      </PropertyGroup>
      <PropertyGroup label="Cleaning and Closing">
        @CleaningGroup@
        <Property name="Capping"/>
      </PropertyGroup>
      <PropertyGroup label="Output">
        <Property name="ComputeNormals"/>
        <Property name="ComputeMorphVectors"/>
        @OutputGroup@
      </PropertyGroup>
    </IsodiamondSourceProxy>

    <IsodiamondSourceProxy name="SolidModel" class="vtkIsodiamondModelAlgorithm">
      @Input@
      @ThresholdRange@
      @SolidLevelOfDetail@
      @Camera@
      @SolidRegion@
      @Budget@
      @PreserveTopology@
      @Cleaning@
      @Output@
      @MemoryLimit@

      <PropertyGroup label="Level of Detail">
        @LevelOfDetailGroup@
      </PropertyGroup>
      <PropertyGroup label="Topology">
        <Property name="PreserveTopology"/>
        @CleaningGroup@
      </PropertyGroup>
      <PropertyGroup label="Output">
        @OutputGroup@
      </PropertyGroup>
    </IsodiamondSourceProxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <IsodiamondSourceProxy name="IsodiamondRI" label="Isodiamond RI" class="vtkIsodiamondRI"
                           base_proxygroup="isodiamond_bases" base_proxyname="SurfaceModel">
      <Documentation short_help="A model of one isosurface, with all its levels."
                     long_help="One isosurface at all its levels of detail, to query or save: the Relevant Isodiamond hierarchy.">
        Builds a small model of one isosurface, and takes any level of detail from it
        without reading the volume again. Save Data writes it, with all its levels, as an .isod file. The model
        holds the diamonds that the surface passes, and all their ancestors. Isodiamond MI is smaller, and saves
        the same file.
        A 2D image gives lines.
      </Documentation>
      <Hints>
        <ShowInMenu category="Isodiamond Methods" icon=":/Isodiamond/IsodiamondRI.svg"/>
      </Hints>
    </IsodiamondSourceProxy>

    <IsodiamondSourceProxy name="IsodiamondRIVolume" label="Isodiamond RI Volume" class="vtkIsodiamondRI"
                           base_proxygroup="isodiamond_bases" base_proxyname="SolidModel"
                           post_creation="SetOutputKindToIntervalVolume">
      <Documentation short_help="A model of the region between two values, with all its levels."
                     long_help="The region between two values at all its levels of detail, to query or save: the Relevant Isodiamond hierarchy.">
        Builds a small model of the region between two values, and takes any level of detail from it
        without reading the volume again. Save Data writes it, with all its levels, as an .isod file. The model
        holds the diamonds that the surface passes, and all their ancestors. Isodiamond MI Volume is smaller, and saves
        the same file.
        A 2D image gives a band of triangles.
      </Documentation>
      <Hints>
        <ShowInMenu category="Isodiamond Methods" icon=":/Isodiamond/IsodiamondRIVolume.svg"/>
      </Hints>
    </IsodiamondSourceProxy>

    <IsodiamondSourceProxy name="IsodiamondMI" label="Isodiamond MI" class="vtkIsodiamondMI"
                           base_proxygroup="isodiamond_bases" base_proxyname="SurfaceModel">
      <Documentation short_help="A model of one isosurface, with all its levels."
                     long_help="One isosurface at all its levels of detail, to query or save: the Minimal Isodiamond hierarchy.">
        Builds a small model of one isosurface, and takes any level of detail from it
        without reading the volume again. Save Data writes it, with all its levels, as an .isod file.
        A 2D image gives lines.
      </Documentation>
      <Hints>
        <ShowInMenu category="Isodiamond Methods" icon=":/Isodiamond/IsodiamondMI.svg"/>
      </Hints>
    </IsodiamondSourceProxy>

    <IsodiamondSourceProxy name="IsodiamondMIVolume" label="Isodiamond MI Volume" class="vtkIsodiamondMI"
                           base_proxygroup="isodiamond_bases" base_proxyname="SolidModel"
                           post_creation="SetOutputKindToIntervalVolume">
      <Documentation short_help="A model of the region between two values, with all its levels."
                     long_help="The region between two values at all its levels of detail, to query or save: the Minimal Isodiamond hierarchy.">
        Builds a small model of the region between two values, and takes any level of detail from it
        without reading the volume again. Save Data writes it, with all its levels, as an .isod file.
        A 2D image gives a band of triangles.
      </Documentation>
      <Hints>
        <ShowInMenu category="Isodiamond Methods" icon=":/Isodiamond/IsodiamondMIVolume.svg"/>
      </Hints>
    </IsodiamondSourceProxy>
  </ProxyGroup>

  <ProxyGroup name="sources">
    <IsodiamondSourceProxy name="IsodiamondReader" label="Isodiamond Reader" class="vtkIsodiamondReader">
      <Documentation short_help="Any level of detail from an .isod file."
                     long_help="Any level of detail of the isosurface or interval volume in an .isod file.">
        Opens a model that was saved from Isodiamond RI or MI, or from their Volume forms, and decodes as much of
        it as the level of detail needs. A series of files plays as time steps. A file that was cut short gives a
        valid mesh and a warning; the field arrays DistanceBound and FieldBound tell what it meets.
      </Documentation>

      <StringVectorProperty name="FileName" label="File Name" command="AddFileName"
                            clean_command="RemoveAllFileNames" repeat_command="1" number_of_elements="0"
                            animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          One file, or one for each time step: all isosurfaces or all interval volumes.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1"
                            si_class="vtkSITimeStepsProperty">
        <Documentation>
          The time steps of a series: 0, 1, 2 and so on.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="VolumeBounds" command="GetVolumeBounds" information_only="1"
                            number_of_elements="6" default_values="1 -1 1 -1 1 -1" panel_visibility="never">
        <Documentation>
          The bounds of the volume that the file was made from, in world coordinates.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="IsIntervalVolume" command="GetIsIntervalVolume" information_only="1"
                         number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>
          1 if the file holds an interval volume, and 0 for an isosurface.
        </Documentation>
      </IntVectorProperty>

      @SurfaceLevelOfDetail@
      @Camera@
      @ReaderRegion@
      @Budget@
      @PreserveTopology@
      @Decimate@
      @Capping@
      @ComputeNormals@
      @ComputeMorphVectors@
      @Output@

      <PropertyGroup label="Level of Detail">
        @LevelOfDetailGroup@
        <Property name="PreserveTopology"/>
      </PropertyGroup>
      <PropertyGroup label="Isosurface">
        <Property name="Decimate"/>
        <Property name="Capping"/>
        <Property name="ComputeNormals"/>
        <Property name="ComputeMorphVectors"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="IsIntervalVolume" value="0"/>
        </Hints>
      </PropertyGroup>
      <PropertyGroup label="Output">
        @OutputGroup@
      </PropertyGroup>
      <Hints>
        <ReaderFactory extensions="isod" file_description="Isodiamond Models"/>
      </Hints>
    </IsodiamondSourceProxy>
  </ProxyGroup>

  <ProxyGroup name="writers">
    <WriterProxy name="IsodiamondWriter" label="Isodiamond Writer" class="vtkIsodiamondWriter" supports_parallel="1">
      <Documentation short_help="Saves a model as an .isod file.">
        Saves the model of Isodiamond RI or MI, of their Volume forms or of the reader, with all its levels,
        whichever is on show. If the writing fails, the old file stays whole.
      </Documentation>

      <!-- It takes any data, so that it can say what to do with data that is no model. -->
      <InputProperty name="Input" command="SetInputConnection">
        <Documentation>
          One of those filters or the reader itself, and no filter that comes after it.
        </Documentation>
      </InputProperty>

      <StringVectorProperty name="FileName" label="File Name" command="SetFileName" number_of_elements="1"
                            panel_visibility="never">
        <Documentation>
          The file to write.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="WriteTimeSteps" label="Write Time Steps" command="SetWriteTimeSteps"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Write a file for each time step: x.isod becomes x_0.isod, x_1.isod and so on.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <WriterFactory extensions="isod" file_description="Isodiamond Models"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
