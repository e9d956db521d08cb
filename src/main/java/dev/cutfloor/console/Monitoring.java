package dev.cutfloor.console;

import dev.cutfloor.transport.Failures;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Map;
import java.util.TreeMap;
import org.apache.camel.Exchange;

/** The routes that say how the service is doing. */
public final class Monitoring {
    private final Map<String, Runnable> parts;
    private final PrometheusMeterRegistry meters;

    /** Each of the named parts throws if it does not work. */
    public Monitoring(Map<String, Runnable> parts, PrometheusMeterRegistry meters) {
        this.parts = parts;
        this.meters = meters;
    }

    public void health(Exchange exchange) {
        Reply.to(exchange, request -> {
            Map<String, String> checks = new TreeMap<>();
            parts.forEach((name, ping) -> checks.put(name, state(ping)));
            return report(checks);
        });
    }

    static Reply report(Map<String, String> checks) {
        boolean up = checks.values().stream().allMatch("up"::equals);
        return Reply.of(up ? 200 : 503, Map.of("status", up ? "up" : "down", "checks", checks));
    }

    private static String state(Runnable ping) {
        try {
            ping.run();
            return "up";
        } catch (RuntimeException failure) {
            return "down: " + Failures.cause(failure);
        }
    }

    public void metrics(Exchange exchange) {
        Reply.to(exchange, request -> Reply.text("text/plain; version=0.0.4", meters.scrape()));
    }
}
