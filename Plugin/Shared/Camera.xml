<!-- vtkSMIsodiamondSourceProxy does the copying. -->
<Property name="CopyCamera" label="Copy Camera">
  <Documentation>
    Take the camera and the size of the active view.
  </Documentation>
</Property>

<IsodiamondDoubleProperty name="CameraPosition" label="Camera Position" command="SetCameraPosition"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="3" default_values="0 0 1" animateable="1">
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="world units"/>
  </Hints>
  <Documentation>
    Where the camera is, in world coordinates.
  </Documentation>
</IsodiamondDoubleProperty>

<IsodiamondDoubleProperty name="CameraFocalPoint" label="Camera Focal Point" command="SetCameraFocalPoint"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="3" default_values="0 0 0" animateable="1">
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="world units"/>
  </Hints>
  <Documentation>
    The point that the camera looks at, in world coordinates.
  </Documentation>
</IsodiamondDoubleProperty>

<IsodiamondDoubleProperty name="CameraViewUp" label="Camera View Up" command="SetCameraViewUp"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="3" default_values="0 1 0" animateable="1">
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="direction"/>
  </Hints>
  <Documentation>
    The direction that is up in the picture, in world coordinates.
  </Documentation>
</IsodiamondDoubleProperty>

<IntVectorProperty name="CameraParallelProjection" label="Camera Parallel Projection" command="SetCameraParallelProjection"
                   number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Whether the projection is parallel, and not a perspective.
  </Documentation>
</IntVectorProperty>

<IsodiamondDoubleProperty name="CameraViewAngle" label="Camera View Angle" command="SetCameraViewAngle"
    si_class="vtkSIDoubleVectorProperty" number_of_elements="1" default_values="30" animateable="1">
  <DoubleRangeDomain name="range" min="1" max="179" resolution="178"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="degrees"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="CameraParallelProjection" value="0"/>
  </Hints>
  <Documentation>
    The angle that the picture's height spans, in degrees.
  </Documentation>
</IsodiamondDoubleProperty>

<IsodiamondDoubleProperty name="CameraParallelScale" label="Camera Parallel Scale"
    command="SetCameraParallelScale" si_class="vtkSIDoubleVectorProperty" number_of_elements="1"
    default_values="1" animateable="1">
  <DoubleRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="world units"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="CameraParallelProjection" value="1"/>
  </Hints>
  <Documentation>
    Half the picture's height, in world units.
  </Documentation>
</IsodiamondDoubleProperty>

<IntVectorProperty name="ViewSize" label="View Size" command="SetViewSize"
                   number_of_elements="2" default_values="1024 768">
  <IntRangeDomain name="range" min="1 1"/>
  <Hints>
    <PropertyWidgetDecorator type="IsodiamondUnit" unit="pixels"/>
  </Hints>
  <Documentation>
    The width and the height of the picture, in pixels.
  </Documentation>
</IntVectorProperty>

<PropertyGroup label="Camera">
  <Property name="CopyCamera"/>
  <Property name="CameraPosition"/>
  <Property name="CameraFocalPoint"/>
  <Property name="CameraViewUp"/>
  <Property name="CameraParallelProjection"/>
  <Property name="CameraViewAngle"/>
  <Property name="CameraParallelScale"/>
  <Property name="ViewSize"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="3"/>
  </Hints>
</PropertyGroup>
