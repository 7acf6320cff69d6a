<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.camelserial</groupId>
    <artifactId>camel-serial-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>serialctl</artifactId>
  <name>Camel Serial :: serialctl</name>
  <description>The commissioning tool: talks to devices from the command line, through the Camel components</description>

  <dependencies>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>sign-view</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>cli-support</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-yaml-dsl</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-stream</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-kamelet</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-serial-kamelets</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
    </dependency>

    <!-- Devices are found by their URI scheme, so the code knows none of them. -->
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-gcu</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-meandr</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-gtd</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-timetable</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-keypad</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-linax</artifactId>
      <scope>runtime</scope>
    </dependency>

    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-serial-common</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>cli-support</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-timetable</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-catalog</artifactId>
      <version>${camel.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
      <version>${jazzer.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
