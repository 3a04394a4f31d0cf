<?xml version="1.0" encoding="UTF-8"?>
<!-- Lets an example find a release: mvn -gs examples/settings.xml -Dbasin.repository=file:RELEASE/maven -f examples/NAME verify -->
<settings xmlns="http://maven.apache.org/SETTINGS/1.0.0">
  <profiles>
    <profile>
      <id>basin</id>
      <repositories>
        <repository>
          <id>basin</id>
          <url>${basin.repository}</url>
        </repository>
      </repositories>
    </profile>
  </profiles>
  <activeProfiles>
    <activeProfile>basin</activeProfile>
  </activeProfiles>
</settings>
