package dev.cutfloor.service;

import dev.cutfloor.Program;
import dev.cutfloor.files.UserFile;
import dev.cutfloor.transport.access.Logins;
import dev.cutfloor.transport.mqtt.MqttBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;

/** A self-signed certificate for 127.0.0.1, and a file of logins that all have one password. */
final class Secrets {
    static final String PASSWORD = "a-secret-for-tests";

    final Path folder;

    Secrets(Path folder) throws Exception {
        this.folder = folder;
        Program.run(
                folder,
                Path.of(Program.JAVA).resolveSibling("keytool"),
                "-genkeypair",
                "-keyalg",
                "RSA",
                "-alias",
                "test",
                "-dname",
                "CN=test",
                "-ext",
                "SAN=ip:127.0.0.1,dns:localhost",
                "-keystore",
                "store.p12",
                "-storepass",
                PASSWORD);
        KeyStore store = KeyStore.getInstance(folder.resolve("store.p12").toFile(), PASSWORD.toCharArray());
        pem("cert.pem", "CERTIFICATE", store.getCertificate("test").getEncoded());
        pem(
                "key.pem",
                "PRIVATE KEY",
                store.getKey("test", PASSWORD.toCharArray()).getEncoded());
        String hash = Logins.hash(PASSWORD);
        UserFile.write(
                folder.resolve("users.json"),
                List.of(
                        new UserFile.User("boss", UserFile.Role.OPERATOR, hash),
                        new UserFile.User("guest", UserFile.Role.VIEWER, hash),
                        new UserFile.User("saw-1", UserFile.Role.MACHINE, hash)));
    }

    private void pem(String name, String what, byte[] bytes) throws IOException {
        Files.writeString(
                folder.resolve(name),
                "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                        .formatted(
                                what,
                                Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes)));
    }

    Path certificate() {
        return folder.resolve("cert.pem");
    }

    MqttBroker broker(int port, String user) {
        return new MqttBroker("ssl://127.0.0.1:" + port, user, PASSWORD, certificate());
    }
}
