<?xml version="1.0" encoding="UTF-8"?>
<!-- Only fetches the newest Camel, for .ci/compatibility. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.github.camelserial</groupId>
  <artifactId>newest-camel</artifactId>
  <version>4.22.3</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-netty</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
