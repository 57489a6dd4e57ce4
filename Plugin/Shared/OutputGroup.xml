<Property name="ComputeScalars"/>
<Property name="InterpolateAttributes"/>
<Property name="ComputeNeighbors"/>
<Property name="OutputPointsPrecision"/>
