package dev.cutfloor.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a command reaches a running service. */
final class ClientOptions {
    @Mixin
    HttpOptions http = new HttpOptions();

    @Option(
            names = "--url",
            paramLabel = "URL",
            converter = Values.Address.class,
            description = "The service, if it is not at http://127.0.0.1:PORT.")
    @Nullable
    String url;

    @Option(names = "--user", paramLabel = "NAME", description = "The login, if the service has logins.")
    @Nullable
    String user;

    @Option(
            names = "--password",
            paramLabel = "TEXT",
            description = "Its password. Others can read a command line: prefer CUTFLOOR_PASSWORD.")
    String password = "";

    @Option(names = "--ca", paramLabel = "FILE", description = "A certificate in PEM to trust for the service.")
    @Nullable
    Path authority;

    String url() {
        return url == null ? "http://127.0.0.1:" + http.port : url.replaceFirst("/$", "");
    }
}
