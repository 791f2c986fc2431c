openapi: 3.1.0
info:
  title: gaugebench
  version: "1"
  description: >-
    A size is a decimal string, never a JSON number. Empty fields are left out; expect new ones. Once an account exists,
    GET needs a viewer, other methods under /benches, /lots/decide and /lots/order an inspector, and all else an engineer. An action under
    /benches, other than take and acknowledge, is done once for each Idempotency-Key header. A hub names a bench
    NODE/BENCH, written NODE%2FBENCH in a path. Of the actions under /benches it has acknowledge alone, and it has no
    /instruments, /block-sets, /procedures, /verifications, /studies, /lots/proposals or /lots/switch.
servers: [{url: /api/v1}]
security: [{token: []}, {session: []}, {}]

paths:
  /health:
    get:
      summary: 200 while readings can be recorded, else 503 with the cause
      security: []
      responses:
        "200": {description: Well, content: {application/json: {schema: {properties: {status: {const: ok}, last: &int {type: integer},
          not_before: &not-before {type: string, format: date-time, description: "The journal's latest time, while the clock is well behind it"}}}}}}
        default: &error {$ref: "#/components/responses/Error"}
  /clock/confirm:
    post:
      summary: Say that the clock is right, although the journal has a later time. 409 if it has none
      responses: {"200": {$ref: "#/components/responses/Events"}, default: *error}
  /openapi.yaml:
    get:
      summary: This description
      responses: {"200": {description: OpenAPI 3.1, content: {application/yaml: {}}}, default: *error}
  /gauges:
    get:
      summary: The gauges and their present states. A hub gives each one's node, name, bench, state, message and silent
      responses:
        "200": {description: The gauges, content: {application/json: {schema: {properties: {gauges: {type: array, items: {$ref: "#/components/schemas/Gauge"}}}}}}}
        default: *error
  /nodes:
    get:
      summary: At a hub, how the plant stands
      responses:
        "200":
          description: The nodes, by name
          content:
            application/json:
              schema:
                required: [backlog, nodes, aside]
                properties:
                  trouble: {type: string, description: Why the hub takes nothing in}
                  backlog: {type: integer, description: Messages that wait for the hub at the broker}
                  nodes: {type: array, items: {$ref: "#/components/schemas/Node"}}
                  retired: {type: array, description: The names of the retired nodes. They are not in nodes, items: {type: string}}
                  aside: {type: array, description: The latest first, items: {$ref: "#/components/schemas/Aside"}}
        default: *error
  /nodes/{node}/retire:
    parameters:
      - {name: node, in: path, required: true, schema: {type: string}}
    post:
      summary: At a hub, stop expecting a silent node until it is heard again. Its events stay. One that reports gets 409
      responses:
        "200": {description: The node is retired, content: {application/json: {schema: {properties: {node: {type: string}}}}}}
        default: *error
  /plant:
    get:
      summary: At a node, how it stands with its plant. Elsewhere 404
      responses: {"200": {description: The node, content: {application/json: {schema: {$ref: "#/components/schemas/Uplink"}}}}, default: *error}
  /parts:
    get:
      summary: The parts, and the files that were refused
      responses:
        "200":
          description: The parts folder
          content:
            application/json:
              schema:
                properties:
                  parts: {type: array, items: {$ref: "#/components/schemas/Part"}}
                  broken: {type: array, items: {properties: {file: &text {type: string}, message: *text}}}
        default: *error
  /parts/{id}:
    parameters:
      - {name: id, in: path, required: true, schema: *text}
    get:
      summary: A part with its file's text. A broken file is refused, but with its ETag
      responses: &partFile
        "200":
          description: The part
          headers: {ETag: {description: The version of its file, schema: *text}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Part"}}}
        default: *error
    put:
      summary: Create a part, or replace the version named in If-Match
      parameters:
        - &ifMatch {name: If-Match, in: header, description: "The ETag of a part that exists: 412 if outdated, 428 if missing", schema: *text}
      requestBody: {required: true, content: {application/json: {schema: {required: [text], properties: {text: *text}}}}}
      responses: *partFile
    delete:
      summary: Delete the version of a part named in If-Match
      parameters: [*ifMatch]
      responses:
        "200":
          description: The file deleted
          content: {application/json: {schema: {properties: {file: *text}}}}
        default: *error
  /events:
    get:
      summary: A page of the journal
      parameters:
        - &after {name: after, in: query, schema: {type: integer, minimum: 0}}
        - &limit {name: limit, in: query, description: 5000 at most, schema: {type: integer, minimum: 0, default: 1000}}
      responses: &events {"200": {$ref: "#/components/responses/Events"}, default: *error}
  /stream:
    get:
      summary: A websocket of the events after a seq, then live ones. Each text message is a Message
      parameters: [*after]
      responses:
        "101": {description: The stream, content: {application/json: {schema: {$ref: "#/components/schemas/Message"}}}}
        default: *error

  /benches:
    get:
      summary: Where each bench stands
      responses:
        "200": {description: The benches, content: {application/json: {schema: {properties: {benches: {type: array, items: {$ref: "#/components/schemas/Bench"}}}}}}}
        default: *error
  /benches/{bench}:
    parameters: &bench [{name: bench, in: path, required: true, schema: *text}]
    get:
      summary: Where a bench stands
      responses: {"200": {description: The bench, content: {application/json: {schema: {$ref: "#/components/schemas/Bench"}}}}, default: *error}
  /benches/{bench}/start:
    parameters: *bench
    post:
      summary: Begin a run. The operator is the account unless one is named
      requestBody: {required: true, content: {application/json: {schema: {required: [part], properties: {part: *text, operator: &name {type: string, maxLength: 100}, lot: *name,
        lot_size: {type: integer, minimum: 1, description: "A lot that was begun keeps its size unless one is given. Once its sample is under way, that needs an engineer"},
        by_feature: {type: [boolean, integer], description: "How many pieces go feature by feature; true for the rest of the sample"}}}}}}
      responses: *events
  /benches/{bench}/goto:
    parameters: *bench
    post:
      summary: Make a feature due. Afterwards the first unmeasured feature is
      requestBody: {required: true, content: {application/json: {schema: {required: [feature], properties: {ordinal: *int, feature: *text}}}}}
      responses: *events
  /benches/{bench}/finish:
    parameters: *bench
    post:
      summary: Judge a begun piece as it stands, and go on to the next
      requestBody: {content: {application/json: {schema: {properties: {ordinal: *int}}}}}
      responses: *events
  /benches/{bench}/operator:
    parameters: *bench
    post:
      summary: Name the operator from now on. It is the account unless one is named
      requestBody: {content: {application/json: {schema: {properties: {operator: *name}}}}}
      responses: *events
  /benches/{bench}/park:
    parameters: *bench
    post: {summary: Set the run aside with its begun piece, responses: *events}
  /benches/{bench}/resume:
    parameters: *bench
    post:
      summary: Take up a run that is parked at this bench. The run in progress is parked
      requestBody: {required: true, content: {application/json: {schema: {required: [run], properties: {run: *int}}}}}
      responses: *events
  /benches/{bench}/enter:
    parameters: *bench
    post:
      summary: Type a reading, and optionally name the instrument that it was read from
      requestBody: {required: true, content: {application/json: {schema: {required: [value], properties: {value: {type: string, examples: ["29,975"]}, instrument: *text,
        repeat: {type: boolean, description: "A cable typed it twice in a moment. It counts, and is marked as suspect"}}}}}}
      responses: *events
  /benches/{bench}/take:
    parameters: *bench
    post:
      summary: Ask a gauge for a reading, which follows on the stream; or end a streamed sweep
      requestBody: {content: {application/json: {schema: {properties: {gauge: {type: string, description: Where several could answer}}}}}}
      responses: *events
  /benches/{bench}/serial:
    parameters: *bench
    post:
      summary: Name the piece in hand
      requestBody: {required: true, content: {application/json: {schema: {required: [piece], properties: {ordinal: *int, piece: *name}}}}}
      responses: *events
  /benches/{bench}/reinspect:
    parameters: *bench
    post:
      summary: Measure a piece again
      requestBody: {required: true, content: {application/json: {schema: {required: [piece], properties: {ordinal: *int, piece: *name,
        failed_only: {type: boolean, description: Carry over the features that passed}}}}}}
      responses: *events
  /benches/{bench}/remeasure:
    parameters: *bench
    post:
      summary: Measure one cell again
      requestBody: {required: true, content: {application/json: {schema: {required: [feature], properties: {ordinal: *int, feature: *text, section: *int, direction: *int, point: *int, reason: *text}}}}}
      responses: *events
  /benches/{bench}/note:
    parameters: *bench
    post:
      summary: Add a note to a piece
      requestBody: {required: true, content: {application/json: {schema: {required: [text], properties: {ordinal: *int, text: *text}}}}}
      responses: *events
  /benches/{bench}/skip:
    parameters: *bench
    post:
      summary: Leave a feature unmeasured
      requestBody: {content: {application/json: {schema: {properties: {ordinal: *int}}}}}
      responses: *events
  /benches/{bench}/undo:
    parameters: *bench
    post: {summary: "Withdraw the latest reading, skip, ending of a piece or re-inspection that is not begun", responses: *events}
  /benches/{bench}/end:
    parameters: *bench
    post: {summary: End the sweep under way, responses: *events}
  /benches/{bench}/confirm:
    parameters: *bench
    post: {summary: Accept the reading that was held back as implausible or as that of another stack, responses: *events}
  /benches/{bench}/stop:
    parameters: *bench
    post: {summary: End the run, responses: *events}
  /benches/{bench}/verify:
    parameters: *bench
    post:
      summary: Begin the verification of an instrument
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [instrument, set]
              properties:
                instrument: *text
                procedure: {type: string, description: The id of a saved procedure. It gives what the request leaves out}
                standard: &standard {enum: [din-863, din-862, jis-b-7503, jis-b-7503-small, gost-577-0, gost-577-1, gost-577-2]}
                mpe: &bands {type: string, description: "In place of the register's or the standard's", examples: ["0.03", "100=0.02 600=0.03"]}
                limits: &limits {$ref: "#/components/schemas/FigureLimits"}
                turn: &size {$ref: "#/components/schemas/Size"}
                read_to: *size
                faces: {description: As found, properties: {flatness: *size, parallelism: *size}}
                reading_unit: {enum: [mm, in], description: Of the run's readings and so of a bare number typed; mm unless given}
                set: {type: string, description: A block set's id in the register or a built-in name}
                series: {enum: [five, ten]}
                points: {type: array, items: *size}
                hysteresis_limit: *size
                base: *size
                conditions: {properties: {temperature: &number {type: number}, humidity: *number, soak_hours: *number}}
                budget: &budget {type: array, items: {properties: {name: *text, distribution: *text, width: *size, per_block: *size, ppm: *number}}}
                lab: *text
                customer: *text
                approver: *text
                operator: *name
      responses: *events
  /benches/{bench}/study:
    parameters: *bench
    post:
      summary: Begin a gauge study
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [kind, instrument]
              properties:
                kind: &study-kind {enum: [grr, type1]}
                instrument: *text
                appraisers: {type: array, items: *name}
                parts: {type: integer, description: 10 unless given}
                trials: {type: integer, description: 3 unless given; for type1 the number of readings and 50}
                reference: *size
                tolerance: *size
                seed: {type: integer, description: The same seed gives the same order}
                operator: *name
      responses: *events

  /instruments:
    get:
      summary: The register's instruments
      responses:
        "200": {description: The instruments, content: {application/json: {schema: {properties: {instruments: {type: array, items: {$ref: "#/components/schemas/Standing"}}}}}}}
        default: *error
    post:
      summary: Add an instrument
      requestBody: &instrument {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Instrument"}}}}
      responses: &standing {"200": {description: The instrument, content: {application/json: {schema: {$ref: "#/components/schemas/Standing"}}}}, default: *error}
  /instruments/{id}:
    parameters: &id [{name: id, in: path, required: true, schema: *text}]
    get: {summary: An instrument, responses: *standing}
    put: {summary: Replace an instrument's record, requestBody: *instrument, responses: *standing}
  /instruments/{id}/verifications:
    parameters: *id
    get:
      summary: An instrument's verifications
      responses:
        "200": {description: Its history, content: {application/json: {schema: {properties: {verifications: {type: array, items: &verified {$ref: "#/components/schemas/Verified"}}}}}}}
        default: *error
  /instruments/{id}/studies:
    parameters: *id
    get:
      summary: An instrument's gauge studies, the latest first
      responses:
        "200": {description: Its studies, content: {application/json: {schema: {properties: {studies: {type: array, items: {properties: {seq: *int, date: *text, kind: *study-kind, verdict: *text}}}}}}}}
        default: *error
  /block-sets:
    get:
      summary: The register's sets of gauge blocks
      responses:
        "200": {description: The sets, content: {application/json: {schema: {properties: {block_sets: {type: array, items: &dated-set {$ref: "#/components/schemas/BlockSetStanding"}}}}}}}
        default: *error
    post:
      summary: Add a set
      requestBody: &set {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/BlockSet"}}}}
      responses: &set-answer {"200": {description: The set, content: {application/json: {schema: *dated-set}}}, default: *error}
  /block-sets/{id}:
    parameters: *id
    get: {summary: A set, responses: *set-answer}
    put: {summary: Replace a set's record, requestBody: *set, responses: *set-answer}
  /procedures:
    get:
      summary: The register's saved procedures
      responses:
        "200": {description: The procedures, content: {application/json: {schema: {properties: {procedures: {type: array, items: &procedure {$ref: "#/components/schemas/Procedure"}}}}}}}
        default: *error
    post:
      summary: Save a procedure
      requestBody: &procedure-body {required: true, content: {application/json: {schema: *procedure}}}
      responses: &procedure-answer {"200": {description: The procedure, content: {application/json: {schema: *procedure}}}, default: *error}
  /procedures/{id}:
    parameters: *id
    get: {summary: A procedure, responses: *procedure-answer}
    put: {summary: Replace a procedure's record, requestBody: *procedure-body, responses: *procedure-answer}
  /verifications/{seq}:
    parameters: &seq [{name: seq, in: path, required: true, schema: *int}]
    get:
      summary: A verification and the run that made it
      responses:
        "200": {description: Two events, content: {application/json: {schema: {properties: {verification: {$ref: "#/components/schemas/VerificationEvent"}, run: {$ref: "#/components/schemas/RunEvent"}}}}}}
        default: *error
  /studies/{seq}:
    parameters: *seq
    get:
      summary: A gauge study and the run that made it
      responses:
        "200": {description: Two events, content: {application/json: {schema: {properties: {study: {$ref: "#/components/schemas/StudyEvent"}, run: {$ref: "#/components/schemas/RunEvent"}}}}}}
        default: *error
  /verifications/{seq}/recall:
    parameters: *seq
    get:
      summary: The pieces that a failed instrument judged
      parameters: [*after, *limit]
      responses: {"200": {description: A page of them, content: {application/json: {schema: {$ref: "#/components/schemas/Recall"}}}}, default: *error}

  /charts:
    get:
      summary: The live control charts, or the retired ones
      parameters: [{name: retired, in: query, schema: {type: boolean}}]
      responses:
        "200": {description: Their latest records, content: {application/json: {schema: {properties: {charts: {type: array, items: &chart-record {$ref: "#/components/schemas/ChartEvent"}}}}}}}
        default: *error
    post:
      summary: Freeze a new chart's limits
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [part]
              properties:
                part: *text
                feature: *text
                figure: &figure {enum: [mean, smallest, largest, ovality, taper, barrel, saddle, profile, cylindricity, value, defective]}
                bench: *text
                kind: &chart-kind {enum: [individuals, xbar-r, xbar-s, p]}
                subgroup: *int
                rules: &rules {type: array, items: {type: integer, minimum: 1, maximum: 8}}
                baseline: &baseline {properties: {first: *int, latest: *int, lot: *text, from: *text, to: *text, center: *text, sigma: *text}}
      responses: &charted
        "200": {description: The chart event, content: {application/json: {schema: *chart-record}}}
        default: *error
  /charts/{chart}:
    parameters: &chart-number [{name: chart, in: path, required: true, schema: *int}]
    get:
      summary: A chart's latest points, their capability, and its signals
      responses:
        "200":
          description: The chart
          content:
            application/json:
              schema:
                properties:
                  chart: *chart-record
                  points: {type: array, items: {type: object}}
                  pieces: *int
                  left_out: *int
                  capability: {type: object}
                  warnings: {type: array, items: *text}
                  signals: &signals {type: array, items: {allOf: [{$ref: "#/components/schemas/SignalEvent"}],
                    properties: {open: {type: boolean}, acknowledged: {$ref: "#/components/schemas/AcknowledgeEvent"}}}}
        default: *error
  /charts/{chart}/rebase:
    parameters: *chart-number
    post:
      summary: Freeze new limits for a chart
      requestBody: {content: {application/json: {schema: {properties: {rules: *rules, baseline: *baseline}}}}}
      responses: *charted
  /charts/{chart}/retire:
    parameters: *chart-number
    post: {summary: Stop watching a chart, responses: *charted}
  /benches/{bench}/signals:
    parameters: *bench
    get:
      summary: Each chart's latest signal that waits for a cause at a bench
      responses:
        "200": {description: The signals, content: {application/json: {schema: {properties: {signals: *signals}}}}}
        default: *error
  /benches/{bench}/acknowledge:
    parameters: *bench
    post:
      summary: Give the cause of a signal, and of its chart's earlier open ones at the bench
      requestBody: {required: true, content: {application/json: {schema: {required: [signal, cause], properties: {signal: *int, cause: *text}}}}}
      responses: *events
  /pieces:
    get:
      summary: The judged pieces that match, newest first. A name matches in any case
      parameters:
        - {name: part, in: query, schema: *text}
        - {name: lot, in: query, schema: *text}
        - {name: piece, in: query, schema: *text}
        - {name: operator, in: query, schema: *text}
        - {name: bench, in: query, schema: *text}
        - {name: node, in: query, description: At a hub, schema: *text}
        - {name: instrument, in: query, description: An id in the register or a gauge's name, schema: *text}
        - {name: verdict, in: query, schema: {enum: [pass, doubt, incomplete, fail, rework, scrap]}}
        - {name: run, in: query, schema: *int}
        - {name: from, in: query, description: The first day in the daemon's time zone, schema: {type: string, format: date}}
        - {name: to, in: query, description: The last day, schema: {type: string, format: date}}
        - &match {name: match, in: query, description: With partial a part of each name is enough, schema: {enum: [whole, partial], default: whole}}
        - {name: before, in: query, description: The next of the page before, schema: *int}
        - {name: limit, in: query, description: 5000 at most, schema: {type: integer, minimum: 1, default: 100}}
      responses:
        "200": {description: A page, content: {application/json: {schema: {properties: {next: *int, pieces: &summaries {type: array, items: {$ref: "#/components/schemas/PieceSummary"}}}}}}}
        default: *error
  /lots:
    get:
      summary: The lots that match, the one that was inspected last first. A name matches in any case
      parameters:
        - {name: part, in: query, schema: *text}
        - {name: lot, in: query, schema: *text}
        - {name: bad, in: query, description: "Rejected, held, with failed_later, or with a failed piece and no accepted sample", schema: {type: boolean}}
        - {name: from, in: query, description: The first of the days on which it was being inspected, schema: {type: string, format: date}}
        - {name: to, in: query, description: The last day, schema: {type: string, format: date}}
        - *match
        - {name: before, in: query, description: The next of the page before, schema: *int}
        - {name: limit, in: query, description: 1000 at most, schema: {type: integer, minimum: 1, default: 100}}
      responses:
        "200": {description: A page, content: {application/json: {schema: {properties: {next: *int, lots: {type: array, items: &lot {$ref: "#/components/schemas/Lot"}}}}}}}
        default: *error
  /lots/decide:
    post:
      summary: Accept, reject or hold a lot. A decision against the sample needs an engineer (403) and a reason (400)
      requestBody: {required: true, content: {application/json: {schema: {required: [part, lot, decision], properties: {part: *text, lot: *name,
        decision: &decision {enum: [accept, reject, hold]}, reason: *text, name: {type: string, description: Who decides where there are no accounts}}}}}}
      responses: *events
  /lots/order:
    post:
      summary: Say whom a lot is made for
      requestBody: {required: true, content: {application/json: {schema: {required: [part, lot], properties: {part: *text, lot: *name, customer: *text, order: *text}}}}}
      responses: *events
  /lots/proposals:
    get:
      summary: The parts for which the switching rules propose another inspection, or a stop
      responses:
        "200": {description: The proposals, content: {application/json: {schema: {properties: {proposals: {type: array, items: {properties: {part: *text,
          inspection: &inspection {enum: [normal, tightened, reduced]}, to: *inspection, stop: {type: boolean}}}}}}}}}
        default: *error
  /lots/switch:
    post:
      summary: Set the inspection of a part's next lots. Naming the present one declines a proposal
      requestBody: {required: true, content: {application/json: {schema: {required: [part, inspection], properties: {part: *text, inspection: *inspection, reason: *text}}}}}
      responses: *events
  /bins:
    get:
      summary: The bins of the good pieces that match, and the pairs that two grouped features make. It takes every filter of /pieces
      parameters:
        - {name: part, in: query, schema: *text}
        - {name: lot, in: query, schema: *text}
        - {name: mate_part, in: query, description: The part of the second feature if it is another, schema: *text}
        - {name: mate_lot, in: query, schema: *text}
        - {name: first, in: query, description: A grouped feature as PART/FEATURE, schema: *text}
        - {name: second, in: query, description: The one that it is assembled with, schema: *text}
      responses:
        "200":
          description: The counts
          content:
            application/json:
              schema:
                properties:
                  all: {type: boolean, description: False if only the newest 2000 good pieces were counted}
                  features: &sortings {type: array, items: {properties: {part: *text, feature: *text, name: *text, unit: *text,
                    bins: {type: array, items: {properties: {group: *int, min: *size, max: *size, pieces: *int}}}}}}
                  mates: *sortings
                  pairs: {properties: {first: *text, second: *text, total: *int,
                    groups: {type: array, items: {properties: {group: *int, first: *int, second: *int, pairs: *int}}}}}
        default: *error
  /export:
    get:
      summary: The judged pieces that match, as a file. If it fails part of the way, the connection is cut
      parameters:
        - {name: format, in: query, schema: {enum: [csv, xlsx, dfq, pdf, as9102, as9102-xlsx], default: csv}}
        - {name: separator, in: query, description: Of CSV, schema: {enum: [comma, semicolon, tab]}}
        - {name: decimal, in: query, description: Of CSV, schema: {enum: [point, comma]}}
        - {name: part, in: query, schema: *text}
        - {name: lot, in: query, schema: *text}
        - {name: piece, in: query, schema: *text}
        - {name: operator, in: query, schema: *text}
        - {name: bench, in: query, schema: *text}
        - {name: node, in: query, description: At a hub, schema: *text}
        - {name: instrument, in: query, schema: *text}
        - {name: verdict, in: query, schema: *text}
        - {name: run, in: query, schema: *int}
        - {name: from, in: query, schema: {type: string, format: date}}
        - {name: to, in: query, schema: {type: string, format: date}}
        - *match
      responses:
        "200": {description: The file, content: {"*/*": {}}}
        default: *error
  /pieces/{run}/{ordinal}:
    get:
      summary: A piece with its run and all its events
      parameters: [{name: run, in: path, required: true, schema: *int}, {name: ordinal, in: path, required: true, schema: *int}]
      responses:
        "200":
          description: The piece
          content:
            application/json:
              schema:
                allOf: [{$ref: "#/components/schemas/Outcome"}]
                properties:
                  {run: {$ref: "#/components/schemas/RunEvent"}, ordinal: *int, piece: *text, events: {type: array, items: {$ref: "#/components/schemas/Event"}},
                   undone: {type: array, items: *int}, original: {$ref: "#/components/schemas/PieceSummary"}, reinspections: *summaries}
        default: *error

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: From gaugebench user token}
    session: {type: apiKey, in: cookie, name: gaugebench8286, description: "The name ends in the port that the address has, if any."}
  responses:
    Events:
      description: Events that are on disk; after an action, those that it caused
      content:
        application/json:
          schema:
            properties:
              events: {type: array, items: {$ref: "#/components/schemas/Event"}}
              warnings: {type: array, items: *text, description: "After start and resume: what the inspector should know, such as a gauge that the bench lacks"}
    Error:
      description: A refusal
      content:
        application/json:
          schema:
            properties:
              error:
                required: [code, message]
                properties:
                  code: {enum: [invalid, unauthorized, forbidden, not_found, conflict, too_large, too_many, internal, unavailable]}
                  message: *text
  schemas:
    Size: {type: string, examples: ["29.975"]}
    Verdict: {enum: [pass, fail, doubt, incomplete]}
    Outcome: {properties: {verdict: &verdict {$ref: "#/components/schemas/Verdict"}, remedy: {enum: [rework, scrap]}}}
    Subject: {properties: {part: *text, piece: *text, feature: *text, section: *int, direction: *int, point: *int}}
    Gauge:
      properties:
        {name: *text, path: *text, protocol: *text, bench: *text, state: &state {enum: [connected, lost, error]}, message: *text, notice: *text,
         channel: *int, role: {enum: [gauge, pedal, barcode]}, can_ask: &flag {type: boolean}, streams: *flag,
         node: *text, silent: {type: boolean, description: "Its node is silent, so the state is the last one heard"}}
    Node:
      required: [node, stored, lag, silent]
      properties:
        node: *text
        stored: {type: integer, description: The node_seq of its last event at the hub}
        lag: {type: integer, description: Events that it had when last heard and the hub has not}
        heard: {type: string, format: date-time, description: Left out if not since the hub started}
        silent: *flag
        trouble: {type: string, description: "Why it cannot record or forward, or the hub cannot take its next events"}
        conflict: {type: string, description: Two journals have its name}
    Aside:
      description: A message that the hub could not take
      properties: {time: {type: string, format: date-time}, node: *text, subject: *text, cause: *text, file: {type: string, description: In the folder aside of the data folder}}
    Uplink:
      required: [node, waiting, stored]
      properties:
        node: *text
        waiting: {type: integer, description: Events that the broker has not taken}
        stored: {type: integer, description: The seq of the last event that a hub is known to have}
        heard: {type: string, format: date-time, description: When a hub last said so}
        trouble: {type: string, description: Why the broker takes no events}
        conflict: {type: string, description: A hub has another journal under this name}
    Limits:
      description: With an open side, only the designation, the unit and the limit that there is
      properties: {designation: *text, nominal: *size, upper: *size, lower: *size, min: *size, max: *size, tolerance: *size, unit: *text, kind: {enum: [shaft, hole]}, general: *text}
    Part:
      properties:
        {id: *text, name: *text, revision: *text, file: *text, unit: *text, form: *text, picture: *text, query: *int, text: *text, features: {type: array, items: {$ref: "#/components/schemas/Feature"}},
         aql: *text, level: *text, sampling: {enum: [z1.4, c0]}, sample: {type: integer, description: A fixed sample in place of an AQL},
         plant: {type: boolean, description: "At a node: it comes from the hub, and PUT and DELETE get 403"},
         overrides: {type: array, items: *text, description: The node's own files with its id}}
    Feature:
      properties:
        {id: *text, name: *text, type: {enum: [size, runout, face-runout, straightness, flatness, lobing, go-nogo, check, derived]}, limits: {$ref: "#/components/schemas/Limits"},
         kind: {enum: [shaft, hole]}, sections: *int, directions: *int, groups: *int, formula: *text, form_limits: &sizes {additionalProperties: *size}, gauge: *text, master: *size,
         sense: *int, guard: *size, other_unit: *text, points: *int, lobes: *int, vee: *size, k: *text, balloon: {type: array, items: {type: number}},
         every: *int, instruction: *text}
    Bench:
      properties:
        bench: *text
        run:
          type: [object, "null"]
          properties:
            {run: *int, started: &time {type: string, format: date-time}, part: *text, operator: *text, lot: *text, first: *int, verification: {type: object}, study: {type: object},
             lot_size: *int, sampling: &sampling {$ref: "#/components/schemas/SamplingPlan"}, by_feature: *int,
             tally: {properties: {good: *int, doubt: *int, incomplete: *int, failed: *int, rework: *int, scrap: *int, reinspected: *int, reinspected_good: *int}}}
        lot: *lot
        parked: {type: array, items: {properties: {run: *int, started: *time, part: *text, lot: *text, operator: *text, piece: *text}}}
        next: {type: [object, "null"], properties: {piece: *text, feature: *text, section: *int, direction: *int, point: *int}}
        last: {oneOf: [{$ref: "#/components/schemas/ReadingEvent"}, {type: "null"}]}
    SamplingPlan:
      properties: {scheme: {enum: [z1.4, c0]}, aql: *text, level: *text, inspection: *inspection, letter: *text, sample: *int, ac: *int, re: *int}
    Lot:
      allOf: [*sampling]
      properties:
        part: *text
        lot: *text
        started: *time
        time: {type: string, format: date-time, description: Of its latest run or verdict}
        customer: *text
        order: *text
        lot_size: *int
        pieces: {type: integer, description: "Workpieces, each once"}
        inspections: *int
        good_first: {type: integer, description: Pieces that passed their first inspection}
        good: {type: integer, description: Pieces that passed their latest}
        sampled: {type: integer, description: Pieces that have passed or failed}
        nonconforming: {type: integer, description: Those of them that failed before they ever passed}
        failed_later: {type: integer, description: "Pieces that passed first and failed their latest inspection. They do not change the result"}
        failing: {type: integer, description: "Pieces that have failed and have no verdict yet, perhaps in a parked run"}
        result: &result {enum: [open, accept, reject]}
        decision: *decision
        decided: {$ref: "#/components/schemas/DecisionEvent"}
    Instrument:
      properties:
        {id: *text, kind: {enum: [micrometer, caliper, indicator, bore_gauge, protractor, other]}, name: *text, serial: *text, from: *size, to: *size,
         resolution: *size, mpe: *size, interval: {type: integer, description: Months}, certified: &date {type: string, format: date}, gauge: *text, retired: *flag}
    Standing:
      allOf: [{$ref: "#/components/schemas/Instrument"}]
      properties: {status: &status {enum: [valid, due_soon, overdue, failed, unverified, retired]}, due: *date, last: *verified}
    Verified: {properties: {seq: *int, date: *date, verdict: *verdict, not_before: *date}}
    BlockSet:
      properties: {id: *text, name: *text, builtin: *text, blocks: {type: array, items: {properties: {nominal: *size, actual: *size, wear: *flag}}}, certificate: *text, due: *date, retired: *flag}
    BlockSetStanding: {allOf: [{$ref: "#/components/schemas/BlockSet"}], properties: {status: *status}}
    FigureLimits:
      description: A span stands in place of mpe, unless that is given too or comes from a standard
      properties: {span: *size, turn_span: *size, half_turn_span: *size, tenth_turn_span: *size, repeatability: *size, flatness: *size, parallelism: *size}
    Procedure:
      properties:
        {id: *text, kind: {enum: [micrometer, caliper, indicator]}, from: *size, to: *size, standard: *standard, series: {enum: [five, ten]},
         points: {type: array, items: *size}, mpe: *bands, hysteresis_limit: *size, limits: *limits, turn: *size, read_to: *size, base: *size, budget: *budget, retired: *flag}
    PieceSummary:
      allOf: [{$ref: "#/components/schemas/Outcome"}]
      properties: {seq: *int, time: *time, bench: *text, run: *int, ordinal: *int, part: *text, lot: *text, operator: *text, piece: *text,
        caution: &caution {enum: [failed, retired, overdue, out_of_range], description: The gravest reason to distrust an instrument that measured it}}
    Recall:
      properties:
        {instrument: *text, failed: *verified, since: *date, until: *date, counts: {additionalProperties: *int}, next: *int,
         pieces: {type: array, items: {$ref: "#/components/schemas/Recalled"}}}
    Recalled:
      allOf: [&outcome {$ref: "#/components/schemas/Outcome"}]
      properties:
        {seq: *int, time: *time, bench: *text, run: *int, ordinal: *int, part: *text, lot: *text, piece: *text, risk: {enum: [may_be_bad, may_be_good, stands]},
         features: {type: array, items: {properties: {feature: *text, name: *text, deviation: *text, value: *size, low: *size, high: *size, min: *size, max: *size, unit: *text}}}}

    Message:
      anyOf:
        - $ref: "#/components/schemas/Event"
        - properties: {type: {const: heartbeat}, last: *int, trouble: *text}
        - properties: {type: {const: needle}, bench: *text, gauge: *text, value: *size, unit: *text}
    Header:
      required: [seq, time, type]
      properties:
        seq: {type: integer, description: "1, 2, 3, ... without gaps"}
        time: *time
        type: *text
        bench: *text
        run: {type: integer, description: The seq of the run event}
        ordinal: {type: integer, description: The piece's place in its run}
        by: {type: string, description: The account that acted}
        key: {type: string, description: A digest of the idempotent request that caused it}
        not_before: *not-before
        node: {type: string, description: "At a hub, the node that recorded it. Every other number of an event is the hub's"}
        node_seq: {type: integer, description: Its seq in that node's journal}
        node_hash: {type: string, description: Its hash there}
    Event:
      oneOf:
        - $ref: "#/components/schemas/RunEvent"
        - $ref: "#/components/schemas/ReadingEvent"
        - $ref: "#/components/schemas/FeatureEvent"
        - $ref: "#/components/schemas/PieceEvent"
        - $ref: "#/components/schemas/VerificationEvent"
        - $ref: "#/components/schemas/StudyEvent"
        - $ref: "#/components/schemas/InstrumentEvent"
        - $ref: "#/components/schemas/BlockSetEvent"
        - $ref: "#/components/schemas/ProcedureEvent"
        - $ref: "#/components/schemas/SerialEvent"
        - $ref: "#/components/schemas/NoteEvent"
        - $ref: "#/components/schemas/UndoEvent"
        - $ref: "#/components/schemas/StopEvent"
        - $ref: "#/components/schemas/GotoEvent"
        - $ref: "#/components/schemas/FinishEvent"
        - $ref: "#/components/schemas/OperatorEvent"
        - $ref: "#/components/schemas/ParkEvent"
        - $ref: "#/components/schemas/ResumeEvent"
        - $ref: "#/components/schemas/DecisionEvent"
        - $ref: "#/components/schemas/OrderEvent"
        - $ref: "#/components/schemas/SwitchEvent"
        - $ref: "#/components/schemas/GaugeEvent"
        - $ref: "#/components/schemas/ImportEvent"
        - $ref: "#/components/schemas/OutageEvent"
        - $ref: "#/components/schemas/ClockEvent"
        - $ref: "#/components/schemas/ChartEvent"
        - $ref: "#/components/schemas/SignalEvent"
        - $ref: "#/components/schemas/AcknowledgeEvent"
        - $ref: "#/components/schemas/WatchedEvent"
    RunEvent:
      allOf: [&header {$ref: "#/components/schemas/Header"}]
      properties: {type: {const: run}, part: *text, operator: *text, lot: *text, first: *int, plan: *text, import: *int, verification: {type: object}, study: {type: object},
        lot_size: *int, sampling: *sampling, by_feature: *int}
    ReadingEvent:
      allOf: [*header, &subject {$ref: "#/components/schemas/Subject"}, *outcome]
      properties:
        {type: {const: reading}, gauge: *text, instrument: *text, raw: *text, value: *size, unit: *text, indication: *text, streamed: *flag, blind: *flag,
         min: *size, max: *size, passes_in: *text, aside: {enum: [wrong_gauge, wrong_kind, other_stack, implausible, repeat, late]}, confirms: *int,
         suspect: {enum: [repeat]}, likely: {enum: [not_zeroed, other_unit, other_feature]}, fits: *text,
         instrument_status: *status, out_of_range: *flag, operator: {type: string, description: "Who took it, if that is not who started the run"},
         carried: &carried {type: integer, description: The event of an earlier inspection that this one copies. It is no new measurement}}
    FeatureEvent:
      allOf: [*header, *subject, *outcome]
      properties: {type: {const: feature}, skipped: *flag, value: *size, min: *size, max: *size, group: *int, form: *sizes, convention: *text, exceeded: {type: array, items: *text}, largest: *size, shape: *text, carried: *carried}
    PieceEvent: {allOf: [*header, *subject, *outcome], properties: {type: {const: piece}, caution: *caution,
      operator: {type: string, description: "Who finished it, if that is not who started the run"},
      copy_of: {type: integer, description: "At a hub, the same verdict under another node's name. Only that one counts"}}}
    VerificationEvent:
      allOf: [*header]
      properties:
        {type: {const: verification}, instrument: *text, verdict: *verdict, min_error: *size, max_error: *size, hysteresis: *size,
         reasons: &reasons {type: array, items: {properties: {code: *text, args: {type: array, items: *text}, unit: *text}}}, warnings: *reasons,
         findings: {type: array, items: {properties: {figure: *text, value: *size, limit: *size, verdict: *verdict}}}, untested: {type: array, items: *text},
         points: {type: array, items: {properties: {id: *text, nominal: *size, reference: *size, reading: *size, error: *size, verdict: *verdict, u: *size, repeat: *flag}}},
         budget: {type: array, items: {properties: {name: *text, distribution: *text, width: *size, standard: *size}}},
         budget_at: *size, combined: *size, u: *size, k: *number}
    StudyEvent:
      allOf: [*header]
      properties:
        {type: {const: study}, instrument: *text, kind: *study-kind, verdict: *verdict,
         reasons: {type: array, items: {properties: {code: *text, args: {type: array, items: *text}}}},
         resolution: {properties: {step: *size, origin: {enum: [register, user, readings]}}},
         anova: {type: object}, ranges: {type: [object, "null"]}, cells: {type: array}, mean_range: *number, range_limit: *number,
         readings: {type: array, items: *size}, mean: *number, s: *number, bias: *number, bias_p: *number, cg: *number, cgk: *number}
    InstrumentEvent: {allOf: [*header, {$ref: "#/components/schemas/Instrument"}], properties: {type: {const: instrument}}}
    BlockSetEvent: {allOf: [*header, {$ref: "#/components/schemas/BlockSet"}], properties: {type: {const: block_set}}}
    ProcedureEvent: {allOf: [*header, *procedure], properties: {type: {const: procedure}}}
    SerialEvent: {allOf: [*header, *subject], properties: {type: {const: serial}, number: *int, reinspects: *int, waived: {type: array, items: *text}}}
    NoteEvent: {allOf: [*header, *subject], properties: {type: {const: note}, text: *text}}
    UndoEvent: {allOf: [*header, *subject], properties: {type: {const: undo}, of: *int, voids: {type: array, items: *int}, reason: *text}}
    StopEvent: {allOf: [*header], properties: {type: {const: stop}, next: *int, part: *text}}
    GotoEvent: {allOf: [*header, *subject], properties: {type: {const: goto}}}
    FinishEvent: {allOf: [*header, *subject], properties: {type: {const: finish}}}
    OperatorEvent: {allOf: [*header], properties: {type: {const: operator}, operator: *text}}
    ParkEvent: {allOf: [*header], properties: {type: {const: park}, part: *text}}
    ResumeEvent: {allOf: [*header], properties: {type: {const: resume}, part: *text, next: *int}}
    DecisionEvent: {allOf: [*header], properties: {type: {const: decision}, part: *text, lot: *text, decision: *decision, reason: *text, result: *result, name: *text}}
    OrderEvent: {allOf: [*header], properties: {type: {const: order}, part: *text, lot: *text, customer: *text, order: *text}}
    SwitchEvent: {allOf: [*header], properties: {type: {const: switch}, part: *text, inspection: *inspection, reason: *text}}
    ImportEvent: {allOf: [*header], properties: {type: {const: import}, file: *text, sha256: *text}}
    GaugeEvent: {allOf: [*header], properties: {type: {const: gauge}, gauge: *text, state: *state, message: *text, raw: *text}}
    OutageEvent:
      allOf: [*header]
      properties: {type: {const: outage}, since: *time, cause: *text, missed: *int, retake: {type: array, items: {properties: {gauge: *text, shown: *size}}}}
    ClockEvent: {allOf: [*header], properties: {type: {const: clock}, rejects: *time}}
    ChartEvent:
      allOf: [*header]
      properties:
        {type: {const: chart}, chart: *int, part: *text, feature: *text, figure: *figure, kind: *chart-kind, subgroup: *int, rules: *rules,
         baseline: *baseline, points: *int, center: *number, sigma: *number, unit: *text, plan: *text, retired: *flag}
    SignalEvent:
      allOf: [*header, *subject]
      properties: {type: {const: signal}, chart: *int, of: *int, feature_name: *text, figure: *figure, value: *number, rules: *rules, spread: *flag}
    AcknowledgeEvent: {allOf: [*header], properties: {type: {const: acknowledge}, chart: *int, of: *int, cause: *text}}
    WatchedEvent: {allOf: [*header], properties: {type: {const: watched}, of: *int}}
