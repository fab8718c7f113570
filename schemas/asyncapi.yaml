asyncapi: 3.0.0
info:
  title: Stoker
  version: 0.3.0
  description: |
    The topics of `stoker serve`. An input value is JSON: plain, a CloudEvent in binary or structured mode, or a
    record of Kafka Connect or Debezium (docs/feeds.md). Its key is read only to tell what a delete or a tombstone
    cancels, and its partition is not trusted. An output value has CloudEvents binary-mode headers, and all messages of one replan
    are written in one transaction, so read with `isolation.level=read_committed`.
  license:
    name: Apache-2.0
defaultContentType: application/json
servers:
  embedded:
    host: 127.0.0.1:9092
    protocol: kafka
    description: The broker that `stoker serve` starts without `--bootstrap-servers`.

channels:
  plants:
    address: stoker.plants
    description: Plants and their settings, deletions of plants, and acknowledgements of flags.
    messages:
      plant: {$ref: '#/components/messages/plant'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [delete]}
  forecasts:
    address: stoker.forecasts
    description: Forecast demand by product and week.
    messages:
      forecast: {$ref: '#/components/messages/forecast'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [delete]}
  orders:
    address: stoker.orders
    description: Versions of customer orders.
    messages:
      order: {$ref: '#/components/messages/order'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [delete]}
  actuals:
    address: stoker.actuals
    description: What ran, counted stock, and the close of weeks.
    messages:
      actual: {$ref: '#/components/messages/actual'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [delete]}
  overrides:
    address: stoker.overrides
    description: Outages and pins.
    messages:
      override: {$ref: '#/components/messages/override'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [delete]}
  prices:
    address: stoker.prices
    description: Prices of resources, by week.
    messages:
      price: {$ref: '#/components/messages/price'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [delete]}
  adoptions:
    address: stoker.adoptions
    description: Requests for one replan with no change costs.
    messages:
      adoption: {$ref: '#/components/messages/adoption'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [delete]}
  approvals:
    address: stoker.approvals
    description: A person's yes or no to a proposal.
    messages:
      approval: {$ref: '#/components/messages/approval'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [delete]}
  schedules:
    address: stoker.schedules
    description: Each line's current weeks. A tombstone means that the line was removed.
    messages:
      schedule: {$ref: '#/components/messages/schedule'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact]}
  replans:
    address: stoker.replans
    description: Each replan, with its triggers, changes, problem and schedule; and each failed solve.
    messages:
      replan: {$ref: '#/components/messages/replan'}
      replan-failure: {$ref: '#/components/messages/replan-failure'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [delete]}
  dead-letters:
    address: stoker.dead-letters
    description: Refused events.
    messages:
      dead-letter: {$ref: '#/components/messages/dead-letter'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [delete]}
  plans:
    address: stoker.plans
    description: Each plant's latest replan.
    messages:
      replan: {$ref: '#/components/messages/replan'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact]}
  proposals:
    address: stoker.proposals
    description: The replan that waits for a person. A tombstone means that none waits.
    messages:
      proposal: {$ref: '#/components/messages/proposal'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact]}
  status:
    address: stoker.status
    description: Where each plant stands, with its overrides and flagged events.
    messages:
      status: {$ref: '#/components/messages/status'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact]}
  outlooks:
    address: stoker.outlooks
    description: What each plant's next problem is made from. What-ifs start here.
    messages:
      outlook: {$ref: '#/components/messages/outlook'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact]}
  books:
    address: stoker.books
    description: Each plant's orders, forecast, actuals and demand, in pages, for people to look at.
    messages:
      book-page: {$ref: '#/components/messages/book-page'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact]}
  ledger:
    address: stoker.ledger
    description: Closed weeks, with what ran and what it cost. A week that is reopened gets a tombstone.
    messages:
      closed-week: {$ref: '#/components/messages/closed-week'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact]}
  b2mml:
    address: stoker.b2mml
    description: Each plant's latest schedule as an ISA-95 B2MML OperationsSchedule. Only with stoker.b2mml=true.
    messages:
      operations-schedule: {$ref: '#/components/messages/operations-schedule'}
    bindings:
      kafka:
        topicConfiguration: {cleanup.policy: [compact]}

operations:
  receivePlants: {action: receive, channel: {$ref: '#/channels/plants'}}
  receiveForecasts: {action: receive, channel: {$ref: '#/channels/forecasts'}}
  receiveOrders: {action: receive, channel: {$ref: '#/channels/orders'}}
  receiveActuals: {action: receive, channel: {$ref: '#/channels/actuals'}}
  receiveOverrides: {action: receive, channel: {$ref: '#/channels/overrides'}}
  receivePrices: {action: receive, channel: {$ref: '#/channels/prices'}}
  receiveAdoptions: {action: receive, channel: {$ref: '#/channels/adoptions'}}
  receiveApprovals: {action: receive, channel: {$ref: '#/channels/approvals'}}
  sendSchedules: {action: send, channel: {$ref: '#/channels/schedules'}}
  sendReplans: {action: send, channel: {$ref: '#/channels/replans'}}
  sendDeadLetters: {action: send, channel: {$ref: '#/channels/dead-letters'}}
  sendPlans: {action: send, channel: {$ref: '#/channels/plans'}}
  sendProposals: {action: send, channel: {$ref: '#/channels/proposals'}}
  sendStatus: {action: send, channel: {$ref: '#/channels/status'}}
  sendOutlooks: {action: send, channel: {$ref: '#/channels/outlooks'}}
  sendBooks: {action: send, channel: {$ref: '#/channels/books'}}
  sendLedger: {action: send, channel: {$ref: '#/channels/ledger'}}
  sendB2mml: {action: send, channel: {$ref: '#/channels/b2mml'}}

