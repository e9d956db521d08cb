package dev.cutfloor.benchmark;

import dev.cutfloor.cutting.Machine;
import dev.cutfloor.cutting.jumbos.JumboProblem;
import dev.cutfloor.cutting.jumbos.Material;
import dev.cutfloor.cutting.jumbos.Product;
import dev.cutfloor.service.RunningService;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;

/** What the benchmarks share. They print their figures, and judge nothing. */
final class Figures {
    private Figures() {}

    @SuppressWarnings("AnnotateFormatMethod")
    static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    static double percentile(Collection<Double> values, double share) {
        return values.stream()
                .sorted()
                .skip((long) Math.ceil(share * values.size()) - 1)
                .findFirst()
                .orElseThrow();
    }

    /** A line of Linux's account of a process, such as VmRSS or VmHWM, in MB. */
    static long megabytes(long pid, String name) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + pid + "/status")).stream()
                .filter(line -> line.startsWith(name))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                .sum();
    }

    /** With the launcher's own settings for Java, in a folder that goes when the benchmark ends. */
    static RunningService service() throws IOException {
        Path folder = Files.createTempDirectory("cutfloor-benchmark");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
        RunningService service = new RunningService(folder);
        service.environment.put("JAVA_OPTS", "-Xmx512m");
        return service;
    }

    /** A plant of tyre materials with 10 to 25 products each, and a cutter for every five. */
    static JumboProblem plant(int materials, Random random) {
        List<Material> all = IntStream.range(0, materials)
                .mapToObj(m -> new Material(
                        "m" + m,
                        BigDecimal.valueOf(20_000 + 2000L * random.nextInt(11)),
                        BigDecimal.valueOf(2 + random.nextInt(8), 3),
                        null,
                        null,
                        IntStream.range(0, 10 + random.nextInt(16))
                                .<Product>mapToObj(p -> {
                                    int use = 10 + random.nextInt(150);
                                    return new Product.Daily(
                                            "m" + m + "p" + p,
                                            BigDecimal.valueOf(900 + random.nextInt(1700)),
                                            random.nextInt(use),
                                            BigDecimal.valueOf(use),
                                            0,
                                            null,
                                            null);
                                })
                                .toList()))
                .toList();
        List<Machine> cutters = IntStream.range(0, (materials + 4) / 5)
                .mapToObj(c -> new Machine(
                        "cutter-" + c,
                        IntStream.range(5 * c, 5 * c + 5).mapToObj(m -> "m" + m).toList(),
                        BigDecimal.ZERO,
                        BigDecimal.TEN,
                        60L,
                        BigDecimal.valueOf(86_400),
                        BigDecimal.valueOf(120),
                        BigDecimal.valueOf(2)))
                .toList();
        return new JumboProblem(
                "mm", new BigDecimal("1.2"), BigDecimal.valueOf(3), new BigDecimal("0.002"), cutters, all);
    }
}
