package dev.cutfloor.cutting.jumbos;

import dev.cutfloor.cutting.support.Require;
import java.util.List;
import java.util.Locale;

/** Which of the paper's heuristics fill the table of jumbo counts. */
enum Method {
    AUTO,
    /** The better of the two for each count, which the paper adopted (section 5.3). */
    HEURISTIC,
    /** The general heuristic for every count. */
    GENERAL,
    /** The general heuristic for the least count that it can serve, and one more jumbo at a time from there. */
    INCREMENTAL;

    static Method named(String name) {
        Require.method("jumbos", name, List.of(values()));
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