components:
  messages:
    plant:
      name: io.stoker.plant
      payload: {$ref: './plant-event.schema.json'}
    forecast:
      name: io.stoker.forecast
      payload: {$ref: './forecast-event.schema.json'}
    order:
      name: io.stoker.order
      payload: {$ref: './order-event.schema.json'}
    actual:
      name: io.stoker.actual
      payload: {$ref: './actual-event.schema.json'}
    override:
      name: io.stoker.override
      payload: {$ref: './override-event.schema.json'}
    price:
      name: io.stoker.price
      payload: {$ref: './price-event.schema.json'}
    adoption:
      name: io.stoker.adoption
      payload: {$ref: './adoption-event.schema.json'}
    approval:
      name: io.stoker.approval
      payload: {$ref: './approval-event.schema.json'}
    schedule:
      name: io.stoker.schedule
      payload: {$ref: './line-schedule.schema.json'}
      headers: {$ref: '#/components/schemas/headers'}
      bindings:
        kafka:
          key: {type: string, description: plantId/line}
    replan:
      name: io.stoker.replan
      payload: {$ref: './replan.schema.json'}
      headers: {$ref: '#/components/schemas/headers'}
      bindings:
        kafka:
          key: {type: string, description: plantId}
    replan-failure:
      name: io.stoker.replan-failure
      payload: {$ref: './replan-failure.schema.json'}
      headers: {$ref: '#/components/schemas/headers'}
      bindings:
        kafka:
          key: {type: string, description: plantId}
    dead-letter:
      name: io.stoker.dead-letter
      contentType: application/octet-stream
      payload: {description: The bytes as received.}
      headers: {$ref: '#/components/schemas/deadLetterHeaders'}
      bindings:
        kafka:
          key: {type: string, description: As received.}
    proposal:
      name: io.stoker.proposal
      payload: {$ref: './proposal.schema.json'}
      headers: {$ref: '#/components/schemas/headers'}
      bindings:
        kafka:
          key: {type: string, description: plantId}
    status:
      name: io.stoker.status
      payload: {$ref: './plant-status.schema.json'}
      headers: {$ref: '#/components/schemas/headers'}
      bindings:
        kafka:
          key: {type: string, description: plantId}
    outlook:
      name: io.stoker.outlook
      payload: {$ref: './outlook.schema.json'}
      headers: {$ref: '#/components/schemas/headers'}
      bindings:
        kafka:
          key: {type: string, description: plantId}
    book-page:
      name: io.stoker.book-page
      payload: {$ref: './book-page.schema.json'}
      headers: {$ref: '#/components/schemas/headers'}
      bindings:
        kafka:
          key: {type: string, description: plantId/page}
    closed-week:
      name: io.stoker.closed-week
      payload: {$ref: './closed-week.schema.json'}
      headers: {$ref: '#/components/schemas/headers'}
      bindings:
        kafka:
          key: {type: string, description: plantId/week}
    operations-schedule:
      name: io.stoker.operations-schedule
      contentType: application/xml
      payload: {type: string, description: An OperationsSchedule document.}
      headers: {$ref: '#/components/schemas/headers'}
      bindings:
        kafka:
          key: {type: string, description: plantId}
  schemas:
    headers:
      type: object
      required: [ce_specversion, ce_id, ce_source, ce_type, ce_subject, ce_time, content-type]
      properties:
        ce_specversion: {const: '1.0'}
        stoker-step: {type: string, description: "On compacted topics: a number that rises with each step of the plant, and orders a key's messages across partitions."}
        ce_id: {type: string}
        ce_source: {const: /stoker}
        ce_type: {type: string, description: The name of the message.}
        ce_subject: {type: string, description: The plant's id.}
        ce_time: {type: string, format: date-time}
        content-type: {type: string}
    deadLetterHeaders:
      type: object
      description: The event's own headers follow, each with `stoker-original-` before its name.
      required:
        - ce_specversion
        - ce_id
        - ce_source
        - ce_type
        - stoker-source-topic
        - stoker-source-partition
        - stoker-source-offset
        - stoker-source-timestamp
        - stoker-fault
      properties:
        ce_specversion: {const: '1.0'}
        ce_id: {type: string, description: topic/partition/offset}
        ce_source: {const: /stoker}
        ce_type: {const: io.stoker.dead-letter}
        ce_subject: {type: string, description: "The plant's id, if the event names one."}
        ce_time: {type: string, format: date-time}
        content-type: {const: application/octet-stream}
        stoker-source-topic: {type: string}
        stoker-source-partition: {type: string}
        stoker-source-offset: {type: string}
        stoker-source-timestamp: {type: string, description: Milliseconds since 1970.}
        stoker-fault: {type: string, description: "One header for each fault, as `place: cause`."}
        stoker-truncated: {const: 'true', description: The value is only the start of an event too large to keep.}
