package dev.cutfloor.floor.dispatch;

import java.util.Locale;

/** What a machine says of the programme with its current sequence number. */
public enum MachineState {
    IDLE,
    ACCEPTED,
    RUNNING,
    HELD,
    DONE,
    ABORTED,
    REJECTED,
    CANCELLED;

    /** Whether the machine can take a new programme. */
    public boolean isAtRest() {
        return this != ACCEPTED && this != RUNNING && this != HELD;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
