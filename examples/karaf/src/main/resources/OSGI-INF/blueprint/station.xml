<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <!-- Blueprint waits for these, so the bundles may start in any order. -->
  <reference id="serialbus" interface="org.apache.camel.spi.ComponentResolver" filter="(component=serialbus)"/>
  <reference id="gcu" interface="org.apache.camel.spi.ComponentResolver" filter="(component=gcu)"/>
  <reference id="meandr" interface="org.apache.camel.spi.ComponentResolver" filter="(component=meandr)"/>
  <reference id="gtd" interface="org.apache.camel.spi.ComponentResolver" filter="(component=gtd)"/>
  <reference id="keypad" interface="org.apache.camel.spi.ComponentResolver" filter="(component=keypad)"/>
  <reference id="linax" interface="org.apache.camel.spi.ComponentResolver" filter="(component=linax)"/>
  <reference id="timetable" interface="org.apache.camel.spi.ComponentResolver" filter="(component=timetable)"/>
  <reference id="signs" interface="org.apache.camel.spi.ComponentResolver" filter="(component=signs)"/>

  <bean class="io.github.camelserial.karaf.Station" init-method="start" destroy-method="stop">
    <argument ref="blueprintBundleContext"/>
  </bean>
</blueprint>
