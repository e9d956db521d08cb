package dev.cutfloor.floor;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What operators did, and the refused messages that wait for one. */
public interface Journal {
    record Action(Instant time, String who, String what, String subject) {}

    record Refused(long number, DeadLetter letter) {}

    void add(Action action);

    /** The latest first. */
    List<Action> actions(int most);

    /** The dead letters that nobody has dealt with, the latest first. */
    List<Refused> deadLetters(int most);

    Optional<DeadLetter> deadLetter(long number);

    void closeDeadLetter(long number);
}
