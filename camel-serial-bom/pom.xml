<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this BOM would import the parent's versions of Camel, Jackson and JUnit too. -->
  <groupId>io.github.camelserial</groupId>
  <artifactId>camel-serial-bom</artifactId>
  <version>1.2.0</version>
  <packaging>pom</packaging>

  <name>Camel Serial :: BOM</name>
  <description>The versions of the Camel Serial components, and of nothing else</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.github.camelserial</groupId>
        <artifactId>camel-serial-common</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.camelserial</groupId>
        <artifactId>camel-serial-common</artifactId>
        <version>${project.version}</version>
        <type>test-jar</type>
      </dependency>
      <dependency>
        <groupId>io.github.camelserial</groupId>
        <artifactId>camel-gcu</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.camelserial</groupId>
        <artifactId>camel-meandr</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.camelserial</groupId>
        <artifactId>camel-gtd</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.camelserial</groupId>
        <artifactId>camel-keypad</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.camelserial</groupId>
        <artifactId>camel-linax</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.camelserial</groupId>
        <artifactId>camel-signs</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.camelserial</groupId>
        <artifactId>camel-timetable</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.camelserial</groupId>
        <artifactId>camel-serial-kamelets</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
<!-- So that "mvn spotless:apply" at the root passes through this module too. -->
  <build>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
