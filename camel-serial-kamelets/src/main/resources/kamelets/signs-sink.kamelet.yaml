apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: signs-sink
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
    title: Sign Network Sink
    description: Runs a network of signs, and posts the body to some of them as a notice. An empty body withdraws it. The header CamelSignsId can name the notice.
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
      to:
        title: To
        description: "The signs, such as all, mill-1, tag:north or line:S1. By default the header CamelSignsTo gives them."
        type: string
        default: "{{?camelserial.omitted}}"
      layer:
        title: Layer
        description: "The notice's layer, 1 to 9. A higher one covers lower ones. By default 5."
        type: integer
        default: "{{?camelserial.omitted}}"
      area:
        title: Area
        description: "Whether the notice takes the whole page or only the last line. By default page."
        type: string
        default: "{{?camelserial.omitted}}"
        enum: [page, lastLine]
      validFor:
        title: Valid For
        description: "How long the notice holds, such as 2h. By default until it is withdrawn."
        type: string
        default: "{{?camelserial.omitted}}"
      days:
        title: Days
        description: "The days on which the notice shows, such as mon-fri. By default all."
        type: string
        default: "{{?camelserial.omitted}}"
      hours:
        title: Hours
        description: "The hours in which the notice shows, such as 06:00-09:00. By default all."
        type: string
        default: "{{?camelserial.omitted}}"
      json:
        title: JSON
        description: "Whether the body is a notice in JSON rather than a text."
        type: boolean
        default: "{{?camelserial.omitted}}"
  dependencies:
    - camel:kamelet
    - "mvn:io.github.camelserial:camel-signs:@project.version@"
  template:
    from:
      uri: kamelet:source
      steps:
        - to:
            uri: "signs:{{file}}"
            parameters:
              to: "{{?to}}"
              layer: "{{?layer}}"
              area: "{{?area}}"
              validFor: "{{?validFor}}"
              days: "{{?days}}"
              hours: "{{?hours}}"
              json: "{{?json}}"
