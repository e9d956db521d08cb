package dev.cutfloor.cutting.jumbos;

import dev.cutfloor.cutting.InvalidProblemException;
import java.util.Arrays;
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
        return Arrays.stream(values())
                .filter(method -> method.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidProblemException(
                        "", "jumbos has no method \"" + name + "\"; choose from " + Arrays.toString(values())));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
