package dev.cutfloor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** A process that a test started. Its output goes through a pipe, so that it can be read when the disk is full. */
public class Program implements AutoCloseable {
    public static final String LAUNCHER = Path.of(System.getProperty("cutfloor.launcher", "cutfloor"))
            .toAbsolutePath()
            .toString();
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    /** Not a measure of speed: only long enough for the slowest machine. */
    public static final Duration PATIENCE = Duration.ofSeconds(Integer.getInteger("patience.seconds", 180));

    private static final Set<Integer> PORTS_GIVEN = ConcurrentHashMap.newKeySet();

    private final Process process;
    private final List<String> lines = Collections.synchronizedList(new ArrayList<>());
    private final Thread reader;

    public Program(Path folder, Map<String, String> environment, List<?> command) {
        ProcessBuilder builder = new ProcessBuilder(
                        command.stream().map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("CUTFLOOR_"));
        builder.environment().putAll(environment);
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        reader = new Thread(() -> process.inputReader(UTF_8).lines().forEach(lines::add));
        reader.setDaemon(true);
        reader.setUncaughtExceptionHandler((thread, closed) -> lines.add("(the output was closed)"));
        reader.start();
    }

    public static Program start(Path folder, Object... command) {
        return new Program(folder, Map.of(), List.of(command));
    }

    /** A class of the tests' own class path. */
    public static Program java(Path folder, Object... arguments) {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(each -> Path.of(each).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        return new Program(
                folder,
                Map.of(),
                Stream.concat(
                                Stream.of(JAVA, "-Xmx400m", "-XX:TieredStopAtLevel=1", "-cp", classPath),
                                Stream.of(arguments))
                        .toList());
    }

    /** Runs a command that must succeed, and returns its output. */
    public static String run(Path folder, Object... command) {
        return start(folder, command).input("").succeed();
    }

    /** Below the range from which the system gives ports to outgoing connections, so that none takes it meanwhile. */
    public static int freePort() {
        while (true) {
            int port = 12_000 + new Random().nextInt(18_000);
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                if (PORTS_GIVEN.add(socket.getLocalPort())) {
                    return port;
                }
            } catch (IOException taken) {
                PORTS_GIVEN.add(port);
            }
        }
    }

    public static ConditionFactory eventually() {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(150))
                .pollInSameThread()
                .ignoreExceptions();
    }

    public Program input(String text) {
        try (OutputStream in = process.getOutputStream()) {
            in.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    public long pid() {
        return process.pid();
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    public String output() {
        return String.join("\n", lines());
    }

    /** Waits until so many lines hold a text. */
    public void awaitLines(String text, int number) {
        eventually()
                .until(() ->
                        lines().stream().filter(line -> line.contains(text)).count() >= number || !reader.isAlive());
        assertThat(lines().stream().filter(line -> line.contains(text)).count())
                .as(this::output)
                .isGreaterThanOrEqualTo(number);
    }

    public int exit() {
        await().atMost(PATIENCE.multipliedBy(2))
                .pollDelay(Duration.ZERO)
                .until(() -> !process.isAlive() && !reader.isAlive());
        return process.exitValue();
    }

    public String succeed() {
        assertThat(exit()).as(this::output).isZero();
        return output();
    }

    public void signal(String name) {
        run(Path.of("."), "sh", "-c", "kill -" + name + " " + pid());
    }

    /** As {@code kill -9} does. */
    @Override
    public void close() {
        process.toHandle().destroyForcibly();
        exit();
    }
}
