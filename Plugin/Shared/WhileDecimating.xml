<Expression type="and">
  <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Decimate" value="1"/>
  <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement" value="3" inverse="1"/>
</Expression>
