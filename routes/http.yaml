# HTTP. The page and the server-sent events of /api/status are handlers in WebServer.
- route:
    id: get-health
    from:
      uri: platform-http:/health?httpMethodRestrict=GET
      steps:
        - to: bean:monitoring?method=health
- route:
    id: get-metrics
    from:
      uri: platform-http:/metrics?httpMethodRestrict=GET
      steps:
        - to: bean:monitoring?method=metrics
- route:
    id: post-events
    from:
      uri: platform-http:/api/events?httpMethodRestrict=POST
      steps:
        - to: bean:api?method=postEvents
- route:
    id: get-stock
    from:
      uri: platform-http:/api/stock?httpMethodRestrict=GET
      steps:
        - to: bean:api?method=getStock
- route:
    id: post-plan
    from:
      uri: platform-http:/api/plans?httpMethodRestrict=POST
      steps:
        - to: bean:api?method=postPlan
- route:
    id: get-plan
    from:
      uri: platform-http:/api/plans/{id}?httpMethodRestrict=GET
      steps:
        - to: bean:api?method=getPlan
- route:
    id: approve-plan
    from:
      uri: platform-http:/api/plans/{id}/approve?httpMethodRestrict=POST
      steps:
        - to: bean:api?method=approvePlan
- route:
    id: cancel-programme
    from:
      uri: platform-http:/api/programmes/{id}/cancel?httpMethodRestrict=POST
      steps:
        - to: bean:api?method=cancelProgramme
- route:
    id: settle-machine
    from:
      uri: platform-http:/api/machines/{id}/settle?httpMethodRestrict=POST
      steps:
        - to: bean:api?method=settleMachine
