package dev.cutfloor.cli;

import picocli.CommandLine.Option;

/** Where the service answers HTTP. */
final class HttpOptions {
    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            converter = Values.Port.class,
            description = "The service's HTTP port (default: 8080).")
    int port = 8080;
}
