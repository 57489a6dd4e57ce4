@ComputeNormals@

@ComputeMorphVectors@

@PointArrays@

@AttributeTolerance@

@Output@

@MemoryLimit@

<PropertyGroup label="Output">
  <Property name="ComputeNormals"/>
  <Property name="ComputeMorphVectors"/>
  @PointArraysGroup@
  <Property name="AttributeTolerance"/>
  @OutputGroup@
</PropertyGroup>
