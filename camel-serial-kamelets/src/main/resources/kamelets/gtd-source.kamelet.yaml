apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: gtd-source
  annotations:
    camel.apache.org/catalog.version: "@project.version@"
    camel.apache.org/kamelet.group: Serial Devices
    camel.apache.org/kamelet.icon: "@kamelet.icon@"
    camel.apache.org/kamelet.support.level: Preview
    camel.apache.org/provider: Camel Serial Devices
  labels:
    camel.apache.org/kamelet.type: source
spec:
  definition:
    title: GTD Display Source
    description: Emits when a GTD text display goes offline and comes back, as JSON.
    type: object
    required: [bus]
    # Without a default, Camel would fill an omitted property from the environment, where LINES and COLUMNS are common.
    # Nothing defines camelserial.omitted, so Camel leaves an option with that default out.
    properties:
      bus:
        title: Bus
        description: "The name of the wire. The property serialbus.NAME gives its port, such as serialbus.bus1=tcp://192.0.2.7:4001."
        type: string
        example: bus1
      events:
        title: Events
        description: The events to emit, separated by commas. By default all, except completed and shown.
        type: string
        default: "{{?camelserial.omitted}}"
      timeout:
        title: Timeout
        description: How long to wait for an answer, from the end of sending.
        type: string
        default: "{{?camelserial.omitted}}"
  types:
    out:
      mediaType: application/json
  dependencies:
    - camel:kamelet
    - "mvn:io.github.camelserial:camel-gtd:@project.version@"
  template:
    from:
      uri: "gtd:{{bus}}"
      parameters:
        events: "{{?events}}"
        timeout: "{{?timeout}}"
        json: true
      steps:
        - to: kamelet:sink
