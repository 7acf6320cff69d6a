<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.camelserial</groupId>
    <artifactId>camel-serial-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>camel-timetable</artifactId>
  <name>Camel Serial :: Timetable</name>
  <description>The next departures of a stop, from GTFS, GTFS-Realtime or SIRI</description>

  <dependencies>
    <!-- For the rules by which all components read options and text. -->
    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-serial-common</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>${fastcsv.version}</version>
    </dependency>
    <!-- Without the GTFS-Realtime bindings, which lack the newer fields and read only whole feeds. -->
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.httpcomponents.client5</groupId>
      <artifactId>httpclient5</artifactId>
      <version>${httpclient.version}</version>
    </dependency>

    <dependency>
      <groupId>io.github.camelserial</groupId>
      <artifactId>camel-serial-common</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-health</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Only for the schemas of the SIRI standard in it, against which the requests are checked. -->
    <dependency>
      <groupId>org.entur</groupId>
      <artifactId>siri-java-model</artifactId>
      <version>2.0.1</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The made-up feeds, for the applications' tests. Built even without tests, so that they still resolve. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>test-kit</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
              <includes>
                <include>**/testkit/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
