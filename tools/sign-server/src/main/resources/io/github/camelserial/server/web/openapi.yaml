openapi: 3.0.3
info:
  title: Sign server
  version: "1"
  description: >-
    A network of signs. A time is such as 2030-01-31T12:00+01:00; one without an offset is in the network's zone.
    What is not known is left out of an answer.
servers: [{url: /api}]
security: [{basic: []}]
paths:
  /signs:
    get:
      summary: The signs, and what each should show now
      parameters: [&to {name: to, in: query, description: "Which signs, such as tag:north. By default all.", schema: {type: string}}]
      responses:
        "200": {description: The signs, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Sign"}}}}}
        default: &error {$ref: "#/components/responses/Error"}
  /signs/{id}:
    get:
      summary: One sign
      parameters: [&id {name: id, in: path, required: true, schema: {type: string}}]
      responses:
        "200": {description: The sign, content: {application/json: {schema: {$ref: "#/components/schemas/Sign"}}}}
        default: *error
  /signs/{id}/history:
    get:
      summary: What a sign showed at an instant, by default now; with from, each change in a time
      parameters:
        - *id
        - {name: at, in: query, schema: {type: string}}
        - {name: from, in: query, schema: {type: string}}
        - &until {name: until, in: query, description: By default now., schema: {type: string}}
      responses:
        "200":
          description: One entry, or with from a list
          content:
            application/json:
              schema: {oneOf: [{$ref: "#/components/schemas/Showing"}, {type: array, items: {$ref: "#/components/schemas/Showing"}}]}
        default: *error
  /signs/{id}/surface:
    get:
      summary: A sign's size and font, for drawing its text
      parameters: [*id]
      responses:
        "200": {description: The surface, content: {application/json: {schema: {$ref: "#/components/schemas/Surface"}}}}
        default: *error
  /availability:
    get:
      summary: How much of a time each sign has answered
      parameters:
        - *to
        - {name: sign, in: query, description: "One sign in place of to, which may be a retired one.", schema: {type: string}}
        - &from {name: from, in: query, required: true, schema: {type: string}}
        - *until
        - {name: format, in: query, description: "As the header Accept: text/csv.", schema: {type: string, enum: [csv]}}
      responses:
        "200":
          description: A row for each sign
          content:
            application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Availability"}}}
            text/csv: {schema: {type: string}}
        default: *error
  /notices:
    get:
      summary: The notices that show, or are still to
      responses:
        "200": {description: The notices, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Notice"}}}}}
        default: *error
  /notices/{id}:
    parameters: [*id]
    get:
      summary: One notice
      responses: &notice
        "200": {description: The notice, content: {application/json: {schema: {$ref: "#/components/schemas/Notice"}}}}
        default: *error
    put:
      summary: Posts a notice, in place of any with that id. It is stored before the answer comes. For operators.
      requestBody: &posted {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Notice"}}}}
      responses: *notice
    delete:
      summary: Withdraws a notice. For operators.
      responses: *notice
  /preview:
    post:
      summary: How each model of sign would show a notice. Nothing is posted.
      requestBody: *posted
      responses:
        "200": {description: One for each model, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Preview"}}}}}
        default: *error
  /coverage:
    get:
      summary: On how many of its signs each notice is confirmed
      responses:
        "200": {description: One for each notice, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Coverage"}}}}}
        default: *error
  /choices:
    get:
      summary: Up to 20 lines, tags, stops and signs that have the words of a search
      parameters: [{name: search, in: query, schema: {type: string}}]
      responses:
        "200": {description: The choices, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Choice"}}}}}
        default: *error
  /history:
    get:
      summary: Who posted and withdrew which notices
      parameters: [*from, *until]
      responses:
        "200": {description: The oldest first, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/NoticeChange"}}}}}
        default: *error
  /openapi.json:
    get:
      summary: This description
      responses:
        "200": {description: OpenAPI 3.0}
components:
  securitySchemes:
    basic: {type: http, scheme: basic}
  responses:
    Error:
      description: >-
        400 for bad input, 401 without a login, 403 for a user who is no operator or a request from another site, 404 for an
        unknown sign or notice, 413 for a body over 64 KiB, 429 after failed logins, and 503 while the store is away.
        A standby answers 307 with the address of the active node.
      content: {application/json: {schema: {type: object, properties: {error: {type: string}}}}}
  schemas:
    Sign:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        tags: {type: array, items: {type: string}}
        online: {type: boolean}
        text: {type: string, description: "Tabs between cells, line feeds between rows, form feeds between pages."}
        layer: {type: integer}
        confirmed: {type: boolean, description: Whether the sign has acknowledged that text.}
        faults: {type: array, items: {type: object, properties: {kind: {type: string}, message: {type: string}, page: {type: integer}, line: {type: integer}}}}
        error: {type: string, description: "A mistake in the inventory, with its line."}
    Showing:
      type: object
      properties:
        since: {type: string, format: date-time}
        text: {type: string, description: What the sign had last confirmed.}
        layer: {type: integer}
        online: {type: boolean}
        faults: {type: array, items: {type: string}}
    Surface:
      type: object
      properties:
        device: {type: string, enum: [gcu, gtd, meandr]}
        lines: {type: integer}
        width: {type: integer, description: In pixels.}
        font: {type: array, items: {type: string}, description: 'The usual width, and then others with their characters, as in ["6", "3:il"].'}
        columns: {type: string}
    Availability:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        share: {type: number, description: "From 0 to 1, of the time of which that is known."}
        outages: {type: integer}
        onlineSeconds: {type: integer}
        offlineSeconds: {type: integer}
        unknownSeconds: {type: integer}
    Notice:
      type: object
      required: [to, text]
      properties:
        id: {type: string, readOnly: true}
        to: {type: string, example: "line:S1, tag:north"}
        text: {oneOf: [{type: string}, {type: array, items: {type: string}}], description: Several show in turn.}
        layer: {type: integer, minimum: 1, maximum: 9, default: 5}
        area: {type: string, enum: [page, lastLine], default: page}
        from: {type: string}
        until: {type: string}
        validFor: {type: string, example: 2h, writeOnly: true}
        days: {type: string, example: mon-fri}
        hours: {type: string, example: "06:00-09:00"}
        zone: {type: string, example: Europe/Berlin}
    Preview:
      type: object
      properties:
        signs: {type: array, items: {type: string}}
        device: {type: string}
        pages: {type: array, items: {type: string}, description: Empty if these signs cannot show it.}
    Coverage:
      type: object
      properties:
        id: {type: string}
        showing: {type: boolean}
        signs: {type: integer}
        confirmed: {type: integer}
        covered: {type: integer, description: Those that show a higher layer.}
        sent: {type: integer, description: Those that never answer.}
        lacking: {type: array, items: {type: string}}
    Choice:
      type: object
      properties:
        to: {type: string}
        kind: {type: string, enum: [all, line, tag, stop, id]}
        name: {type: string}
        signs: {type: integer}
    NoticeChange:
      type: object
      properties:
        at: {type: string, format: date-time}
        action: {type: string, enum: [posted, withdrawn]}
        id: {type: string}
        user: {type: string}
        notice: {type: string, description: Its fields in JSON.}
