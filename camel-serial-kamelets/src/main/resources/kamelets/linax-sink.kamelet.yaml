apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: linax-sink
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
    title: LINAX Recorder Sink
    description: Prints the body on the chart of a LINAX 4000M recorder.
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
        description: The device's address, or all for a broadcast. By default the header CamelLinaxAddress gives it.
        type: string
        default: "{{?camelserial.omitted}}"
      stamp:
        title: Stamp
        description: What is printed beside the first line of a text. By default none.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [none, time, date, dateTime]
      printWait:
        title: Print Wait
        description: How long each line may wait for room in the printer queue. By default 2m.
        type: string
        default: "{{?camelserial.omitted}}"
      hostAddress:
        title: Host Address
        description: The host's own address on the line, from 0 to 126, which no recorder may have.
        type: integer
        default: "{{?camelserial.omitted}}"
      waitFor:
        title: Wait For
        description: With queued, an exchange ends as PENDING once its message is checked and stored. By default delivered.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [delivered, queued]
      json:
        title: JSON
        description: Whether the body is a command in JSON rather than a text.
        type: boolean
        default: "{{?camelserial.omitted}}"
      timeout:
        title: Timeout
        description: How long to wait for an answer, from the end of sending.
        type: string
        default: "{{?camelserial.omitted}}"
  dependencies:
    - camel:kamelet
    - "mvn:io.github.camelserial:camel-linax:@project.version@"
  template:
    from:
      uri: kamelet:source
      steps:
        - to:
            uri: "linax:{{bus}}"
            parameters:
              address: "{{?address}}"
              stamp: "{{?stamp}}"
              printWait: "{{?printWait}}"
              hostAddress: "{{?hostAddress}}"
              waitFor: "{{?waitFor}}"
              json: "{{?json}}"
              timeout: "{{?timeout}}"
