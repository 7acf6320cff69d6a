apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: meandr-sink
  annotations:
    camel.apache.org/catalog.version: "@project.version@"
    camel.apache.org/kamelet.group: Serial Devices
    camel.apache.org/kamelet.icon: "@kamelet.icon@"
    camel.apache.org/kamelet.support.level: Preview
    camel.apache.org/provider: Camel Serial Devices
  labels:
    camel.apache.org/kamelet.type: sink
spec:
  definition:
    title: MEANDR Display Sink
    description: Shows the body, such as 12.5, on a MEANDR seven-segment display, and keeps it there.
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
      address:
        title: Address
        description: The device's address, or all for a broadcast. By default the header CamelMeandrAddress gives it.
        type: string
        default: "{{?camelserial.omitted}}"
      line:
        title: Line
        description: The cell's line, from 1. By default 1.
        type: integer
        default: "{{?camelserial.omitted}}"
      column:
        title: Column
        description: The cell's column, from 1. By default 1.
        type: integer
        default: "{{?camelserial.omitted}}"
      digits:
        title: Digits
        description: The cell's width. A shorter text is padded at the left, and a longer one is an error.
        type: integer
        default: "{{?camelserial.omitted}}"
      mode:
        title: Mode
        description: Whether a text goes to the display's character generator, or is sent as segments. By default characters.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [characters, segments]
      layer:
        title: Layer
        description: The layer of a text, 0 to 9. A higher one covers lower ones until an empty text withdraws it.
        type: integer
        default: "{{?camelserial.omitted}}"
      validFor:
        title: Valid For
        description: How long a text holds before fallbackText takes its place. By default for good.
        type: string
        default: "{{?camelserial.omitted}}"
        example: "2m"
      fallbackText:
        title: Fallback Text
        description: What shows once validFor is over. By default nothing.
        type: string
        default: ""
      waitFor:
        title: Wait For
        description: With queued, an exchange ends as PENDING once its message is checked and stored. With accepted, only a text's does. By default delivered.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [delivered, accepted, queued]
      priority:
        title: Priority
        description: With high, the device goes next instead of waiting for its turn.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [normal, high]
      json:
        title: JSON
        description: Whether the body is a command in JSON rather than a text.
        type: boolean
        default: "{{?camelserial.omitted}}"
      acknowledge:
        title: Acknowledge
        description: Whether the display confirms values and brightness. Without it the outcome is SENT. By default true.
        type: boolean
        default: "{{?camelserial.omitted}}"
      timeout:
        title: Timeout
        description: How long to wait for an answer, from the end of sending.
        type: string
        default: "{{?camelserial.omitted}}"
  dependencies:
    - camel:kamelet
    - "mvn:io.github.camelserial:camel-meandr:@project.version@"
  template:
    from:
      uri: kamelet:source
      steps:
        - to:
            uri: "meandr:{{bus}}"
            parameters:
              # Camel cannot leave out a RAW() that is optional, so the default of those is a text.
              address: "{{?address}}"
              line: "{{?line}}"
              column: "{{?column}}"
              digits: "{{?digits}}"
              mode: "{{?mode}}"
              layer: "{{?layer}}"
              validFor: "{{?validFor}}"
              fallbackText: "RAW({{fallbackText}})"
              waitFor: "{{?waitFor}}"
              priority: "{{?priority}}"
              json: "{{?json}}"
              acknowledge: "{{?acknowledge}}"
              timeout: "{{?timeout}}"
