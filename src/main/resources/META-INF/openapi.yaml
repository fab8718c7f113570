openapi: 3.1.0
info:
  title: Stoker
  version: "1"
  description: >-
    Schedules, replans and analyses out; plants, forecasts, orders, actuals and overrides in. Any instance answers for
    any plant. Errors are RFC 9457 problem details. A list is a JSON array, with a Link header (rel="next") when more
    follows. Each operation names the role that it needs; a planner is also a viewer.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: /
tags:
  - {name: Plans, description: What has been published.}
  - {name: Books, description: "What a plant has been told, and the demand that it makes."}
  - {name: Analysis, description: Trade-offs and what-ifs. Nothing is published.}
  - {name: Events, description: "Validated, then written to the input topics."}
  - {name: Service, description: "Streams, sign-in and schemas."}
paths:
  /api/v1/plants:
    get:
      operationId: listPlants
      tags: [Plans]
      summary: The plants in order of id, each with its status and latest replan
      security: [{bearer: [viewer]}]
      parameters:
        - {name: after, in: query, description: A plant id., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 500, default: 100}}
      responses:
        "200":
          description: A page of plants.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/PlantState"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getPlant
      tags: [Plans]
      summary: A plant's status, master data, overrides and flagged events
      security: [{bearer: [viewer]}]
      responses:
        "200":
          description: The plant.
          content: {application/json: {schema: {$ref: "#/components/schemas/PlantState"}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putPlant
      tags: [Events]
      summary: Create a plant, or replace its master data and settings
      security: [{bearer: [planner]}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: /api/v1/schemas/plant-event.schema.json}}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deletePlant
      tags: [Events]
      summary: Remove a plant's state, and tombstone its records
      security: [{bearer: [planner]}]
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/acknowledgements:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    post:
      operationId: acknowledgeFlags
      tags: [Events]
      summary: Mark flags as seen
      description: An id that the plant does not have is passed over; 404 if it has none of them.
      security: [{bearer: [planner]}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [flags], properties: {flags: {type: array, minItems: 1, items: {type: string}}}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/forecast:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getForecast
      tags: [Books]
      summary: The forecast, by product and week
      security: [{bearer: [viewer]}]
      parameters:
        - {name: product, in: query, description: "Only this product, with its largest items.", schema: {type: string}}
        - {name: after, in: query, description: "A product id.", schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 500, default: 100}}
      responses:
        "200":
          description: A page of products.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/ProductWeeks"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/demand:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getDemand
      tags: [Books]
      summary: Forecast, orders and net demand, by product, for 52 weeks
      security: [{bearer: [viewer]}]
      parameters:
        - {name: product, in: query, description: "Only this product.", schema: {type: string}}
        - {name: after, in: query, description: "A product id.", schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 500, default: 100}}
      responses:
        "200":
          description: A page of products.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/ProductWeeks"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/demand/{week}:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: explainDemand
      tags: [Books]
      summary: Where an open week's demand comes from
      security: [{bearer: [viewer]}]
      parameters:
        - {name: week, in: path, required: true, example: 2027-W03, schema: {type: string}}
        - {name: product, in: query, description: "Only this product.", schema: {type: string}}
      responses:
        "200":
          description: An entry for each product.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/DemandSources"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/stock:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: listStock
      tags: [Books]
      summary: One product's stock by week, with its movements
      security: [{bearer: [viewer]}]
      parameters:
        - {name: product, in: query, required: true, example: Floor, schema: {type: string}}
        - {name: before, in: query, description: "Only weeks before this one.", schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 120, default: 65}}
      responses:
        "200":
          description: The latest weeks, up to the horizon's end, oldest first. A Link header leads to earlier ones.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/StockMovements"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/stock/{week}:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: explainStock
      tags: [Books]
      summary: How each product's stock moves in a closed or planned week
      security: [{bearer: [viewer]}]
      parameters:
        - {name: week, in: path, required: true, example: 2027-W03, schema: {type: string}}
        - {name: product, in: query, description: "Only this product.", schema: {type: string}}
      responses:
        "200":
          description: An entry for each product.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/StockMovements"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/schedule:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getSchedule
      tags: [Plans]
      summary: The schedule file, with revision, revisionId, publishedAt, frozenWeeks, countsChanges and statusMeaning; or a download of it
      security: [{bearer: [viewer]}]
      parameters:
        - {$ref: "#/components/parameters/revision"}
        - {name: format, in: query, schema: {type: string, enum: [json, csv, xlsx, b2mml], default: json}}
      responses:
        "200":
          description: The schedule.
          content:
            application/json: {schema: {$ref: /api/v1/schemas/schedule.schema.json}}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/xml: {}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/replans:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: listReplans
      tags: [Plans]
      summary: Digests of the replans, newest first
      security: [{bearer: [viewer]}]
      parameters:
        - {name: before, in: query, description: A revision., schema: {type: integer, format: int64}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 200, default: 50}}
      responses:
        "200":
          description: A page of digests.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Digest"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/replans/{revision}:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getReplan
      tags: [Plans]
      summary: One replan, as on stoker.replans
      security: [{bearer: [viewer]}]
      parameters:
        - {name: revision, in: path, required: true, description: "A number, or latest.", schema: {type: string}}
      responses:
        "200":
          description: The replan, with its changes, problem and schedule.
          content: {application/json: {schema: {$ref: /api/v1/schemas/replan.schema.json}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/replans/stream:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: streamReplans
      tags: [Service]
      summary: Server-sent events of one plant's replans
      description: A replan event holds a digest and has its revision as its id. A failure event holds a failed solve.
      security: [{bearer: [viewer]}]
      parameters:
        - {name: after, in: query, description: "First send the replans after this revision, up to the last 500.", schema: {type: integer, format: int64}}
        - {name: Last-Event-ID, in: header, description: "As after, which it overrides.", schema: {type: integer, format: int64}}
      responses:
        "200": {description: The stream. It ends after 15 minutes., content: {text/event-stream: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/comparison:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: compareRevisions
      tags: [Plans]
      summary: Two revisions, over the weeks that both cover
      security: [{bearer: [viewer]}]
      parameters:
        - {name: from, in: query, required: true, description: A revision., schema: {type: string}}
        - {name: to, in: query, description: A revision., schema: {type: string, default: latest}}
      responses:
        "200":
          description: The cells that differ, and the cost of each revision.
          content: {application/json: {schema: {$ref: "/api/v1/schemas/analysis.schema.json#/$defs/comparison"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/ledger:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getLedger
      tags: [Plans]
      summary: Closed weeks, with what ran and what it cost
      description: The latest weeks, oldest first. The next page holds the weeks before them.
      security: [{bearer: [viewer]}]
      parameters:
        - {name: before, in: query, description: A week., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 520, default: 156}}
      responses:
        "200":
          description: A page of weeks.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: /api/v1/schemas/closed-week.schema.json}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/analysis:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getAnalysis
      tags: [Analysis]
      summary: Stretches without production, reduced rates and average variable cost
      security: [{bearer: [viewer]}]
      parameters: [{$ref: "#/components/parameters/revision"}]
      responses:
        "200":
          description: The analysis.
          content: {application/json: {schema: {$ref: /api/v1/schemas/analysis.schema.json}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/analysis/strategies:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getStrategies
      tags: [Analysis]
      summary: Idle only, shutdown only and the best mix
      description: Takes the fresh plan's solve and up to four of 1.5 s the first time that it is asked for a revision.
      security: [{bearer: [viewer]}]
      parameters: [{$ref: "#/components/parameters/revision"}]
      responses:
        "200":
          description: The best mix, then each restricted policy.
          content: {application/json: {schema: {$ref: "/api/v1/schemas/analysis.schema.json#/$defs/policies"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/decisions:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getDecisions
      tags: [Analysis]
      summary: When each line shuts down, starts heating, restarts or goes idle
      security: [{bearer: [viewer]}]
      parameters: [{$ref: "#/components/parameters/revision"}]
      responses:
        "200":
          description: The decisions, soonest first, and what the plan's status means.
          content: {application/json: {schema: {$ref: "/api/v1/schemas/analysis.schema.json#/$defs/decisions"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/accuracy:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getAccuracy
      tags: [Analysis]
      summary: Each product's forecast bias and error, by weeks ahead
      security: [{bearer: [viewer]}]
      responses:
        "200":
          description: What has been measured, or what is assumed in its place.
          content: {application/json: {schema: {$ref: "/api/v1/schemas/accuracy.schema.json"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/risk:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getRisk
      tags: [Analysis]
      summary: The chance of a stock-out by week, and for each shutdown
      security: [{bearer: [viewer]}]
      responses:
        "200":
          description: For the published plan on the latest demand and stock, and for any proposal.
          content: {application/json: {schema: {$ref: "/api/v1/schemas/risk.schema.json"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/proposal:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getProposal
      tags: [Plans]
      summary: The replan that waits for approval
      description: 404 if none waits.
      security: [{bearer: [viewer]}]
      responses:
        "200":
          description: The proposal.
          content: {application/json: {schema: {$ref: /api/v1/schemas/proposal.schema.json}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: decideProposal
      tags: [Events]
      summary: Approve or reject the proposal
      description: plantId may be left out of the body. An id that is out of date gets 409. The author is the caller.
      security: [{bearer: [planner]}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: /api/v1/schemas/approval-event.schema.json}}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/fresh-plan:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getFreshPlan
      tags: [Analysis]
      summary: What planning with no change costs would save, and which weeks it would change
      description: Takes a solve of up to 3 s the first time that it is asked for a revision.
      security: [{bearer: [viewer]}]
      parameters: [{$ref: "#/components/parameters/revision"}]
      responses:
        "200":
          description: The offer.
          content: {application/json: {schema: {$ref: "/api/v1/schemas/analysis.schema.json#/$defs/freshPlan"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: adoptFreshPlan
      tags: [Events]
      summary: Adopt an offer, or a cheaper plan if the replan finds one
      description: The body may be the offer as it was given. One that is out of date gets 409. The author is the caller.
      security: [{bearer: [planner]}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [revision]
              properties:
                revision: {type: integer, format: int64, description: The revision that the offer was made for.}
                schedule: {$ref: /api/v1/schemas/plan.schema.json, description: "The offer's plan. Default: this instance's offer."}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/what-if:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    post:
      operationId: runWhatIf
      tags: [Analysis]
      summary: Try changes against the live plan
      description: One runs at a time and three may wait; a further one gets 429.
      security: [{bearer: [planner]}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: /api/v1/schemas/what-if.schema.json}}}
      responses:
        "200":
          description: The plan that would follow, set against the live one.
          content: {application/json: {schema: {$ref: "/api/v1/schemas/analysis.schema.json#/$defs/whatIf"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/maintenance:
    parameters:
      - {$ref: "#/components/parameters/plantId"}
      - {$ref: "#/components/parameters/stopLine"}
      - {$ref: "#/components/parameters/stopWeeks"}
      - {$ref: "#/components/parameters/earliestStart"}
      - {$ref: "#/components/parameters/latestStart"}
      - {$ref: "#/components/parameters/searchSeconds"}
    get:
      operationId: placeMaintenance
      tags: [Analysis]
      summary: What each start week of a maintenance stop would cost
      description: It publishes nothing, and waits its turn with the what-ifs. A plant with no demand yet gets 409.
      security: [{bearer: [viewer]}]
      responses:
        "200":
          description: The start weeks, with the best one named.
          content: {application/json: {schema: {$ref: /api/v1/schemas/maintenance.schema.json}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/maintenance/progress:
    parameters:
      - {$ref: "#/components/parameters/plantId"}
      - {$ref: "#/components/parameters/stopLine"}
      - {$ref: "#/components/parameters/stopWeeks"}
      - {$ref: "#/components/parameters/earliestStart"}
      - {$ref: "#/components/parameters/latestStart"}
      - {$ref: "#/components/parameters/searchSeconds"}
    get:
      operationId: placeMaintenanceWithProgress
      tags: [Analysis]
      summary: The same, with progress as server-sent events
      security: [{bearer: [viewer]}]
      responses:
        "200":
          description: >-
            A progress event, with text and a share from 0 to 1, before each solve. Then one answer, as
            maintenance.schema.json has it, or one failure with problem details.
          content: {text/event-stream: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/forecasts:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    post:
      operationId: sendForecasts
      tags: [Events]
      summary: Send a forecast, or a list of them in one transaction
      description: plantId may be left out of the body.
      security: [{bearer: [planner]}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {$ref: /api/v1/schemas/forecast-event.schema.json}
                - {type: array, minItems: 1, maxItems: 10000, items: {$ref: /api/v1/schemas/forecast-event.schema.json}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/orders:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: listOrders
      tags: [Books]
      summary: The orders held, by due week and then by id
      security: [{bearer: [viewer]}]
      parameters:
        - {name: week, in: query, description: "Only those due in this week.", schema: {type: string}}
        - {name: from, in: query, description: "Only those due in this week or later.", schema: {type: string}}
        - {name: product, in: query, description: "Only this product.", schema: {type: string}}
        - {name: outstanding, in: query, description: "Leave out what is cancelled, and what was due in a closed week and has shipped.", schema: {type: boolean, default: false}}
        - {name: search, in: query, description: "A part of an order id or an item, in any case.", schema: {type: string}}
        - {name: after, in: query, description: "From the Link header.", schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        "200":
          description: A page of orders.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Order"}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: sendOrders
      tags: [Events]
      summary: Send an order, or a list of them in one transaction
      description: plantId may be left out of the body.
      security: [{bearer: [planner]}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {$ref: /api/v1/schemas/order-event.schema.json}
                - {type: array, minItems: 1, maxItems: 10000, items: {$ref: /api/v1/schemas/order-event.schema.json}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/actuals:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: listActuals
      tags: [Books]
      summary: What has been reported, by week, newest first
      security: [{bearer: [viewer]}]
      parameters:
        - {name: before, in: query, description: "A week.", schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 100, default: 26}}
      responses:
        "200":
          description: A page of weeks.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/WeekActuals"}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: sendActuals
      tags: [Events]
      summary: Send an actual, or a list of them in one transaction
      description: plantId may be left out of the body.
      security: [{bearer: [planner]}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {$ref: /api/v1/schemas/actual-event.schema.json}
                - {type: array, minItems: 1, maxItems: 10000, items: {$ref: /api/v1/schemas/actual-event.schema.json}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/overrides:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    post:
      operationId: sendOverrides
      tags: [Events]
      summary: Send an override, or a list of them in one transaction
      description: plantId may be left out of the body. The author is the caller.
      security: [{bearer: [planner]}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {$ref: /api/v1/schemas/override-event.schema.json}
                - {type: array, minItems: 1, maxItems: 10000, items: {$ref: /api/v1/schemas/override-event.schema.json}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/prices:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    post:
      operationId: sendPrices
      tags: [Events]
      summary: Send a resource's prices, or a list of such events in one transaction
      description: plantId may be left out of the body.
      security: [{bearer: [planner]}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {$ref: /api/v1/schemas/price-event.schema.json}
                - {type: array, minItems: 1, maxItems: 10000, items: {$ref: /api/v1/schemas/price-event.schema.json}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/imports/{kind}:
    post:
      operationId: importFile
      tags: [Events]
      summary: Read a CSV, Excel or JSON file, and send its events in one transaction
      description: Every reading flag of stoker import is a query parameter of the same name, such as date-order or replace. A 400 has the reading so far, with its questions, under reading.
      security: [{bearer: [planner]}]
      parameters:
        - {name: kind, in: path, required: true, schema: {type: string, enum: [forecast, orders, prices, plant]}}
        - {name: plant, in: query, description: Needed unless the file names its plant., schema: {type: string}}
        - {name: dry-run, in: query, description: Send nothing and return a preview., schema: {type: boolean, default: false}}
        - {name: if-version, in: query, description: "For a plant: 409 unless its master data is still at this version, as a preview gave it. 0 is a plant that is not defined.", schema: {type: integer, minimum: 0}}
      requestBody:
        required: true
        content: {application/octet-stream: {}}
      responses:
        "200": {description: The preview., content: {application/json: {schema: {$ref: "#/components/schemas/Imported"}}}}
        "202": {description: Kafka has the events., content: {application/json: {schema: {$ref: "#/components/schemas/Imported"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/master-data:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getMasterData
      tags: [Books]
      summary: The plant and its settings as they were sent, as JSON or as a workbook to edit and import
      security: [{bearer: [viewer]}]
      parameters:
        - {name: format, in: query, schema: {type: string, enum: [json, xlsx], default: json}}
      responses:
        "200":
          description: The master data. It is there before the first schedule.
          content:
            application/json:
              schema:
                type: object
                properties:
                  plantId: {type: string}
                  version: {type: integer, description: Rises with each plant event that changes something.}
                  plant: {type: object, description: As in plant.schema.json.}
                  settings: {type: object, description: "As in a plant event, defaults included."}
                  pricedFrom: {type: object, description: "By resource, the week from which price events replace its own price."}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plants/{plantId}/master-data/sheets:
    parameters: [{$ref: "#/components/parameters/plantId"}]
    get:
      operationId: getMasterDataSheets
      tags: [Books]
      summary: The master data as the tables of its workbook, with a page of each
      security: [{bearer: [viewer]}]
      parameters:
        - {name: sheet, in: query, description: "Only the one with this title, such as Rates.", schema: {type: string}}
        - {name: search, in: query, description: Only rows that have each of these words in a name., schema: {type: string}}
        - {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 500, default: 50}}
      responses:
        "200":
          description: The tables.
          content:
            application/json:
              schema:
                type: object
                properties:
                  plantId: {type: string}
                  version: {type: integer}
                  pricedFrom: {type: object}
                  sheets: {type: array, description: "Each has title, the count of rows that match, rows, and columns of field, heading, kind and meaning.", items: {type: object}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plant-template:
    get:
      operationId: getPlantTemplate
      tags: [Events]
      summary: The workbook that stoker init writes
      security: [{bearer: [viewer]}]
      responses:
        "200": {description: The workbook., content: {application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/dead-letters:
    get:
      operationId: listDeadLetters
      tags: [Events]
      summary: Refused events with their faults, newest first
      security: [{bearer: [viewer]}]
      parameters:
        - {name: before, in: query, description: A cursor from a Link header., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 200, default: 50}}
      responses:
        "200":
          description: A page of dead letters.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/DeadLetter"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/stream:
    get:
      operationId: streamNews
      tags: [Service]
      summary: Server-sent events of all plants
      description: >-
        replan holds a digest, and failure a failed solve. status and dead-letter hold only a plantId, and say that there
        is something new to fetch. heartbeat, every 5 s, says whether Kafka answers. Nothing that was missed is resent.
      security: [{bearer: [viewer]}]
      responses:
        "200": {description: The stream. It ends after 15 minutes., content: {text/event-stream: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/session:
    get:
      operationId: getSession
      tags: [Service]
      summary: The caller's name and role
      security: [{bearer: []}]
      responses:
        "200":
          description: The caller.
          content:
            application/json:
              schema: {type: object, properties: {name: {type: string}, role: {enum: [viewer, planner, null]}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: signOut
      tags: [Service]
      summary: End a browser's OIDC session
      security: [{bearer: []}]
      responses:
        "204": {description: Signed out.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/access:
    get:
      operationId: getAccess
      tags: [Service]
      summary: The ways to sign in
      security: []
      responses:
        "200":
          description: Whether the service is open, takes API tokens, and has a page for signing in with OIDC.
          content:
            application/json:
              schema: {type: object, properties: {open: {type: boolean}, tokens: {type: boolean}, login: {type: [string, "null"]}}}
  /api/v1/schemas/{file}:
    get:
      operationId: getSchema
      tags: [Service]
      summary: A JSON Schema
      security: []
      parameters:
        - {name: file, in: path, required: true, example: replan.schema.json, schema: {type: string}}
      responses:
        "200": {description: The schema., content: {application/json: {}}}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: An API token or an OIDC access token. Not needed while the service runs open.}
  parameters:
    plantId: {name: plantId, in: path, required: true, schema: {type: string}}
    revision: {name: revision, in: query, description: "A number, or latest.", schema: {type: string, default: latest}}
    stopLine: {name: line, in: query, required: true, schema: {type: string}}
    stopWeeks: {name: weeks, in: query, required: true, description: How long the line must be cold., schema: {type: integer, minimum: 1}}
    earliestStart: {name: earliest, in: query, description: "The earliest start week. Default: the current one.", schema: {type: string}}
    latestStart: {name: latest, in: query, description: "The latest start week. Default: a window of 20 weeks.", schema: {type: string}}
    searchSeconds: {name: seconds, in: query, description: For the whole search., schema: {type: integer, minimum: 1, maximum: 60, default: 12}}
  headers:
    Link: {description: The next page; absent on the last., schema: {type: string}}
  responses:
    Problem:
      description: >-
        400 bad input, 401 not signed in, 403 wrong role, host or origin, 404 not found, 409 out of date, 413 too large, 429 busy, 503
        Kafka or the solver did not answer.
      content:
        application/problem+json:
          schema:
            type: object
            required: [type, title, status, detail]
            properties:
              type: {type: string}
              title: {type: string}
              status: {type: integer}
              detail: {type: string}
              instance: {type: string}
              faults: {$ref: "#/components/schemas/Faults"}
    Receipt:
      description: Kafka has the events. A replan follows if they change the problem.
      content:
        application/json:
          schema:
            type: object
            properties:
              plantId: {type: string}
              topic: {type: string}
              events: {type: integer}
              warnings: {$ref: "#/components/schemas/Faults"}
  schemas:
    Faults:
      type: array
      items: {type: object, properties: {place: {type: string}, cause: {type: string}}}
    PlantState:
      allOf:
        - {$ref: /api/v1/schemas/plant-status.schema.json}
        - type: object
          properties:
            latest: {$ref: "#/components/schemas/Digest"}
            proposal: {type: object, description: "The proposal that waits, with a digest's fields in place of its problem, schedule and changes."}
            plant: {$ref: /api/v1/schemas/plant.schema.json, description: Left out of a list.}
    Digest:
      description: A replan without its changes, problem and schedule.
      type: object
      required: [plantId, revision, publishedAt, summary, triggers, changeCount, status, cost]
      properties:
        plantId: {type: string}
        revision: {type: integer, format: int64}
        publishedAt: {type: string, format: date-time}
        summary: {type: string}
        triggers: {$ref: "/api/v1/schemas/replan.schema.json#/properties/triggers"}
        keep: {$ref: "/api/v1/schemas/replan.schema.json#/properties/keep"}
        notes: {type: array, items: {type: string}}
        frozenWeeks: {type: integer}
        changeCount: {type: integer}
        firstWeek: {type: string}
        weeks: {type: integer}
        status: {type: string, enum: [OPTIMAL, FEASIBLE, SHORTFALL]}
        cost: {$ref: "/api/v1/schemas/common.schema.json#/$defs/cost"}
        gap: {type: [number, "null"]}
        solver: {type: object, properties: {method: {type: string}, seconds: {type: number}}}
        countsChanges: {type: boolean, description: Status and gap count the price of changing published weeks.}
        statusMeaning: {type: string}
        decisionCount: {type: integer}
        decisions: {type: array, description: The first 12., items: {$ref: "/api/v1/schemas/analysis.schema.json#/$defs/decision"}}
        shortfallCount: {type: integer}
        lineCount: {type: integer}
        lineWeeks: {type: object, description: Line-weeks by status., additionalProperties: {type: integer}}
    Order:
      allOf:
        - {$ref: "/api/v1/schemas/book-page.schema.json#/properties/orders/items"}
        - {type: object, properties: {due: {type: string}}}
    ProductWeeks:
      type: object
      properties:
        product: {type: string}
        weeks: {$ref: "/api/v1/schemas/book-page.schema.json#/properties/weeks"}
        items: {$ref: "/api/v1/schemas/book-page.schema.json#/properties/items"}
        omitted: {$ref: "/api/v1/schemas/book-page.schema.json#/properties/omitted"}
    StockMovements:
      allOf:
        - {$ref: "/api/v1/schemas/book-page.schema.json#/properties/products/items"}
        - type: object
          required: [week, closed]
          properties:
            week: {type: string}
            closed: {type: boolean}
    DemandSources:
      allOf:
        - {$ref: "/api/v1/schemas/book-page.schema.json#/properties/weeks/items"}
        - type: object
          properties:
            product: {type: string}
            orderCount: {type: integer, description: "Order lines that are due in the week, and in the current week late ones too."}
            largestOrders: {type: array, maxItems: 50, items: {$ref: "#/components/schemas/Order"}}
            largestItems:
              type: array
              maxItems: 50
              items: {type: object, properties: {item: {type: string}, forecast: {type: number}, orders: {type: number}}}
            moreItems: {type: boolean}
    WeekActuals:
      type: object
      properties:
        week: {type: string}
        issuedAt: {type: string, format: date-time, description: "That of the week's latest report."}
        lines: {$ref: "/api/v1/schemas/book-page.schema.json#/properties/lines"}
        counts: {$ref: "/api/v1/schemas/book-page.schema.json#/properties/counts"}
    DeadLetter:
      type: object
      properties:
        id: {type: string, description: As stoker dead-letters takes it.}
        time: {type: string, format: date-time}
        plantId: {type: [string, "null"]}
        topic: {type: string}
        partition: {type: integer}
        offset: {type: integer, format: int64}
        faults: {type: array, items: {type: string}}
        excerpt: {type: string, description: "The first 2,000 bytes of the event."}
        truncated: {type: boolean}
    Imported:
      type: object
      properties:
        plantId: {type: string}
        summary: {type: string}
        events: {type: integer}
        notices: {$ref: "#/components/schemas/Faults"}
        reading:
          type: object
          description: How a table was read. The grid is absent for a file that holds none.
          properties:
            lines: {type: array, description: "Which column is what, and what was left out.", items: {type: string}}
            headings: {type: array, description: By which a saved reading knows the next export., items: {type: string}}
            questions: {type: array, description: "Each has place, text and choices of flag, value, meaning and blank, which is the end of the value that the user has to supply.", items: {type: object}}
            sheet: {type: string}
            lastRow: {type: integer}
            columns: {type: array, description: "The first 60, each with letter, heading, its name in a flag, and any role and flag.", items: {type: object}}
            moreColumns: {type: integer}
            rows: {type: array, description: "The first 12, each with row and cells.", items: {type: object}}
        totals:
          type: object
          properties:
            scope: {type: string}
            products: {type: array, description: "Up to 500, each with product, file and, for a running plant, now.", items: {type: object}}
            omitted: {type: integer}
        cancels:
          type: object
          description: What the plant has and a file sent with replace lacks.
          properties:
            count: {type: integer}
            first: {type: array, items: {type: string}}
        changes:
          type: object
          description: What a file would change in a running plant.
          properties:
            version: {type: integer, description: Of the master data that it was compared with.}
            count: {type: integer}
            undone: {type: integer, description: How many of them undo a change made since the workbook was downloaded.}
            first: {type: array, description: "Up to 500, each with kind (CHANGED, ADDED, REMOVED, RENAMED or REORDERED), sheet, subject, undoes, text, and any column, from and to.", items: {type: object}}
        plan: {type: object, description: "On a dry run with changes: summary and notes. If a plan was solved, also the fields of a what-if, and newDecisions and droppedDecisions."}
        preview: {type: array, description: "On a dry run, the first events: up to 200, or 1 MB.", items: {type: object}}
