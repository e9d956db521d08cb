# HTTP, behind the guard. The page, /api/status, /api/backup and /api/restore are streams, and stand in WebServer.
- route:
    id: monitoring-health
    from:
      uri: platform-http:/health?httpMethodRestrict=GET
      steps: [to: "bean:monitoring?method=health"]
- route:
    id: monitoring-metrics
    from:
      uri: platform-http:/metrics?httpMethodRestrict=GET
      steps: [to: "bean:monitoring?method=metrics"]
- route:
    id: intake-events
    from:
      uri: platform-http:/api/events?httpMethodRestrict=POST
      steps: [to: "bean:httpIntake?method=events"]
- route:
    id: intake-preview
    from:
      uri: platform-http:/api/previews?httpMethodRestrict=POST
      steps: [to: "bean:httpIntake?method=preview"]
- route:
    id: views-stock
    from:
      uri: platform-http:/api/stock?httpMethodRestrict=GET
      steps: [to: "bean:views?method=stock"]
- route:
    id: views-waste
    from:
      uri: platform-http:/api/waste?httpMethodRestrict=GET
      steps: [to: "bean:views?method=waste"]
- route:
    id: views-attention
    from:
      uri: platform-http:/api/attention?httpMethodRestrict=GET
      steps: [to: "bean:views?method=attention"]
- route:
    id: views-actions
    from:
      uri: platform-http:/api/actions?httpMethodRestrict=GET
      steps: [to: "bean:views?method=actions"]
- route:
    id: views-plans
    from:
      uri: platform-http:/api/plans?httpMethodRestrict=GET
      steps: [to: "bean:views?method=plans"]
- route:
    id: views-plan
    from:
      uri: platform-http:/api/plans/{id}?httpMethodRestrict=GET
      steps: [to: "bean:views?method=plan"]
- route:
    id: views-progress
    from:
      uri: platform-http:/api/plans/{id}/progress?httpMethodRestrict=GET
      steps: [to: "bean:views?method=progress"]
- route:
    id: actions-plan
    from:
      uri: platform-http:/api/plans?httpMethodRestrict=POST
      steps: [to: "bean:actions?method=plan"]
- route:
    id: actions-approve
    from:
      uri: platform-http:/api/plans/{id}/approve?httpMethodRestrict=POST
      steps: [to: "bean:actions?method=approve"]
- route:
    id: actions-cancel
    from:
      uri: platform-http:/api/programmes/{id}/cancel?httpMethodRestrict=POST
      steps: [to: "bean:actions?method=cancel"]
- route:
    id: actions-hold
    from:
      uri: platform-http:/api/machines/{id}/hold?httpMethodRestrict=POST
      steps: [to: "bean:actions?method=hold"]
- route:
    id: actions-release
    from:
      uri: platform-http:/api/machines/{id}/release?httpMethodRestrict=POST
      steps: [to: "bean:actions?method=release"]
- route:
    id: actions-settle
    from:
      uri: platform-http:/api/machines/{id}/settle?httpMethodRestrict=POST
      steps: [to: "bean:actions?method=settle"]
- route:
    id: actions-count
    from:
      uri: platform-http:/api/counts?httpMethodRestrict=POST
      steps: [to: "bean:actions?method=count"]
- route:
    id: actions-retry
    from:
      uri: platform-http:/api/dead-letters/{id}/retry?httpMethodRestrict=POST
      steps: [to: "bean:actions?method=retry"]
- route:
    id: actions-dismiss
    from:
      uri: platform-http:/api/dead-letters/{id}/dismiss?httpMethodRestrict=POST
      steps: [to: "bean:actions?method=dismiss"]
