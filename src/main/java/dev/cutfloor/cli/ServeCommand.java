package dev.cutfloor.cli;

import static java.util.Objects.requireNonNullElse;

import dev.cutfloor.files.ProfileFiles;
import dev.cutfloor.floor.MachineProfile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Runs the service, with Kafka, MQTT and the ledger inside it, until Ctrl-C.")
@SuppressWarnings("NullAway.Init")
final class ServeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    ServiceOptions options;

    @Override
    public Integer call() throws Exception {
        Path local = Path.of("machine-profiles");
        List<MachineProfile> profiles = ProfileFiles.read(requireNonNullElse(
                options.profiles,
                Files.exists(local) ? local : ServiceOptions.home().resolve(local)));
        Path data = requireNonNullElse(options.data, Path.of("data"));
        Lifetime lifetime = new Lifetime();
        try (Resources resources = new Resources()) {
            Service.start(options, data, profiles, resources);
            spec.commandLine().getOut().println(Service.readyLine(options, data));
            lifetime.awaitStop();
        }
        spec.commandLine().getOut().println("stopped");
        return 0;
    }
}
