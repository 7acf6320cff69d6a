apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: signs-source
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
    title: Sign Network Source
    description: Runs a network of signs, and emits the events of its signs, notices and inventory, as JSON.
    type: object
    required: [file]
    # Without a default, Camel would fill an omitted property from the environment, where LINES and COLUMNS are common.
    # Nothing defines camelserial.omitted, so Camel leaves an option with that default out.
    properties:
      file:
        title: File
        description: The network's YAML file.
        type: string
        example: network.yaml
      events:
        title: Events
        description: "The events to emit, separated by commas. By default all, except shown."
        type: string
        default: "{{?camelserial.omitted}}"
  types:
    out:
      mediaType: application/json
  dependencies:
    - camel:kamelet
    - "mvn:io.github.camelserial:camel-signs:@project.version@"
  template:
    from:
      uri: "signs:{{file}}"
      parameters:
        events: "{{?events}}"
        json: true
      steps:
        - to: kamelet:sink
