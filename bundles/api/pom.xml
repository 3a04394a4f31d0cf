<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.basin</groupId>
    <artifactId>basin-bundles</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>io.basin.api</artifactId>
  <name>Basin API</name>
  <description>Data types, the Analyzer that hosts call, and the interfaces that providers implement.</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <profiles>
    <!-- Fails the build if the API differs from the last release by more than its packages' versions say. -->
    <profile>
      <id>baseline</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <repositories>
        <repository>
          <id>basin-released</id>
          <url>${project.baseUri}released</url>
        </repository>
      </repositories>
      <build>
        <plugins>
          <plugin>
            <groupId>biz.aQute.bnd</groupId>
            <artifactId>bnd-baseline-maven-plugin</artifactId>
            <version>${bnd.version}</version>
            <configuration>
              <base>
                <version>1.1.0</version>
              </base>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>baseline</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
