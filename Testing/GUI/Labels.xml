<?xml version="1.0"?>
<pqevents>
  <!-- What no widget shows is checked in the Python shell, which gives its verdict in the field Specular. -->
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menu_View"/>
  <pqevent object="pqClientMainWindow/menubar/menu_View" command="activate" arguments="Python Shell"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="blocks = Calculator(Input=Wavelet(), Function='floor(coordsX / 4) + 6 * floor(coordsY / 4) + 36 * floor(coordsZ / 8) + 94'); blocks.UpdatePipeline()"/>
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="pqClientMainWindow/menubar/menuFilters/Isodiamond" command="activate" arguments="IsodiamondLabels"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/Smooth/CheckBox" property="checked" arguments="true"/>
  <!-- There are more labels than ParaView would list by itself. All get colours, and no dialog asks about them. -->
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate" arguments=""/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" property="enabled" arguments="false"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="d = GetRepresentation(); d.Specular = 0.1 if d.ColorArrayName[1] == 'Label' and d.LookupTable.InterpretValuesAsCategories and len(d.LookupTable.Annotations) == 2 * 144 else 0"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Specular/DoubleRangeWidget/DoubleLineEdit" property="text" arguments="0.1"/>
  <!-- Labels can be chosen in the panel. -->
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/Labels/ScalarValueList/Add" command="activate" arguments=""/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/Labels/ScalarValueList/Table" command="setCurrent" arguments="0.0"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/Labels/ScalarValueList/Table" command="editAccepted" arguments="0.0,7"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/BackgroundLabel/LineEdit0" command="set_string" arguments="3"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate" arguments=""/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget" command="executeCommand" arguments="s = GetActiveSource(); d.Specular = 0.2 if s.CellData['Label'].GetRange() == (7, 7) and s.BackgroundLabel == 3 else 0"/>
  <pqcheck object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/DisplayFrame/ProxyPanel/Specular/DoubleRangeWidget/DoubleLineEdit" property="text" arguments="0.2"/>
</pqevents>
