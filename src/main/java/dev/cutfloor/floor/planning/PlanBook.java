package dev.cutfloor.floor.planning;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** The stored planning runs, and the requests for them. */
public interface PlanBook {

    /** The requests that no run has served yet, up to and including number {@code last}. */
    record Requests(long last, Trigger trigger) {}

    /** A stored run in brief. */
    record Summary(String id, Instant time, boolean approved, int shortfalls, int warnings) {}

    void request(Trigger trigger);

    Optional<Requests> requests();

    void clear(Requests served);

    /** The moment up to which every scheduled run has been requested. */
    Optional<Instant> scheduledUntil();

    void setScheduledUntil(Instant moment);

    long runsOn(LocalDate day);

    /** Stores the run, with its programmes waiting. */
    void add(PlanningRun run, boolean approved);

    /** Adds a waiting programme to its plan, after the others. */
    void add(Programme programme);

    void approve(String id);

    /** The latest first. */
    List<Summary> recent(int most);

    default Optional<Summary> latest() {
        return recent(1).stream().findFirst();
    }

    /** The stored run as JSON, with whether it is approved. */
    Optional<String> document(String id);
}
