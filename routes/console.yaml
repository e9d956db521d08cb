# What the operator's page draws, prints and tries out.
- route:
    id: pictures-view
    from:
      uri: platform-http:/api/plans/{id}/view?httpMethodRestrict=GET
      steps: [to: "bean:pictures?method=view"]
- route:
    id: pictures-cut-sheets
    from:
      uri: platform-http:/api/plans/{id}/cut-sheets?httpMethodRestrict=GET
      steps: [to: "bean:pictures?method=cutSheets"]
- route:
    id: pictures-labels
    from:
      uri: platform-http:/api/plans/{id}/labels?httpMethodRestrict=GET
      steps: [to: "bean:pictures?method=labels"]
- route:
    id: pictures-export
    from:
      uri: platform-http:/api/plans/{id}/export?httpMethodRestrict=GET
      steps: [to: "bean:pictures?method=export"]
- route:
    id: pictures-drawing
    from:
      uri: platform-http:/api/programmes/{id}/drawing?httpMethodRestrict=GET
      steps: [to: "bean:pictures?method=drawing"]
- route:
    id: trials-layout
    from:
      uri: platform-http:/api/programmes/{id}/layout?httpMethodRestrict=GET
      steps: [to: "bean:trials?method=layout"]
- route:
    id: trials-replace
    from:
      uri: platform-http:/api/programmes/{id}/layout?httpMethodRestrict=POST
      steps: [to: "bean:trials?method=replace"]
- route:
    id: trials-solve
    from:
      uri: platform-http:/api/trials?httpMethodRestrict=POST
      steps: [to: "bean:trials?method=solve"]
- route:
    id: trials-check
    from:
      uri: platform-http:/api/layouts/check?httpMethodRestrict=POST
      steps: [to: "bean:trials?method=check"]
- route:
    id: trials-finish
    from:
      uri: platform-http:/api/layouts/finish?httpMethodRestrict=POST
      steps: [to: "bean:trials?method=finish"]
