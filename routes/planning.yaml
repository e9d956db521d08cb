# The schedule becomes a stored request, so a night that the service missed is planned at its next start.
- route:
    id: schedule
    routeConfigurationId: background
    from:
      uri: timer:schedule?delay=0&period=1000
      steps:
        - to: bean:nightly?method=requestIfDue

# Requests from the schedule and from Kafka are served here, away from the consumer's thread.
- route:
    id: planning
    routeConfigurationId: background
    from:
      uri: timer:planning?delay=0&period=250
      steps:
        - to: bean:planning?method=planIfRequested
