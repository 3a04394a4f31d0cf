<?xml version="1.0" encoding="UTF-8"?>
<feature id="io.basin.feature" label="Basin" version="${project.version}" provider-name="Basin">
  <description>Regions of attraction from measurements, equations and FMUs.</description>
  <license url="https://www.apache.org/licenses/LICENSE-2.0.txt">Apache-2.0. The NOTICE in each bundle lists the work of others.</license>
  <!-- No bundle needs the first two to resolve, so p2 would leave them out. -->
  <requires>
    <import plugin="org.apache.felix.configadmin"/>
    <import plugin="org.apache.felix.metatype"/>
    <import plugin="org.apache.felix.scr"/>
  </requires>
  <plugin id="io.basin.api" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.core.numerics" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.core.model" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.core" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.ejml" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.kernel.wendland" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.kernel.gaussian" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.kernel.matern" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.solver.ejml" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.source.text" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.source.modelica" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.source.matlab" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.source.numpy" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.source.hdf5" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.source.equations" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.jna" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.source.fmi" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.interpolator.collocation" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.verifier.subdivision" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.learner.kernel" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.verifier.interval" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.checker" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.recording" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.field" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.trial" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.lyapunov" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.region" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.diagnosis" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.report" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.analysis" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.shell" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.openblas" version="${project.version}" unpack="false"/>
  <plugin id="io.basin.solver.openblas" version="${project.version}" unpack="false"/>
</feature>
