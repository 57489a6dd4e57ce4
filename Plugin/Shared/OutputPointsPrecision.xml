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
