<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.camelserial</groupId>
    <artifactId>camel-serial-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>camel-serial-kamelets</artifactId>
  <name>Camel Serial :: Kamelets</name>
  <description>Sinks and sources for the devices, and a source of departures</description>

  <properties>
    <kamelet.icon>data:image/svg+xml;base64,PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHZpZXdCb3g9IjAgMCAzMiAzMiI+PHJlY3QgeT0iNiIgd2lkdGg9IjMyIiBoZWlnaHQ9IjIwIiByeD0iMyIgZmlsbD0iIzE4MWUyOCIvPjxwYXRoIGQ9Ik01IDEyaDRtMyAwaDE1TTUgMTZoNG0zIDBoMTFNNSAyMGg0bTMgMGgxMyIgc3Ryb2tlPSIjZmZkMjRhIiBzdHJva2Utd2lkdGg9IjIiLz48L3N2Zz4=</kamelet.icon>
  </properties>

  <!-- Each Kamelet names the component that it needs, so the jar brings none. -->
  <dependencies>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-gcu</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-meandr</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-gtd</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-keypad</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-linax</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-timetable</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-signs</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-serial-common</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-timetable</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-kamelet</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-yaml-dsl</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
