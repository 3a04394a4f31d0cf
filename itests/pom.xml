<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.basin</groupId>
    <artifactId>basin</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>basin-itests</artifactId>
  <packaging>pom</packaging>
  <name>Basin integration tests</name>

  <properties>
    <!-- The unpacked Felix distribution, whose jars these tests run. -->
    <basin.distribution>${project.basedir}/../../features/felix/target/basin</basin.distribution>
  </properties>

  <modules>
    <module>fixtures</module>
    <module>contract</module>
    <module>sources</module>
    <module>container</module>
    <module>benchmark</module>
  </modules>

  <profiles>
    <!-- The tests of whole analyses and distributions, which .ci/run asks for with -Dbasin.all. -->
    <profile>
      <id>all</id>
      <activation>
        <property>
          <name>basin.all</name>
        </property>
      </activation>
      <modules>
        <module>accuracy</module>
        <module>distribution</module>
      </modules>
    </profile>
  </profiles>
</project>
