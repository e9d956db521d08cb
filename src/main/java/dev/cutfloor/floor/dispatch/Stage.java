package dev.cutfloor.floor.dispatch;

import java.util.Locale;

/** Where a programme stands. From {@code ACCEPTED} on, these are the states that its machine reported. */
public enum Stage {
    /** No machine has been told to cut it, so a new plan may replace it. */
    WAITING,
    /** Taken back while it was waiting. */
    REPLACED,
    /** Its command is out. The machine may have it, so it counts as the machine's. */
    OFFERED,
    ACCEPTED,
    RUNNING,
    HELD,
    DONE,
    ABORTED,
    REJECTED,
    CANCELLED;

    public boolean isWithMachine() {
        return this == OFFERED || this == ACCEPTED || this == RUNNING || this == HELD;
    }

    static Stage of(MachineState state) {
        return valueOf(state.name());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
