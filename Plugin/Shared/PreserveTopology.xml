<IntVectorProperty name="PreserveTopology" label="Preserve Topology" command="SetPreserveTopology"
                   number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="2"
                             inverse="1"/>
  </Hints>
  <Documentation>
    Keep the components, the handles and the boundary loops of the full surface, or of both those of an
    interval volume, at every tolerance.
  </Documentation>
</IntVectorProperty>
