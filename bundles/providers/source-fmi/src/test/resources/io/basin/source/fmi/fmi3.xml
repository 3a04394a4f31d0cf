<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="3.0" modelName="Oscillator" instantiationToken="{oscillator}">
  <ModelExchange modelIdentifier="Oscillator" needsCompletedIntegratorStep="true"/>
  <TypeDefinitions><Float64Type name="Level" min="-3" max="7"/></TypeDefinitions>
  <LogCategories><Category name="logAll"/><Category name="logStatusError"/></LogCategories>
  <DefaultExperiment startTime="2" stopTime="12"/>
  <ModelVariables>
    <Float64 name="time" valueReference="0" causality="independent"/>
    <UInt64 name="n" valueReference="1" variability="constant" start="2"/>
    <Float64 name="x" valueReference="2" initial="exact" start="0 0" declaredType="Level" max="3"><Dimension valueReference="1"/></Float64>
    <Float64 name="der(x)" valueReference="3" derivative="2"><Dimension valueReference="1"/></Float64>
    <Float64 name="z" valueReference="4"/>
    <Float64 name="mu" valueReference="10" causality="parameter" variability="fixed" start="1" min="0"/>
    <Float64 name="u" valueReference="11" causality="input" start="0"/>
    <Int16 name="quirk" valueReference="12" causality="parameter" variability="fixed" start="0"/>
    <Boolean name="doubled" valueReference="13" causality="parameter" variability="fixed" start="false"/>
    <String name="sign" valueReference="14" causality="parameter" variability="fixed"><Start value=""/></String>
    <Float64 name="offsets" valueReference="15" causality="parameter" variability="fixed" start="0 0"><Dimension start="2"/></Float64>
  </ModelVariables>
  <ModelStructure>
    <ContinuousStateDerivative valueReference="3"/>
    <InitialUnknown valueReference="3"/>
    <EventIndicator valueReference="4"/>
  </ModelStructure>
</fmiModelDescription>
