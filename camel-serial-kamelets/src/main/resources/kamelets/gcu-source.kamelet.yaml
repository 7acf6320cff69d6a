apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: gcu-source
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
    title: GCU Sign Source
    description: Emits what GCU passenger signs report, such as errors, restarts and going offline, as JSON.
    type: object
    required: [bus, address]
    # Without a default, Camel would fill an omitted property from the environment, where LINES and COLUMNS are common.
    # Nothing defines camelserial.omitted, so Camel leaves an option with that default out.
    properties:
      bus:
        title: Bus
        description: "The name of the wire. The property serialbus.NAME gives its port, such as serialbus.bus1=tcp://192.0.2.7:4001."
        type: string
        example: bus1
      address:
        title: Address
        description: The devices' addresses, such as 3 or 1,4-7.
        type: string
      events:
        title: Events
        description: The events to emit, separated by commas. By default all, except shown.
        type: string
        default: "{{?camelserial.omitted}}"
      pollInterval:
        title: Poll Interval
        description: How often the sign is asked for its reports; 0 for never. By default 1s.
        type: string
        default: "{{?camelserial.omitted}}"
      link:
        title: Link
        description: The link layer. The DIN links are unconfirmed. By default mis1.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [mis1, din-a, din-c, din-d]
      group:
        title: Group
        description: The byte ahead of each telegram, for signs that are switched to expect one. After a reset it is 16.
        type: integer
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
    - "mvn:io.github.camelserial:camel-gcu:@project.version@"
  template:
    from:
      uri: "gcu:{{bus}}"
      parameters:
        address: "{{address}}"
        events: "{{?events}}"
        pollInterval: "{{?pollInterval}}"
        link: "{{?link}}"
        group: "{{?group}}"
        timeout: "{{?timeout}}"
        json: true
      steps:
        - to: kamelet:sink
