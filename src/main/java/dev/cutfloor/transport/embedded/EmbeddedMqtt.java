package dev.cutfloor.transport.embedded;

import com.hivemq.embedded.EmbeddedExtension;
import com.hivemq.embedded.EmbeddedHiveMQ;
import com.hivemq.extension.sdk.api.ExtensionMain;
import com.hivemq.extension.sdk.api.async.Async;
import com.hivemq.extension.sdk.api.auth.SimpleAuthenticator;
import com.hivemq.extension.sdk.api.auth.parameter.SimpleAuthInput;
import com.hivemq.extension.sdk.api.auth.parameter.SimpleAuthOutput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartOutput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopOutput;
import com.hivemq.extension.sdk.api.services.Services;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * HiveMQ on 127.0.0.1. It keeps nothing on disk, since the service and the machines say everything again when they
 * connect. A machine's connection is held until the service listens, or its first state would go unheard for 30 s.
 */
public final class EmbeddedMqtt implements AutoCloseable {
    private static final Duration LONGEST_HOLD = Duration.ofMinutes(1);
    private static final String CONFIGURATION = """
            <?xml version="1.0"?>
            <hivemq>
              <listeners>
                <tcp-listener><port>%s</port><bind-address>127.0.0.1</bind-address></tcp-listener>
              </listeners>
              <anonymous-usage-statistics><enabled>false</enabled></anonymous-usage-statistics>
              <persistence><mode>in-memory</mode></persistence>
            </hivemq>
            """;

    private final CompletableFuture<Boolean> opened = new CompletableFuture<>();
    private final EmbeddedHiveMQ broker;

    /** Clients whose id starts with {@code serviceId} are let in at once. */
    public EmbeddedMqtt(Path scratch, int port, String serviceId) throws IOException {
        Path configuration = Files.createDirectories(scratch.resolve("conf"));
        Files.writeString(configuration.resolve("config.xml"), CONFIGURATION.formatted(port));
        broker = EmbeddedHiveMQ.builder()
                .withConfigurationFolder(configuration)
                .withDataFolder(Files.createDirectories(scratch.resolve("data")))
                .withExtensionsFolder(Files.createDirectories(scratch.resolve("extensions")))
                .withEmbeddedExtension(EmbeddedExtension.builder()
                        .withId("cutfloor")
                        .withName("Cutfloor")
                        .withVersion("1")
                        .withExtensionMain(new Door(serviceId))
                        .build())
                .withoutLoggingBootstrap()
                .build();
        broker.start().join();
    }

    public void open() {
        opened.complete(true);
    }

    @Override
    public void close() throws Exception {
        broker.close();
    }

    private final class Door implements ExtensionMain, SimpleAuthenticator {
        private final String serviceId;

        Door(String serviceId) {
            this.serviceId = serviceId;
        }

        @Override
        public void extensionStart(ExtensionStartInput input, ExtensionStartOutput output) {
            Services.securityRegistry().setAuthenticatorProvider(client -> this);
        }

        @Override
        public void extensionStop(ExtensionStopInput input, ExtensionStopOutput output) {}

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // A hold that is never released times out.
        public void onConnect(SimpleAuthInput input, SimpleAuthOutput output) {
            if (opened.isDone() || input.getConnectPacket().getClientId().startsWith(serviceId)) {
                output.authenticateSuccessfully();
            } else {
                Async<SimpleAuthOutput> held = output.async(LONGEST_HOLD);
                opened.thenRun(() -> {
                    output.authenticateSuccessfully();
                    held.resume();
                });
            }
        }
    }
}
