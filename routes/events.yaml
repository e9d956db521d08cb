# Demand and stock events, from Kafka into the ledger.
# No commit factory is named: with one, Camel commits by itself after each poll, failed records included.
- route:
    id: events
    routeConfigurationId: background
    from:
      uri: kafka:cutfloor.demand,cutfloor.stock
      parameters:
        groupId: "{{kafka.group}}"
        # After a kill, the new process takes its own place at once.
        groupInstanceId: ledger
        autoOffsetReset: earliest
        autoCommitEnable: false
        allowManualCommit: true
        isolationLevel: read_committed
        valueDeserializer: org.apache.kafka.common.serialization.ByteArrayDeserializer
        maxPollRecords: 2000
        pollTimeoutMs: 500
        pollOnError: RECONNECT
      steps:
        - to: bean:intake?method=take
