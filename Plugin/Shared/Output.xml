<IntVectorProperty name="ComputeNeighbors" label="Compute Neighbors" command="SetComputeNeighbors"
                   number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Add the cell array Neighbors: the number of the cell across each face of a tetrahedron, each edge of a
    triangle or each end of a line, or -1 at a boundary.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="OutputPointsPrecision" label="Output Points Precision"
                   command="SetOutputPointsPrecision" number_of_elements="1" default_values="2"
                   panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="2" text="Automatic"/>
    <Entry value="0" text="Single"/>
    <Entry value="1" text="Double"/>
  </EnumerationDomain>
  <Documentation>
    The type of the coordinates. Automatic takes double where float cannot keep the vertices apart: far from
    the origin, and in the thin cells of an interval volume.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="NumberOfThreads" label="Number Of Threads" command="SetNumberOfThreads"
                   number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0"/>
  <Documentation>
    How many threads to use; 0 is all cores. The mesh is the same on any number.
  </Documentation>
</IntVectorProperty>
