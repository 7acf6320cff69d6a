<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.camelserial</groupId>
    <artifactId>camel-serial-tools</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>departure-board</artifactId>
  <name>Camel Serial :: Departure board</name>
  <description>The server as a departure board</description>

  <!-- A launcher: its jar has only a manifest, which names its main class in the server. -->
  <dependencies>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>sign-server</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
