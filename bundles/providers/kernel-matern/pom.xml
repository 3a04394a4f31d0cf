<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.basin</groupId>
    <artifactId>basin-bundles</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>io.basin.kernel.matern</artifactId>
  <name>Basin Matérn kernel</name>
  <description>Matérn kernels of order 5/2, 7/2 and 9/2.</description>

  <dependencies>
    <dependency>
      <groupId>io.basin</groupId>
      <artifactId>io.basin.api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.basin</groupId>
      <artifactId>io.basin.contract</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
