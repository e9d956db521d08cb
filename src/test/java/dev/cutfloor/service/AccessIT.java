package dev.cutfloor.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutfloor.Program;
import dev.cutfloor.Samples;
import dev.cutfloor.transport.UnavailableException;
import dev.cutfloor.transport.access.Certificates;
import dev.cutfloor.transport.mqtt.MqttSession;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TLS and logins on the built-in servers. */
class AccessIT {
    @TempDir
    Path folder;

    @Test
    void eachLoginCanDoWhatItsRoleAllowsAndNoMore() throws Exception {
        Secrets secrets = new Secrets(folder);
        try (RunningService service = new RunningService(folder);
                Workshop workshop = new Workshop(folder, 1e6)) {
            service.cutfloor("user", "cutter", "--role", "machine")
                    .input(Secrets.PASSWORD + "\n")
                    .succeed();
            service.start("serve", "--users", "users.json", "--tls-cert", "cert.pem", "--tls-key", "key.pem");
            service.useTls(Certificates.trusting(secrets.certificate()));
            assertThat(service.health()).isEqualTo(200);
            assertThat(service.call("GET", "/api/stock", "").statusCode()).isEqualTo(401);
            service.logIn("boss", "not-the-password");
            assertThat(service.call("GET", "/api/stock", "").statusCode()).isEqualTo(401);
            service.logIn("cutter", Secrets.PASSWORD);
            assertThat(service.call("GET", "/api/stock", "").statusCode()).isEqualTo(403);
            service.logIn("guest", Secrets.PASSWORD);
            assertThat(service.call("GET", "/api/stock", "").statusCode()).isEqualTo(200);
            assertThat(service.call("POST", "/api/plans", "").statusCode()).isEqualTo(403);
            assertThat(service.call("GET", "/api/backup", "").statusCode()).isEqualTo(403);

            service.logIn("boss", Secrets.PASSWORD);
            service.event(
                    "stock.material",
                    "'stock': 'J', 'material': 'ply', 'form': 'jumbo', 'length': 10000, 'quantity': 5");
            service.event("demand.order", "'order': 'A', 'material': 'ply', 'length': 9000, 'quantity': 2");
            service.environment.put("CUTFLOOR_PASSWORD", Secrets.PASSWORD);
            service.cutfloor("plan", "--url", service.url(), "--ca", "cert.pem", "--user", "boss")
                    .succeed();
            assertThat(service.get("/api/actions").findValuesAsText("who")).containsExactly("boss");

            assertThatThrownBy(() -> Taps.connect(secrets.broker(service.mqttPort, "nobody")))
                    .isInstanceOf(UnavailableException.class);
            try (MqttSession other = Taps.connect(secrets.broker(service.mqttPort, "saw-1"))) {
                assertThat(Taps.subscribe(other, "cutfloor/v1/machines/saw-1/command", heard -> {}))
                        .isEqualTo(1);
                assertThat(Taps.subscribe(other, "cutfloor/v1/machines/+/command", heard -> {}))
                        .isGreaterThanOrEqualTo(0x80);
                // The broker refuses it by closing the connection. Had it passed, the cutter would be in doubt.
                byte[] forged = Samples.json("{'connectionId': 'x', 'sequence': 9, 'state': 'done', 'completed': 1}")
                        .getBytes(UTF_8);
                other.client().publish("cutfloor/v1/machines/cutter/state", forged, 0, false);
                Program.eventually().until(() -> !other.client().isConnected());
            }
            workshop.start("cutter", secrets.broker(service.mqttPort, "cutter"));
            service.awaitStock(Map.of("A", 2L));
            assertThat(service.process.output()).doesNotContain(Secrets.PASSWORD);
        }
    }
}
