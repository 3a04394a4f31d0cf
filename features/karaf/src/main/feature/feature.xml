<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="basin-${project.version}">
  <feature name="basin-core" version="${project.version}" description="The Analyzer service, with the Wendland kernel, the EJML solver and text data">
    <feature>scr</feature>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-core/${jackson.version}</bundle>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-annotations/${jackson.annotations.version}</bundle>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-databind/${jackson.version}</bundle>
    <bundle dependency="true">mvn:de.siegmar/fastcsv/${fastcsv.version}</bundle>
    <bundle dependency="true">mvn:org.hipparchus/hipparchus-core/${hipparchus.version}</bundle>
    <bundle dependency="true">mvn:org.hipparchus/hipparchus-ode/${hipparchus.version}</bundle>
    <bundle>mvn:io.basin/io.basin.api/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.core.numerics/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.core.model/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.core/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.ejml/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.kernel.wendland/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.solver.ejml/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.source.text/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.interpolator.collocation/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.verifier.subdivision/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.learner.kernel/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.verifier.interval/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.checker/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.recording/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.field/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.trial/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.lyapunov/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.region/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.diagnosis/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.report/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.analysis/${project.version}</bundle>
  </feature>

  <feature name="basin-shell" version="${project.version}" description="The basin: commands">
    <feature version="${project.version}">basin-core</feature>
    <bundle dependency="true">mvn:info.picocli/picocli/${picocli.version}</bundle>
    <bundle>mvn:io.basin/io.basin.shell/${project.version}</bundle>
  </feature>

  <feature name="basin-solver-openblas" version="${project.version}" description="Native LAPACK">
    <feature version="${project.version}">basin-core</feature>
    <bundle>mvn:io.basin/io.basin.openblas/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.solver.openblas/${project.version}</bundle>
  </feature>

  <feature name="basin-kernel-gaussian" version="${project.version}" description="The Gaussian kernel">
    <feature version="${project.version}">basin-core</feature>
    <bundle>mvn:io.basin/io.basin.kernel.gaussian/${project.version}</bundle>
  </feature>

  <feature name="basin-kernel-matern" version="${project.version}" description="Matern kernels">
    <feature version="${project.version}">basin-core</feature>
    <bundle>mvn:io.basin/io.basin.kernel.matern/${project.version}</bundle>
  </feature>

  <feature name="basin-source-modelica" version="${project.version}" description="Result files of Modelica tools">
    <feature version="${project.version}">basin-core</feature>
    <bundle>mvn:io.basin/io.basin.source.modelica/${project.version}</bundle>
  </feature>

  <feature name="basin-source-matlab" version="${project.version}" description="MAT files of versions 5 to 7">
    <feature version="${project.version}">basin-core</feature>
    <bundle>mvn:io.basin/io.basin.source.matlab/${project.version}</bundle>
  </feature>

  <feature name="basin-source-numpy" version="${project.version}" description="npy and npz files">
    <feature version="${project.version}">basin-core</feature>
    <bundle>mvn:io.basin/io.basin.source.numpy/${project.version}</bundle>
  </feature>

  <feature name="basin-source-hdf5" version="${project.version}" description="HDF5 files, and so MAT files of version 7.3">
    <feature version="${project.version}">basin-core</feature>
    <bundle>mvn:io.basin/io.basin.source.hdf5/${project.version}</bundle>
  </feature>

  <feature name="basin-source-equations" version="${project.version}" description="Systems written as equations">
    <feature version="${project.version}">basin-core</feature>
    <bundle>mvn:io.basin/io.basin.source.equations/${project.version}</bundle>
  </feature>

  <feature name="basin-source-fmi" version="${project.version}" description="FMUs, which are native code">
    <feature version="${project.version}">basin-core</feature>
    <bundle>mvn:io.basin/io.basin.jna/${project.version}</bundle>
    <bundle>mvn:io.basin/io.basin.source.fmi/${project.version}</bundle>
  </feature>
</features>
