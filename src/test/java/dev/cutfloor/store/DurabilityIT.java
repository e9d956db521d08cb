package dev.cutfloor.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutfloor.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a process that writes to H2 with the service's settings, but with file space reused after one second, not 45. */
class DurabilityIT {
    @TempDir
    Path folder;

    /** Prints how many transactions the database holds, at first and after each further one. */
    static final class Writer {
        public static void main(String[] arguments) throws Exception {
            try (Database database = new Database(Database.fileUrl(Path.of(".")) + ";RETENTION_TIME=1000", null)) {
                database.transact(
                        handle -> handle.execute(
                                "CREATE TABLE IF NOT EXISTS entry (n INT PRIMARY KEY, text VARCHAR); CREATE TABLE IF NOT EXISTS echo (n INT PRIMARY KEY)"));
                assertThat(Stores.rows(database, "echo")).isEqualTo(Stores.rows(database, "entry"));
                for (long held = Stores.rows(database, "entry"); ; held++) {
                    System.out.println("holds " + held);
                    long next = held;
                    database.transact(handle -> {
                        handle.execute("INSERT INTO entry VALUES (?, SPACE(200))", next);
                        handle.execute("INSERT INTO echo VALUES (?)", next);
                    });
                    Thread.sleep(next % 7 * 8);
                }
            }
        }
    }

    @Test
    void whatWasAcknowledgedOutlivesAKill() {
        Random random = new Random(1);
        long acknowledged = 0;
        for (int kill = 0; kill < Integer.getInteger("store.kills", 15); kill++) {
            Program writer = Program.java(folder, Writer.class.getName());
            writer.awaitLines("holds", 1 + random.nextInt(20));
            writer.close();
            List<Long> held = writer.lines().stream()
                    .filter(line -> line.startsWith("holds"))
                    .map(line -> Long.parseLong(line.substring(6)))
                    .toList();
            assertThat(held.get(0)).as("after kill %d", kill).isGreaterThanOrEqualTo(acknowledged);
            acknowledged = held.get(held.size() - 1);
        }
    }
}
