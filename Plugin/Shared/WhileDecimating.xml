<PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Decimate" value="1"/>
