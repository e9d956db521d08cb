package dev.cutfloor.cutting;

/** How good a plan is known to be. */
public enum Status {
    /** Meets the demand, and no plan is better. */
    OPTIMAL,
    /** Meets the demand. */
    FEASIBLE,
    /** Required pieces are missing. */
    SHORT
}
