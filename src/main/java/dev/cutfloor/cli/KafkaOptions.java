package dev.cutfloor.cli;

import static java.util.Objects.requireNonNullElse;

import dev.cutfloor.files.InputException;
import dev.cutfloor.files.Text;
import dev.cutfloor.transport.kafka.KafkaCluster;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where Kafka is. */
final class KafkaOptions {
    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            converter = Values.Port.class,
            description = "The embedded Kafka broker's port (default: 9092).")
    int port = 9092;

    @Option(names = "--kafka", paramLabel = "HOST:PORT", description = "Use this Kafka cluster instead.")
    @Nullable
    String external;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client properties for that cluster, such as its SASL and TLS settings.")
    @Nullable
    Path configuration;

    String servers() {
        return requireNonNullElse(external, "127.0.0.1:" + port);
    }

    KafkaCluster connect() throws IOException {
        Map<String, String> settings = new HashMap<>();
        if (external != null && configuration != null) {
            Properties properties = new Properties();
            try {
                properties.load(new StringReader(Text.read(configuration)));
            } catch (IllegalArgumentException e) {
                throw new InputException(configuration + ": is no properties file; write a backslash twice", e);
            }
            properties
                    .stringPropertyNames()
                    .forEach(name ->
                            settings.put(name, properties.getProperty(name).strip()));
        }
        return new KafkaCluster(servers(), settings);
    }
}
