package dev.cutfloor.cutting.sections;

import org.jspecify.annotations.Nullable;

/** What one search has to beat, and the best draft with which it did. */
final class Goal {

    private final Incumbent incumbent;
    private double cutoff;
    private double missing;
    private @Nullable Draft found;
    private boolean tempted;

    /** Takes drafts that cost less than {@code cutoff} and miss no more must-make area than {@code missing}. */
    Goal(Incumbent incumbent, double cutoff, double missing) {
        this.incumbent = incumbent;
        this.cutoff = cutoff;
        this.missing = missing;
    }

    static Goal toBeat(Incumbent incumbent) {
        return new Goal(incumbent, incumbent.cutoff(), incumbent.best().missing());
    }

    double cutoff() {
        return cutoff;
    }

    void offer(Draft draft) {
        if (draft.cost() >= cutoff) {
            return;
        }
        if (draft.missing() > missing * (1 + Incumbent.ROUNDING)) {
            tempted = true;
            return;
        }
        found = draft;
        cutoff = incumbent.cutoff(draft);
        missing = draft.missing();
    }

    @Nullable
    Draft found() {
        return found;
    }

    /** Whether a draft was cheaper for missing more, which shows the surcharge to be too low. */
    boolean tempted() {
        return tempted;
    }
}
