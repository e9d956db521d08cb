package dev.cutfloor.floor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A message that was refused, whole, with the cause. Its value stands as text if it is UTF-8, and else in Base64.
 *
 * @param partition null for a message from MQTT, as is the offset
 */
public record DeadLetter(
        String cause,
        Instant time,
        String topic,
        @Nullable Integer partition,
        @Nullable Long offset,
        @Nullable String key,
        Map<String, String> headers,
        @Nullable String value,
        @Nullable String valueBase64) {

    public static DeadLetter ofMessage(String cause, Instant time, String topic, byte[] payload) {
        String text = new String(payload, UTF_8);
        boolean isText = Arrays.equals(text.getBytes(UTF_8), payload);
        String base64 = isText ? null : Base64.getEncoder().encodeToString(payload);
        return new DeadLetter(cause, time, topic, null, null, null, Map.of(), isText ? text : null, base64);
    }

    public byte[] bytes() {
        return value != null ? value.getBytes(UTF_8) : Base64.getDecoder().decode(requireNonNullElse(valueBase64, ""));
    }

    public DeadLetter fromRecord(
            int itsPartition, long itsOffset, @Nullable String itsKey, Map<String, String> itsHeaders) {
        return new DeadLetter(cause, time, topic, itsPartition, itsOffset, itsKey, itsHeaders, value, valueBase64);
    }
}
