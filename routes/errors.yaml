# How routes treat a failure.

# Work on a timer or a subscription: log it. It comes round again.
- routeConfiguration:
    id: background
    onException:
      - onException:
          exception: [java.lang.Exception]
          handled:
            constant: "true"
          steps:
            - to: bean:failures?method=logRoute

# Work for a caller: the caller gets the failure.
- routeConfiguration:
    id: called
    errorHandler:
      noErrorHandler: {}
