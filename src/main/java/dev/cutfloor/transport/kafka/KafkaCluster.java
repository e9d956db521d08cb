package dev.cutfloor.transport.kafka;

import dev.cutfloor.transport.UnavailableException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;

/** The Kafka cluster in use, embedded or not. */
public final class KafkaCluster implements AutoCloseable {
    private static final Duration AT_START = Duration.ofSeconds(20);
    private static final Duration FOR_HEALTH = Duration.ofSeconds(2);
    /** A dead letter holds a whole record of up to a megabyte, escaped, and must wait for a person. */
    private static final Map<String, String> DEAD_LETTER =
            Map.of("max.message.bytes", "16777216", "retention.ms", "-1");

    private final String servers;
    private final Admin admin;

    public KafkaCluster(String servers) {
        this.servers = servers;
        try {
            admin = Admin.create(clientSettings());
        } catch (KafkaException e) {
            throw new UnavailableException("Kafka at " + servers + " cannot be used", e);
        }
    }

    Map<String, Object> clientSettings() {
        return new HashMap<>(Map.of("bootstrap.servers", servers, "enable.metrics.push", false));
    }

    /** Makes the topics that are missing, with the cluster's own numbers of partitions and copies. */
    public void createTopics() {
        Set<String> present = answer(admin.listTopics().names(), AT_START);
        List<NewTopic> missing = Stream.of(Topics.DEMAND, Topics.STOCK, Topics.STATUS, Topics.DEAD_LETTER)
                .filter(name -> !present.contains(name))
                .map(name -> new NewTopic(name, Optional.empty(), Optional.empty())
                        .configs(name.equals(Topics.DEAD_LETTER) ? DEAD_LETTER : Map.of()))
                .toList();
        answer(admin.createTopics(missing).all(), AT_START);
    }

    /** Throws if no broker answers. */
    public void ping() {
        answer(
                admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) FOR_HEALTH.toMillis()))
                        .nodes(),
                FOR_HEALTH);
    }

    private <T> T answer(KafkaFuture<T> request, Duration patience) {
        try {
            return request.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new UnavailableException("Kafka at " + servers + " does not answer");
        } catch (ExecutionException e) {
            throw new UnavailableException("Kafka at " + servers + " failed", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("the wait for Kafka was cut short", e);
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
