<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="Oscillator" guid="{oscillator}" numberOfEventIndicators="1">
  <ModelExchange modelIdentifier="Oscillator"/>
  <TypeDefinitions><SimpleType name="Level"><Real min="-3" max="7"/></SimpleType></TypeDefinitions>
  <LogCategories><Category name="logAll"/><Category name="logStatusError"/></LogCategories>
  <DefaultExperiment startTime="2" stopTime="12"/>
  <ModelVariables>
    <!-- The order of the state vector is that of ModelStructure, not this one. -->
    <ScalarVariable name="x[2]" valueReference="1" initial="exact"><Real start="0" min="-3" max="3"/></ScalarVariable>
    <ScalarVariable name="x[1]" valueReference="0" initial="exact"><Real declaredType="Level" start="0" max="3"/></ScalarVariable>
    <ScalarVariable name="der(x[1])" valueReference="2"><Real derivative="2"/></ScalarVariable>
    <ScalarVariable name="der(x[2])" valueReference="3"><Real derivative="1"/></ScalarVariable>
    <ScalarVariable name="mu" valueReference="10" causality="parameter" variability="fixed"><Real start="1" min="0"/></ScalarVariable>
    <ScalarVariable name="u" valueReference="11" causality="input"><Real start="0"/></ScalarVariable>
    <ScalarVariable name="quirk" valueReference="12" causality="parameter" variability="fixed"><Integer start="0"/></ScalarVariable>
    <ScalarVariable name="doubled" valueReference="13" causality="parameter" variability="fixed"><Boolean start="false"/></ScalarVariable>
    <ScalarVariable name="sign" valueReference="14" causality="parameter" variability="fixed"><String start=""/></ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Derivatives>
      <Unknown index="3"/>
      <Unknown index="4"/>
    </Derivatives>
    <InitialUnknowns>
      <Unknown index="3"/>
      <Unknown index="4"/>
    </InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
