apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: keypad-sink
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
    title: Keypad LED Sink
    description: "Sets the LED of a key on a 917.193 keypad to the body: on, off or blink."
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
      key:
        title: Key
        description: The key whose LED a text body sets, 1 to 64. By default the header CamelKeypadKey gives it.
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
    - "mvn:io.github.camelserial:camel-keypad:@project.version@"
  template:
    from:
      uri: kamelet:source
      steps:
        - to:
            uri: "keypad:{{bus}}"
            parameters:
              key: "{{?key}}"
              waitFor: "{{?waitFor}}"
              json: "{{?json}}"
              timeout: "{{?timeout}}"
