package dev.cutfloor.transport.kafka;

import dev.cutfloor.transport.UnavailableException;
import java.util.List;
import org.apache.camel.CamelExecutionException;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.support.DefaultMessage;

/** Hands records to the route that writes to Kafka. */
public final class KafkaOut {
    record Outgoing(String topic, String key, String json) {}

    private final ProducerTemplate routes;

    public KafkaOut(ProducerTemplate routes) {
        this.routes = routes;
    }

    /** Returns when Kafka has them all. */
    void send(List<Outgoing> records) {
        try {
            if (!records.isEmpty()) {
                routes.sendBody(
                        "direct:to-kafka", records.stream().map(this::message).toList());
            }
        } catch (CamelExecutionException e) {
            throw new UnavailableException("Kafka did not take the events", e);
        }
    }

    private Message message(Outgoing record) {
        Message message = new DefaultMessage(routes.getCamelContext());
        message.setHeader(KafkaConstants.OVERRIDE_TOPIC, record.topic());
        message.setHeader(KafkaConstants.KEY, record.key());
        message.setHeader(
                "content-type",
                record.topic().equals(Topics.DEAD_LETTER) ? "application/json" : "application/cloudevents+json");
        message.setBody(record.json());
        return message;
    }
}
