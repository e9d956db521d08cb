package dev.cutfloor.floor;

import java.time.Instant;
import java.util.Map;

/** Messages for other systems. They are stored with the change that they tell of, so neither exists alone. */
public interface Outbox {

    /** Adds a status event. */
    void announce(String type, String subject, Instant time, Map<String, ?> data);

    void refuse(DeadLetter letter);
}
