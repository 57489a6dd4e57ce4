<Property name="MinimumComponentSize"/>
<Property name="KeepLargest"/>
<Property name="FillCavities"/>
<Property name="MinimumHandleSize"/>
