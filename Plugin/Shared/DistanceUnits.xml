<EnumerationDomain name="enum">
  <Entry value="0" text="Voxels"/>
  <Entry value="1" text="World"/>
</EnumerationDomain>
<Documentation>
  The unit of Distance Tolerance and of the field array DistanceBound. A voxel is the smallest spacing
  of the volume. World is the unit of its coordinates.
</Documentation>
