<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- Of the readers that take a file, OpenDataFile chooses the first by name. Scripts know only the label. -->
    <SourceProxy name="A_IsodiamondScanReader" label="Isodiamond Scan Reader" class="vtkIsodiamondScanReader">
      <Documentation short_help="A scan with its true values, in its true frame."
                     long_help="Reads NRRD, MetaImage, NIfTI, MRC, TIFF stacks, DICOM and Gaussian cube files, in the right place.">
        Reads a volume with its rescaled values, its orientation and its origin, so that a DICOM series and its NIfTI
        segmentation lie on each other. Gantry tilt gives a sheared frame, and uneven slices keep their positions. Channels become
        components. A file that cannot be read rightly gives a message.
      </Documentation>

      <StringVectorProperty name="FileName" label="File Name" command="AddFileName" clean_command="RemoveAllFileNames"
                            repeat_command="1" number_of_elements="0" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          A file, or one for each time step. For DICOM it is a folder or any one of its files, and for numbered slices it is
          their folder.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1" si_class="vtkSITimeStepsProperty">
        <Documentation>The time steps.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="SeriesNames" command="GetSeriesNames" information_only="1" si_class="vtkSIDataArrayProperty"/>

      <StringVectorProperty name="Series" label="Series" command="SetSeries" number_of_elements="1" default_values="Automatic">
        <StringListDomain name="list">
          <RequiredProperties>
            <Property name="SeriesNames" function="ArrayList"/>
          </RequiredProperties>
        </StringListDomain>
        <Documentation>
          Which of several series to read. Automatic is that of the chosen file, or the largest of a folder.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="CoordinateSystem" label="Coordinate System" command="SetCoordinateSystem"
                         number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="LPS"/>
          <Entry value="1" text="RAS"/>
        </EnumerationDomain>
        <Documentation>
          In LPS, as in DICOM, x runs to the patient's left and y to the back. In RAS, as in NIfTI, they run the other way. A
          format without anatomy keeps its own coordinates.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ReaderFactory extensions="@ScanEndings@" filename_patterns="I[0-9]* IM[0-9]* IM_[0-9]* IMG[0-9]*"
                       file_description="Scans (Isodiamond)"/>
      </Hints>
    </SourceProxy>

    <!-- These readers lose the frame, so File > Open does not offer them. Scripts and states can still name them. -->
    <Extension name="DICOMReader"><Hints/></Extension>
    <Extension name="DICOMReaderSingle"><Hints/></Extension>
    <Extension name="MRCSeriesReader"><Hints/></Extension>
    <Extension name="MetaImageReader"><Hints/></Extension>
    <Extension name="NrrdReader"><Hints/></Extension>
  </ProxyGroup>
</ServerManagerConfiguration>
