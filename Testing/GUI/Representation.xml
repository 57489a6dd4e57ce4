<?xml version="1.0"?>
<pqevents>
  <!-- What no widget shows is checked in the Python shell, which gives its verdict in the field Specular. -->
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menu_View"/>
  <pqevent object="pqClientMainWindow/menubar/menu_View" command="activate" arguments="Python Shell"/>
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menuSources"/>
  <pqevent object="pqClientMainWindow/menubar/menuSources/Alphabetical" command="activate" arguments="RTAnalyticSource"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate" arguments=""/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Isovalue" property="visible" arguments="false"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="d, v = GetRepresentation(), GetActiveView(); cells = lambda: d.GetRepresentedDataInformation().GetNumberOfCells()"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="v.CameraPosition = [0, 0, v.ViewSize[1] / 4]; frames = []; v.SMProxy.AddObserver('EndEvent', lambda *_: d.Representation == 'Isodiamond' and frames.append(cells()))"/>
  <!-- A pause that starts within a frame holds up the next, so each wait is made of several. -->
  <!-- The drop-down gives a draft at once, and then the fine mesh. -->
  <pqevent object="pqClientMainWindow/representationToolbar/displayRepresentation/comboBox" command="activated" arguments="Isodiamond"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Isovalue" property="visible" arguments="true"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/PixelTolerance" property="visible" arguments="true"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Component" property="visible" arguments="false"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="settled = cells()"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="GetRepresentation().Specular = 0.1 if 0 &lt; frames[0] &lt; 0.9 * settled else 0"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Specular/DoubleRangeWidget/DoubleLineEdit" property="text" arguments="0.1"/>
  <!-- The fine mesh comes as a geomorph: several frames have its cells. The topology is kept. -->
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="GetRepresentation().Specular = 0.15 if frames.count(settled) &gt;= 4 else 0"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Specular/DoubleRangeWidget/DoubleLineEdit" property="text" arguments="0.15"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/PreserveTopology/CheckBox" property="checked" arguments="true"/>
  <!-- A script's render waits for the fine mesh. -->
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="d.PixelTolerance = 1.01; Render(); scripted = cells()"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="GetRepresentation().Specular = 0.2 if scripted &gt; 0.95 * settled else 0"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Specular/DoubleRangeWidget/DoubleLineEdit" property="text" arguments="0.2"/>
  <!-- A drag of the view shows a draft, and its end the fine mesh. -->
  <pqevent object="pqClientMainWindow/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/Container/Frame.0/CentralWidgetFrame/Viewport" command="mousePress" arguments="(0.5,0.5,1,1,0)"/>
  <pqevent object="pqClientMainWindow/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/Container/Frame.0/CentralWidgetFrame/Viewport" command="mouseMove" arguments="(0.51,0.5,0,1,0)"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="GetRepresentation().Specular = 0.3 if 0 &lt; cells() &lt; 0.9 * settled else 0"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Specular/DoubleRangeWidget/DoubleLineEdit" property="text" arguments="0.3"/>
  <pqevent object="pqClientMainWindow/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/Container/Frame.0/CentralWidgetFrame/Viewport" command="mouseRelease" arguments="(0.51,0.5,1,0,0)"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="GetRepresentation().Specular = 0.4 if cells() &gt; 0.95 * settled else 0"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Specular/DoubleRangeWidget/DoubleLineEdit" property="text" arguments="0.4"/>
  <!-- A drag of the slider shows a draft of an isovalue that is not yet applied. -->
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Isovalue/DoubleRangeWidget/Slider" command="mousePress" arguments="4,4,0,20,8"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="applied = d.Isovalue; drawn = lambda: d.GetRepresentedDataInformation().GetArrayInformation('RTData', 0).GetComponentRange(0)[0]"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Isovalue/DoubleRangeWidget/Slider" command="set_int" arguments="80"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="draft = cells()"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="GetRepresentation().Specular = 0.5 if d.Isovalue == applied and drawn() &gt; applied + 20 else 0"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Specular/DoubleRangeWidget/DoubleLineEdit" property="text" arguments="0.5"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Isovalue/DoubleRangeWidget/Slider" command="mouseRelease" arguments="4,0,0,20,8"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow" command="pause" arguments="300"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="GetRepresentation().Specular = 0.6 if abs(d.Isovalue - drawn()) &lt; 0.01 and d.Isovalue &gt; applied + 20 and cells() &gt; draft else 0"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Specular/DoubleRangeWidget/DoubleLineEdit" property="text" arguments="0.6"/>
</pqevents>
