<IntVectorProperty name="Refinement" label="Refinement" command="SetRefinement"
                   number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Distance"/>
    <Entry value="1" text="Field Value"/>
    <Entry value="2" text="Full Resolution"/>
  </EnumerationDomain>
  <Documentation>
    What decides the level of detail. Distance keeps the mesh near the full surface, and suits scans.
    Field Value keeps the coarse field near the samples, and suits smooth fields. Full Resolution gives
    the full surface: marching tetrahedra, six to a cell.
  </Documentation>
</IntVectorProperty>
