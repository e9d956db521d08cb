# All that the service writes to Kafka. Each record names its own topic.
- route:
    id: to-kafka
    routeConfigurationId: called
    from:
      uri: direct:to-kafka
      steps:
        - to:
            uri: kafka:cutfloor.status
            parameters:
              synchronous: true
              requestRequiredAcks: all
              enableIdempotence: true
              lingerMs: 2
              maxRequestSize: 16777216
              maxBlockMs: 10000
              requestTimeoutMs: 10000
              deliveryTimeoutMs: 15000
