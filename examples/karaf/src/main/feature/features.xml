<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="camel-serial-${project.version}">
  <!-- Install Camel first: these features leave the choice of its release to the container. -->
  <feature name="camel-serial-common" version="${project.version}">
    <feature prerequisite="true">wrap</feature>
    <bundle>mvn:io.netty/netty-common/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-buffer/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-resolver/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-transport/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-transport-native-unix-common/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-codec/${netty.version}</bundle>
    <bundle>mvn:io.netty/netty-handler/${netty.version}</bundle>
    <bundle>mvn:com.fasterxml.jackson.core/jackson-annotations/${jackson.version}</bundle>
    <bundle>mvn:com.fasterxml.jackson.core/jackson-core/${jackson.version}</bundle>
    <bundle>mvn:com.fasterxml.jackson.core/jackson-databind/${jackson.version}</bundle>
    <bundle>mvn:org.jspecify/jspecify/1.0.0</bundle>
    <bundle>mvn:com.fazecast/jSerialComm/2.11.4</bundle>
    <bundle>wrap:mvn:com.anyascii/anyascii/0.3.3</bundle>
    <bundle>mvn:io.github.camelserial/camel-serial-common/${project.version}</bundle>
  </feature>
  <feature name="camel-gcu" version="${project.version}">
    <feature>camel-serial-common</feature>
    <bundle>mvn:io.github.camelserial/camel-gcu/${project.version}</bundle>
  </feature>
  <feature name="camel-meandr" version="${project.version}">
    <feature>camel-serial-common</feature>
    <bundle>mvn:io.github.camelserial/camel-meandr/${project.version}</bundle>
  </feature>
  <feature name="camel-gtd" version="${project.version}">
    <feature>camel-serial-common</feature>
    <bundle>mvn:io.github.camelserial/camel-gtd/${project.version}</bundle>
  </feature>
  <feature name="camel-keypad" version="${project.version}">
    <feature>camel-serial-common</feature>
    <bundle>mvn:io.github.camelserial/camel-keypad/${project.version}</bundle>
  </feature>
  <feature name="camel-linax" version="${project.version}">
    <feature>camel-serial-common</feature>
    <bundle>mvn:io.github.camelserial/camel-linax/${project.version}</bundle>
  </feature>
  <feature name="camel-timetable" version="${project.version}">
    <feature>camel-serial-common</feature>
    <bundle>mvn:com.google.protobuf/protobuf-java/${protobuf.version}</bundle>
    <bundle>mvn:de.siegmar/fastcsv/${fastcsv.version}</bundle>
    <bundle>wrap:mvn:org.apache.httpcomponents.core5/httpcore5/${httpcore.version}</bundle>
    <bundle>wrap:mvn:org.apache.httpcomponents.core5/httpcore5-h2/${httpcore.version}</bundle>
    <bundle>wrap:mvn:org.apache.httpcomponents.client5/httpclient5/${httpclient.version}</bundle>
    <bundle>mvn:io.github.camelserial/camel-timetable/${project.version}</bundle>
  </feature>
  <feature name="camel-signs" version="${project.version}">
    <feature>camel-gcu</feature>
    <feature>camel-gtd</feature>
    <feature>camel-meandr</feature>
    <feature>camel-timetable</feature>
    <bundle>mvn:org.yaml/snakeyaml/${snakeyaml.version}</bundle>
    <bundle>mvn:org.xerial/sqlite-jdbc/${sqlite.version}</bundle>
    <bundle>mvn:io.github.camelserial/camel-signs/${project.version}</bundle>
  </feature>
</features>
