<Property name="ComputeNeighbors"/>
<Property name="OutputPointsPrecision"/>
