<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ulamdb</groupId>
    <artifactId>ulam</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>ulam-example-custgen</artifactId>
  <name>Ulam plug-in example</name>

  <dependencies>
    <dependency>
      <groupId>org.ulamdb</groupId>
      <artifactId>ulam-engine</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>custgen</finalName>
  </build>
</project>
