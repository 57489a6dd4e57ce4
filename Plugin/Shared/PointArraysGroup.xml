<Property name="ComputeScalars"/>
<Property name="InterpolateAttributes"/>
