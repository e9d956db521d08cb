package dev.cutfloor.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import java.nio.file.Files;
import java.io.IOException;
import dev.cutfloor.files.InputException;
import java.util.Map;
import picocli.CommandLine.Parameters;
import java.nio.file.Path;
import picocli.CommandLine.Spec;
import dev.cutfloor.files.Text;
import java.util.TreeMap;

import picocli.CommandLine.Command;

@Command(name = "init", description = "Writes a commented configuration, machine profiles and sample files into a folder.")
@SuppressWarnings("NullAway.Init")
final class InitCommand implements Callable<Integer> {
    @Spec CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "It is made if need be. No file in it is overwritten.")
    Path folder;

    @Override
    public Integer call() throws IOException {
        Path plant = ServiceOptions.home().resolve("examples/plant");
        Map<Path, Path> sources = new TreeMap<>(Map.of(folder.resolve("cutfloor.yaml"), plant.resolve("cutfloor.yaml")));
        try (var profiles = Files.newDirectoryStream(plant.resolve("machines"));
                var samples = Files.newDirectoryStream(plant, "*.csv")) {
            profiles.forEach(file -> sources.put(folder.resolve("machine-profiles").resolve(file.getFileName()), file));
            samples.forEach(file -> sources.put(folder.resolve("samples").resolve(file.getFileName()), file));
        }
        sources.keySet().stream().filter(Files::exists).findFirst().ifPresent(taken -> {
            throw new InputException(taken + " is there already, so nothing was written; name another folder");
        });
        sources.forEach((target, source) -> PlanFiles.write(target, Text.bytes(source)));
        spec.commandLine().getOut().println("""
                wrote cutfloor.yaml, machine-profiles/ and samples/ in %s. From that folder:
                  cutfloor check samples/*.csv
                  cutfloor serve
                  cutfloor send samples/*.csv
                  cutfloor plan""".formatted(folder));
        return 0;
    }
}
