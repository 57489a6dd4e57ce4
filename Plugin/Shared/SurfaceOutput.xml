@ComputeNormals@

@ComputeMorphVectors@

@PointArrays@

@Output@

@MemoryLimit@

<PropertyGroup label="Output">
  <Property name="ComputeNormals"/>
  <Property name="ComputeMorphVectors"/>
  @PointArraysGroup@
  @OutputGroup@
</PropertyGroup>
