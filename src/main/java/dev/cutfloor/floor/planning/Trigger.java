package dev.cutfloor.floor.planning;

import java.util.Locale;

/** Why a plan was made. */
public enum Trigger {
    NIGHTLY,
    REQUEST;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
