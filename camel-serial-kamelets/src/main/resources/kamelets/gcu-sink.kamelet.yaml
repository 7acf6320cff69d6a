apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: gcu-sink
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
    title: GCU Sign Sink
    description: Shows the body on a GCU passenger sign, and keeps it there. Line feeds part rows, and tabs the cells of a row.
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
        description: The device's address, or all for a broadcast. By default the header CamelGcuAddress gives it.
        type: string
        default: "{{?camelserial.omitted}}"
      columns:
        title: Columns
        description: "The pixel columns of a row's tab-separated cells, such as 0-23,28-150,154-191:right, or auto to work them out from the font."
        type: string
        default: "{{?camelserial.omitted}}"
        example: "0-23,28-150,154-191:right"
      align:
        title: Align
        description: Where a text sits in its line or column. By default left.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [left, right, center, scroll]
      line:
        title: Line
        description: The line that a text is for, from 0. Without it and lineCount, a text is the whole page.
        type: integer
        default: "{{?camelserial.omitted}}"
      page:
        title: Page
        description: The page of a text, 0 to 9.
        type: integer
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
      font:
        title: Font
        description: The sign's font file, as serialctl measure prints it.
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
      width:
        title: Width
        description: The sign's width in pixels, for fitting and aligning text, and for a simulated sign. By default 192.
        type: integer
        default: "{{?camelserial.omitted}}"
      lines:
        title: Lines
        description: The sign's number of lines. By default the sign is asked, and 8 is assumed if it does not say.
        type: integer
        default: "{{?camelserial.omitted}}"
      link:
        title: Link
        description: The link layer. The DIN links are unconfirmed. By default mis1.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [mis1, din-a, din-c, din-d]
      broadcastAddress:
        title: Broadcast Address
        description: The address that all signs on link mis1 listen to, for address=all. It is not documented.
        type: integer
        default: "{{?camelserial.omitted}}"
      group:
        title: Group
        description: The byte ahead of each telegram, for signs that are switched to expect one. After a reset it is 16.
        type: integer
        default: "{{?camelserial.omitted}}"
      acknowledge:
        title: Acknowledge
        description: "False for a sign that never answers: no polling, no queries, and the outcome SENT. By default true."
        type: boolean
        default: "{{?camelserial.omitted}}"
      hostTimeout:
        title: Host Timeout
        description: Has the sign go blank by itself when the host has been gone that long, in steps of half a second. The driver feeds it with keep-alives.
        type: string
        default: "{{?camelserial.omitted}}"
      pollInterval:
        title: Poll Interval
        description: How often the sign is asked for its reports; 0 for never. By default 1s.
        type: string
        default: "{{?camelserial.omitted}}"
      verifyInterval:
        title: Verify Interval
        description: How often the sign's lines are read back in idle time, to mend what differs. By default never.
        type: string
        default: "{{?camelserial.omitted}}"
      charset:
        title: Charset
        description: The sign's character set, such as IBM850. By default code page 437 with the Geavision symbols.
        type: string
        default: "{{?camelserial.omitted}}"
      timeout:
        title: Timeout
        description: How long to wait for an answer, from the end of sending.
        type: string
        default: "{{?camelserial.omitted}}"
  dependencies:
    - camel:kamelet
    - "mvn:io.github.camelserial:camel-gcu:@project.version@"
  template:
    from:
      uri: kamelet:source
      steps:
        - to:
            uri: "gcu:{{bus}}"
            parameters:
              # Camel cannot leave out a RAW() that is optional, so the default of those is a text.
              address: "{{?address}}"
              columns: "{{?columns}}"
              align: "{{?align}}"
              line: "{{?line}}"
              page: "{{?page}}"
              lineCount: "{{?lineCount}}"
              overflow: "{{?overflow}}"
              pageTime: "{{?pageTime}}"
              font: "{{?font}}"
              layer: "{{?layer}}"
              validFor: "{{?validFor}}"
              fallbackText: "RAW({{fallbackText}})"
              waitFor: "{{?waitFor}}"
              priority: "{{?priority}}"
              json: "{{?json}}"
              width: "{{?width}}"
              lines: "{{?lines}}"
              link: "{{?link}}"
              broadcastAddress: "{{?broadcastAddress}}"
              group: "{{?group}}"
              acknowledge: "{{?acknowledge}}"
              hostTimeout: "{{?hostTimeout}}"
              pollInterval: "{{?pollInterval}}"
              verifyInterval: "{{?verifyInterval}}"
              charset: "{{?charset}}"
              timeout: "{{?timeout}}"
