package dev.cutfloor.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cutfloor.Samples;
import dev.cutfloor.service.RunningService;
import dev.cutfloor.service.Taps;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Start-up, rest, and events from Kafka into the ledger beside a bare consumer. The argument is the number of events. */
final class EventRate {
    private EventRate() {}

    public static void main(String[] arguments) throws Exception {
        int events = arguments.length == 0 ? 1_000_000 : Integer.parseInt(arguments[0]);
        try (RunningService service = Figures.service()) {

            long start = System.nanoTime();
            service.start();
            double ready = Figures.secondsSince(start);
            Thread.sleep(10_000);
            Figures.say("ready in %.1f s, resting at %d MB", ready, Figures.megabytes(service.process.pid(), "VmRSS"));
            start = System.nanoTime();
            CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> send(service, events));
            follow(service, events, start);
            sending.join();
            start = System.nanoTime();
            long booked = service.stock().values().stream().mapToLong(n -> n).sum();
            Figures.say(
                    "%d booked; the stock then takes %.1f s to read, and the ledger has %d MB",
                    booked,
                    Figures.secondsSince(start),
                    service.folder.resolve("data/ledger.mv.db").toFile().length() >> 20);
            start = System.nanoTime();
            try (KafkaConsumer<String, String> bare = Taps.consumer(service.kafkaPort, "cutfloor.stock")) {
                for (int read = 0; read < events; ) {
                    read += bare.poll(Duration.ofSeconds(1)).count();
                }
            }
            Figures.say("a bare consumer reads %.0f a second", events / Figures.secondsSince(start));
        }
    }

    private static void send(RunningService service, int events) {
        Instant first = Instant.now().minusSeconds(3600);

        try (KafkaProducer<String, byte[]> producer = Taps.producer(service.kafkaPort)) {
            IntStream.range(0, events)
                    .mapToObj(n -> Samples.event(
                            String.valueOf(n),
                            "stock.moved",
                            first.plusMillis(n),
                            "'product': 'P" + n % 700 + "', 'change': 1"))
                    .map(event -> new ProducerRecord<String, byte[]>("cutfloor.stock", event.getBytes(UTF_8)))
                    .forEach(record -> {
                        var unused = producer.send(record);
                    });
        }
    }

    /** An offset is committed only when its event is on the disk. */
    private static void follow(RunningService service, int events, long start) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", "127.0.0.1:" + service.kafkaPort))) {
            String group = admin.listGroups().all().get().iterator().next().groupId();
            for (int fifth = 1; fifth <= 5; ) {
                Thread.sleep(200);
                long entered =
                        admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get().values().stream()
                                .mapToLong(OffsetAndMetadata::offset)
                                .sum();
                if (entered >= (long) fifth * events / 5) {
                    Figures.say(
                            "%d in the ledger, %.0f a second so far, %d MB",
                            entered,
                            (double) entered / Figures.secondsSince(start),
                            Figures.megabytes(service.process.pid(), "VmRSS"));
                    fifth++;
                }
            }
        }
    }
}
