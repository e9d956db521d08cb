package dev.cutfloor.floor.ledger;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened, named by its source and id.
 *
 * @param time null if the sender left it out; the time of publishing then stands for it
 * @param document the event as JSON, to be kept on record
 */
public record Event(String source, String id, @Nullable Instant time, Fact fact, String document) {}
