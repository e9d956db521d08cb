package dev.cutfloor.cli;

import static java.util.Objects.requireNonNullElse;

import dev.cutfloor.files.InputException;
import dev.cutfloor.store.Database;
import dev.cutfloor.transport.Failures;
import dev.cutfloor.transport.UnavailableException;
import dev.cutfloor.transport.embedded.EmbeddedKafka;
import dev.cutfloor.transport.embedded.EmbeddedMqtt;
import dev.cutfloor.transport.kafka.KafkaCluster;
import dev.cutfloor.transport.mqtt.MqttSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;

/** The database and the two brokers, started side by side or connected to. */
record Servers(
        Database database, KafkaCluster kafka, MqttSession listening, MqttSession publishing, Runnable admitMachines) {
    static Servers start(ServiceOptions options, Path data, Resources resources) throws Exception {
        resources.add(Claims.lock(
                data.resolve("lock"),
                "the data folder " + data
                        + " is in use by another Cutfloor; stop that one, or choose another with --data"));
        Claims.checkFree(ports(options));
        Path scratch = scratch(data, resources);
        String clientId = "cutfloor-" + UUID.randomUUID();
        // Each is closed by its own list, so that the order of stopping does not depend on which started first.
        Resources forKafka = resources.add(new Resources());
        Resources forMqtt = resources.add(new Resources());
        Resources forDatabase = resources.add(new Resources());
        ExecutorService starting = Executors.newCachedThreadPool();
        try {
            Future<KafkaCluster> kafka = starting.submit(() -> kafka(options, data, forKafka));
            Future<Runnable> mqtt = starting.submit(() -> mqtt(options.mqtt, scratch, clientId, forMqtt));
            Future<Database> database = starting.submit(() -> forDatabase.add(database(options, data)));
            Runnable admitMachines = mqtt.get();
            MqttSession listening = forMqtt.add(
                    new MqttSession(options.mqtt.url(), clientId + "-in", List.of(MqttSession.ALL_MACHINES)));
            MqttSession publishing = forMqtt.add(new MqttSession(options.mqtt.url(), clientId + "-out", List.of()));
            publishing.mend();
            listening.mend();
            return new Servers(database.get(), kafka.get(), listening, publishing, admitMachines);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        } finally {
            starting.shutdown();
            starting.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    private static Map<String, Integer> ports(ServiceOptions options) {
        Map<String, Integer> ports = new TreeMap<>(Map.of("--http-port", options.http.port));
        if (options.mqtt.external == null) {
            ports.put("--mqtt-port", options.mqtt.port);
        }
        if (options.kafka == null) {
            ports.put("--kafka-port", options.kafkaPort);
        }
        return ports;
    }

    /** Libraries unpack native code, which a kill leaves behind. Here it is cleared at the next start. */
    private static Path scratch(Path data, Resources resources) throws IOException {
        Path scratch = data.resolve("tmp").toAbsolutePath();
        Utils.delete(scratch.toFile());
        Files.createDirectories(scratch);
        resources.onClose(() -> Utils.delete(scratch.toFile()));
        for (String property : List.of("java.io.tmpdir", "io.netty.native.workdir", "ZstdTempFolder", "jna.tmpdir")) {
            System.setProperty(property, scratch.toString());
        }
        return scratch;
    }

    private static KafkaCluster kafka(ServiceOptions options, Path data, Resources resources) throws Exception {
        if (options.kafka == null) {
            resources.add(
                    new EmbeddedKafka(data.resolve("kafka").toAbsolutePath(), options.kafkaPort, Claims.probe(0)));
        }
        KafkaCluster cluster = resources.add(new KafkaCluster(options.kafkaServers()));
        cluster.createTopics();
        return cluster;
    }

    private static Runnable mqtt(MqttOptions options, Path scratch, String clientId, Resources resources)
            throws IOException {
        return options.external == null
                ? resources.add(new EmbeddedMqtt(scratch.resolve("mqtt"), options.port, clientId))::open
                : () -> {};
    }

    private static Database database(ServiceOptions options, Path data) {
        if (options.db == null && data.toAbsolutePath().toString().contains(";")) {
            throw new InputException("--data: H2 cannot work in a folder whose path has a semicolon");
        }
        try {
            return Database.open(requireNonNullElse(options.db, Database.fileUrl(data)));
        } catch (RuntimeException e) {
            String cause = Failures.cause(e).replaceAll("(?i)(password=)[^&;\\s]*", "$1...");
            throw new UnavailableException("the database cannot be opened: " + cause);
        }
    }
}
