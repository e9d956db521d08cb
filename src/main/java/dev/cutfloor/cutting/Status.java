package dev.cutfloor.cutting;

import java.util.Locale;

/** How good a plan is known to be. */
public enum Status {
    /** Meets the demand, and no plan is better. */
    OPTIMAL,
    /** Meets the demand. */
    FEASIBLE,
    /** Required pieces are missing. */
    SHORT;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
