<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.basin</groupId>
    <artifactId>basin</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>basin-features</artifactId>
  <packaging>pom</packaging>
  <name>Basin distributions</name>

  <modules>
    <module>launcher</module>
    <module>felix</module>
    <module>karaf</module>
    <module>embedded</module>
  </modules>

  <profiles>
    <profile>
      <id>release</id>
      <activation>
        <property>
          <name>basin.all</name>
        </property>
      </activation>
      <modules>
        <module>python</module>
        <module>release</module>
      </modules>
    </profile>
  </profiles>
</project>
