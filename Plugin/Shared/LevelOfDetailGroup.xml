<Property name="Refinement"/>
<Property name="DistanceTolerance"/>
<Property name="DistanceUnit"/>
<Property name="FieldTolerance"/>
<Property name="PixelTolerance"/>
