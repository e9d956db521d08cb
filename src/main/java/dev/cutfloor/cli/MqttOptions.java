package dev.cutfloor.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the MQTT broker is. */
final class MqttOptions {
    @Option(
            names = "--mqtt-port",
            paramLabel = "PORT",
            converter = Values.Port.class,
            description = "The embedded MQTT broker's port (default: 1883).")
    int port = 1883;

    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            description = "Use this MQTT 5 broker instead, such as tcp://broker:1883.")
    @Nullable
    String external;

    String url() {
        return external == null ? "tcp://127.0.0.1:" + port : external.contains("://") ? external : "tcp://" + external;
    }
}
