package dev.cutfloor.cli;

import dev.cutfloor.floor.MachineProfile;
import dev.cutfloor.store.Lease;
import dev.cutfloor.transport.Failures;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/**
 * Keeps the service running. A first start that fails is the user's to mend. After that, whatever stops it (a full disk,
 * a restore, another service that took over) is logged, and it starts again until that works.
 */
final class Supervisor implements AutoCloseable {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(3);

    private final ServiceOptions options;
    private final DataFolder data;
    private final List<MachineProfile> profiles;
    private final Lifetime lifetime;
    private final PrintWriter out;
    private final Resources running = new Resources();
    private CompletableFuture<String> restart = new CompletableFuture<>();

    Supervisor(
            ServiceOptions options,
            DataFolder data,
            List<MachineProfile> profiles,
            Lifetime lifetime,
            PrintWriter out) {
        this.options = options;
        this.data = data;
        this.profiles = profiles;
        this.lifetime = lifetime;
        this.out = out;
    }

    /** Returns when the service can take events, or empty if it is time to stop first. */
    Optional<Service> start() throws Exception {
        Servers servers = Servers.start(options, data, running);
        restart = servers.restart();
        Runnable renewLease = () -> {};
        if (options.db != null) {
            Optional<Lease> lease = servers.awaitLease(data, lifetime, running, out::println);
            if (lease.isEmpty()) {
                return Optional.empty();
            }
            renewLease = lease.get()::renew;
        }
        Service service = new Service(options, data, profiles, servers, renewLease, running);
        out.println("ready: %s, MQTT %s, Kafka %s, data in %s"
                .formatted(options.url(), options.mqttUrl(), options.kafka.servers(), data.path()));
        return Optional.of(service);
    }

    void runUntilStopped() {
        Failures failures = new Failures();
        for (lifetime.awaitStopOr(restart); !lifetime.isOver(); lifetime.awaitStopOr(restart)) {
            LoggerFactory.getLogger(Supervisor.class).warn("starting again: {}", restart.join());
            for (boolean up = false; !up; ) {
                running.close();
                try {
                    start();
                    up = true;
                } catch (Exception failure) {
                    failures.log("starting again", failure);
                    up = lifetime.endsWithin(RETRY_AFTER);
                }
            }
        }
    }

    @Override
    public void close() {
        running.close();
    }
}
