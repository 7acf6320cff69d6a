apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: gtd-sink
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
    title: GTD Display Sink
    description: Shows the body on a GTD text display.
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
      mode:
        title: Mode
        description: Whether a text body is a field block or is drawn on the grid. By default fields.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [fields, grid]
      charset:
        title: Charset
        description: "The display's character set: a single-byte extension of ASCII. By default US-ASCII."
        type: string
        default: "{{?camelserial.omitted}}"
      columns:
        title: Columns
        description: "The character columns of a line's tab-separated cells, such as 1-5,7-34,36-40:right."
        type: string
        default: "{{?camelserial.omitted}}"
      lineCount:
        title: Line Count
        description: How many lines a text is for, from line down. By default one, with line.
        type: integer
        default: "{{?camelserial.omitted}}"
      overflow:
        title: Overflow
        description: What becomes of a text that is too wide. By default report, which leaves it as it is.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [report, shorten, wrap]
      pageTime:
        title: Page Time
        description: How long each page of a text shows. With it, a form feed starts another page.
        type: string
        default: "{{?camelserial.omitted}}"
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
        description: With accepted or queued, a text's exchange ends as PENDING once the text is checked and kept. With queued, commands wait for the display too. By default delivered.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [delivered, accepted, queued]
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
    - "mvn:io.github.camelserial:camel-gtd:@project.version@"
  template:
    from:
      uri: kamelet:source
      steps:
        - to:
            uri: "gtd:{{bus}}"
            parameters:
              # Camel cannot leave out a RAW() that is optional, so the default of those is a text.
              mode: "{{?mode}}"
              charset: "{{?charset}}"
              columns: "{{?columns}}"
              lineCount: "{{?lineCount}}"
              overflow: "{{?overflow}}"
              pageTime: "{{?pageTime}}"
              layer: "{{?layer}}"
              validFor: "{{?validFor}}"
              fallbackText: "RAW({{fallbackText}})"
              waitFor: "{{?waitFor}}"
              json: "{{?json}}"
              timeout: "{{?timeout}}"
