<IntVectorProperty name="ComputeNeighbors" label="Compute Neighbors" command="SetComputeNeighbors"
                   number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Add the cell array Neighbors: the number of the cell across each face of a tetrahedron, each edge of a
    triangle or each end of a line, or -1 at a boundary.
  </Documentation>
</IntVectorProperty>
