<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.camelserial</groupId>
    <artifactId>camel-serial-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>camel-gtd</artifactId>
  <name>Camel Serial :: GTD</name>
  <description>Shows text on the GTD text display</description>

  <dependencies>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-serial-common</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-serial-common</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
