<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- Outside the reactor. The parent gives only versions and lint, and a project of your own does not need it. -->
  <parent>
    <groupId>io.basin</groupId>
    <artifactId>basin</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>io.basin.example.providers</artifactId>
  <name>Basin example: a learner, an interpolator, a verifier and a source</name>

  <dependencies>
    <dependency>
      <groupId>io.basin</groupId>
      <artifactId>io.basin.api</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <!-- Annotations that only the compiler and bnd read. -->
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
      <groupId>io.basin</groupId>
      <artifactId>io.basin.contract</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Makes the jar a bundle: it writes the manifest and the components' descriptions. -->
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <bnd>Import-Package: !org.jspecify.*, *</bnd>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
