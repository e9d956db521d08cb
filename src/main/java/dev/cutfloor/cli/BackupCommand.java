package dev.cutfloor.cli;

import dev.cutfloor.files.InputException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "backup", description = "Writes a running service's books to a file, without stopping it.")
@SuppressWarnings("NullAway.Init")
final class BackupCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "It is replaced only by a whole backup.")
    Path file;

    @Mixin
    ClientOptions client;

    @Override
    public Integer call() throws InterruptedException, IOException {
        Path draft = Path.of(file + ".part");
        try {
            long bytes;
            try (FileChannel out = FileChannel.open(
                    draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
                bytes = new ServiceClient(client).download("/api/backup", Channels.newOutputStream(out));
                out.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            spec.commandLine().getOut().println("wrote " + file + " (" + bytes + " bytes)");
            return 0;
        } catch (IOException e) {
            throw new InputException(file + ": cannot be written there", e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
