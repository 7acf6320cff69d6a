apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: timetable-source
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
    title: Timetable Source
    description: Emits the next departures of a stop whenever they change, as rows of tab-separated text that a sign can show.
    type: object
    required: [source]
    # Without a default, Camel would fill an omitted property from the environment, where LINES and COLUMNS are common.
    # Nothing defines camelserial.omitted, so Camel leaves an option with that default out.
    properties:
      source:
        title: Source
        description: A GTFS zip file, folder or URL; with format=siri, a SIRI Stop Monitoring file or URL.
        type: string
        example: feed.zip
      stop:
        title: Stop
        description: The id or whole name of a stop, or of a station with all its platforms. For SIRI, by default all that it has.
        type: string
        default: ""
        example: Market Square
      format:
        title: Format
        description: What the source holds. By default gtfs.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [gtfs, siri]
      realtime:
        title: Realtime
        description: GTFS-Realtime files or URLs, separated by commas.
        type: string
        default: ""
        format: password
        x-descriptors: ["urn:camel:group:credentials"]
      content:
        title: Content
        description: What the body holds. By default departures.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [departures, alerts, arrivals, countdown]
      rows:
        title: Rows
        description: How many departures are shown, or how many rows a page of alerts has. By default 6.
        type: integer
        default: "{{?camelserial.omitted}}"
      cells:
        title: Cells
        description: The cells of a row. Others are platform, scheduled, minutes, delay, via, origin and mode. By default line,destination,time.
        type: string
        default: "{{?camelserial.omitted}}"
      stops:
        title: Stops
        description: Several stops for one board, separated by commas.
        type: string
        default: "{{?camelserial.omitted}}"
      leadTime:
        title: Lead Time
        description: Hides what leaves sooner than this, such as 3m.
        type: string
        default: "{{?camelserial.omitted}}"
      perLine:
        title: Per Line
        description: The most rows for each line and destination.
        type: integer
        default: "{{?camelserial.omitted}}"
      request:
        title: Request
        description: How a SIRI server is asked. By default get.
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [get, post, soap]
      names:
        title: Names
        description: For SIRI, a GTFS feed with the names that the server does not give.
        type: string
        default: "{{?camelserial.omitted}}"
      font:
        title: Font
        description: The sign's font file. With it, widths are pixels.
        type: string
        default: "{{?camelserial.omitted}}"
      widths:
        title: Widths
        description: The characters that each cell holds, such as 4,20,5, or a row of alerts. By default, and with 0, any number.
        type: string
        default: "{{?camelserial.omitted}}"
      lines:
        title: Lines
        description: The lines to show, separated by commas. By default all.
        type: string
        default: ""
      platforms:
        title: Platforms
        description: The platform codes or stop ids to show, separated by commas. By default all.
        type: string
        default: ""
      direction:
        title: Direction
        description: "The direction to show: 0 or 1 in GTFS, a DirectionRef in SIRI. By default all."
        type: string
        default: ""
      language:
        title: Language
        description: The language of names and alerts, such as de, where the feed has it.
        type: string
        default: "{{?camelserial.omitted}}"
      abbreviations:
        title: Abbreviations
        description: "Words to shorten where a text is too wide, such as Market:Mkt,Garden:Gdn. They go before the usual ones."
        type: string
        default: ""
      minText:
        title: Min Text
        description: The word after a number of minutes. By default min.
        type: string
        default: "min"
      nowText:
        title: Now Text
        description: What the minutes cell says in the last minute. By default now.
        type: string
        default: "now"
      cancelledText:
        title: Cancelled Text
        description: The remark on a cancelled departure. By default cancelled.
        type: string
        default: "cancelled"
      noDeparturesText:
        title: No Departures Text
        description: What shows when nothing leaves in the next 24 hours. By default No departures.
        type: string
        default: "No departures"
      tomorrowText:
        title: Tomorrow Text
        description: The remark on a departure of the next day. By default tomorrow.
        type: string
        default: "tomorrow"
      json:
        title: JSON
        description: Whether the body is a JSON array instead of rows of text.
        type: boolean
        default: "{{?camelserial.omitted}}"
      period:
        title: Period
        description: How long an unchanged page waits before it is emitted again. By default 30s.
        type: string
        default: "{{?camelserial.omitted}}"
      pollInterval:
        title: Poll Interval
        description: How often live data is read. By default 20s.
        type: string
        default: "{{?camelserial.omitted}}"
      at:
        title: At
        description: "Starts the clock at this local time, such as 2025-03-15T07:00, to try a feed of another day."
        type: string
        default: "{{?camelserial.omitted}}"
      cache:
        title: Cache
        description: The folder for the last good copy of a timetable from a URL. By default camel-timetable in the user's cache folder.
        type: string
        default: ""
      secretHeaders:
        title: Secret Headers
        description: "Request headers for the source's URL, such as X-Api-Key: abc, separated by commas."
        type: string
        default: ""
        format: password
        x-descriptors: ["urn:camel:group:credentials"]
      requestorRef:
        title: Requestor Reference
        description: Who asks a SIRI server, in a request by post or soap. It is often the key.
        type: string
        default: ""
        format: password
        x-descriptors: ["urn:camel:group:credentials"]
      secretQuery:
        title: Secret Query
        description: A query to add to the source's URL.
        type: string
        default: ""
        format: password
        x-descriptors: ["urn:camel:group:credentials"]
      realtimeSecretHeaders:
        title: Realtime Secret Headers
        description: "Request headers for all realtime URLs, such as X-Api-Key: abc, separated by commas."
        type: string
        default: ""
        format: password
        x-descriptors: ["urn:camel:group:credentials"]
      realtimeSecretQuery:
        title: Realtime Secret Query
        description: A query to add to all realtime URLs.
        type: string
        default: ""
        format: password
        x-descriptors: ["urn:camel:group:credentials"]
  dependencies:
    - camel:kamelet
    - "mvn:io.github.camelserial:camel-timetable:@project.version@"
  template:
    from:
      uri: "timetable:{{source}}"
      parameters:
        # Camel cannot leave out a RAW() that is optional, so the default of those is a text.
        stop: "RAW({{stop}})"
        format: "{{?format}}"
        realtime: "RAW({{realtime}})"
        content: "{{?content}}"
        rows: "{{?rows}}"
        cells: "{{?cells}}"
        stops: "{{?stops}}"
        leadTime: "{{?leadTime}}"
        perLine: "{{?perLine}}"
        request: "{{?request}}"
        names: "{{?names}}"
        font: "{{?font}}"
        widths: "{{?widths}}"
        lines: "RAW({{lines}})"
        platforms: "RAW({{platforms}})"
        direction: "RAW({{direction}})"
        language: "{{?language}}"
        abbreviations: "RAW({{abbreviations}})"
        minText: "RAW({{minText}})"
        nowText: "RAW({{nowText}})"
        cancelledText: "RAW({{cancelledText}})"
        noDeparturesText: "RAW({{noDeparturesText}})"
        tomorrowText: "RAW({{tomorrowText}})"
        json: "{{?json}}"
        period: "{{?period}}"
        pollInterval: "{{?pollInterval}}"
        at: "{{?at}}"
        cache: "RAW({{cache}})"
        secretHeaders: "RAW({{secretHeaders}})"
        requestorRef: "RAW({{requestorRef}})"
        secretQuery: "RAW({{secretQuery}})"
        realtimeSecretHeaders: "RAW({{realtimeSecretHeaders}})"
        realtimeSecretQuery: "RAW({{realtimeSecretQuery}})"
      steps:
        - to: kamelet:sink
