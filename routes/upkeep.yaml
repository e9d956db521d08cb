# Where services share a database, the one at work keeps its lease.
- route:
    id: lease
    routeConfigurationId: background
    from:
      uri: timer:lease?delay=0&period=2000
      steps:
        - to: bean:lease?method=run

# Once a day, what is older than --keep-days goes.
- route:
    id: pruning
    routeConfigurationId: background
    from:
      uri: timer:pruning?delay=60000&period=86400000
      steps:
        - to: bean:pruning?method=prune
