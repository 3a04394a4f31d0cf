<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.basin</groupId>
    <artifactId>basin</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>basin-bundles</artifactId>
  <packaging>pom</packaging>
  <name>Basin bundles</name>

  <modules>
    <module>api</module>
    <module>core/blocks</module>
    <module>core/expression</module>
    <module>libraries/ejml</module>
    <module>core/numerics</module>
    <module>core/types</module>
    <module>core/model</module>
    <module>providers/kernel-wendland</module>
    <module>providers/learner-kernel</module>
    <module>providers/interpolator-collocation</module>
    <module>providers/kernel-gaussian</module>
    <module>providers/kernel-matern</module>
    <module>providers/solver-ejml</module>
    <module>core/files</module>
    <module>libraries/openblas</module>
    <module>providers/solver-openblas</module>
    <module>providers/source-text</module>
    <module>providers/source-modelica</module>
    <module>providers/source-matlab</module>
    <module>providers/source-numpy</module>
    <module>providers/source-hdf5</module>
    <module>providers/source-equations</module>
    <module>libraries/jna</module>
    <module>providers/source-fmi</module>
    <module>providers/verifier-subdivision</module>
    <module>providers/verifier-interval</module>
    <module>checker</module>
    <module>stages/recording</module>
    <module>stages/field</module>
    <module>stages/trial</module>
    <module>stages/lyapunov</module>
    <module>stages/region</module>
    <module>stages/diagnosis</module>
    <module>stages/report</module>
    <module>analysis</module>
    <module>shell</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <!-- Linking each concatenation at its first use costs a short command more than it ever saves. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
