package dev.cutfloor.cutting.sections;

import java.util.OptionalInt;

/**
 * Chooses the counter to branch on by pseudo-costs (Bénichou and others, 1971): the rise of the bound that each unit
 * of rounding has brought so far. A counter that has not been tried comes first, and coils before sections.
 */
final class Branching {

    private static final double WHOLE = 1e-5;

    private final int uses;
    private final double[] down;
    private final double[] up;
    private final int[] tried;

    /** It branches on the first {@code counters} counters, of which the first {@code uses} count coils. */
    Branching(int counters, int uses) {
        this.uses = uses;
        down = new double[counters];
        up = new double[counters];
        tried = new int[counters];
    }

    OptionalInt choose(double[] counts, Counters counters) {
        OptionalInt chosen = OptionalInt.empty();
        double best = -1;
        for (int counter = 0; counter < tried.length; counter++) {
            double part = counts[counter] - Math.floor(counts[counter]);
            boolean inside = counts[counter] > (double) counters.least[counter]
                    && counts[counter] < (double) counters.most[counter];
            if (inside && part > WHOLE && part < 1 - WHOLE) {
                double score = score(counter, part);
                if (score > best) {
                    best = score;
                    chosen = OptionalInt.of(counter);
                }
            }
        }
        return chosen;
    }

    private double score(int counter, double part) {
        if (tried[counter] == 0) {
            return (counter < uses ? 1e300 : 1e200) * part * (1 - part);
        }
        double below = down[counter] * part / tried[counter];
        double above = up[counter] * (1 - part) / tried[counter];
        double least = 1e-3 * (below + above);
        return Math.sqrt(Math.max(below, least) * Math.max(above, least));
    }

    void learn(int counter, double count, double riseDown, double riseUp) {
        double part = count - Math.floor(count);
        down[counter] += riseDown / Math.max(part, 0.05);
        up[counter] += riseUp / Math.max(1 - part, 0.05);
        tried[counter]++;
    }
}
