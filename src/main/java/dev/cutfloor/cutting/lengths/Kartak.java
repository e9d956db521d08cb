package dev.cutfloor.cutting.lengths;

import dev.cutfloor.cutting.lp.Column;
import dev.cutfloor.cutting.lp.ColumnGeneration;
import dev.cutfloor.cutting.lp.Covering;
import dev.cutfloor.cutting.lp.Use;
import dev.cutfloor.cutting.support.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Kartak's test (2009). If the LP without some pattern costs more than a target, every plan that meets the target cuts
 * that pattern, so it is fixed. If the LP of what is then left passes the target, no plan meets it.
 */
final class Kartak {
    /** What is left to cut in every plan that meets the target, and its relaxation. */
    record Reduced(Covering rest, ColumnGeneration.Relaxation relaxation) {}

    private static final int MOST_TRIALS = 1_000;

    private final ColumnGeneration generation;
    private final double target;
    private final Deadline deadline;
    private Reduced reduced;
    private int trials;

    private Kartak(ColumnGeneration generation, Reduced start, double target, Deadline deadline) {
        this.generation = generation;
        this.target = target;
        this.deadline = deadline;
        reduced = start;
    }

    static Reduced reduce(ColumnGeneration generation, Reduced start, double target, Deadline deadline) {
        Kartak test = new Kartak(generation, start, target, deadline);
        Covering before;
        do {
            before = test.reduced.rest();
            test.tryPatternsInUse();
        } while (test.reduced.rest().itemsLeft() < before.itemsLeft());
        return test.reduced;
    }

    private void tryPatternsInUse() {
        // The larger a pattern's share, the likelier it is needed.
        Map<Column, Double> shares = reduced.relaxation().shares();
        List<Column> suspects = new ArrayList<>(shares.keySet());
        suspects.sort(Comparator.comparingDouble(column -> -shares.getOrDefault(column, 0.0)));
        while (!suspects.isEmpty()
                && reduced.relaxation().bound().value <= target
                && trials++ < MOST_TRIALS
                && !deadline.passed()) {
            Column suspect = suspects.remove(0);
            ColumnGeneration.Relaxation without =
                    generation.solve(reduced.rest(), Set.of(suspect), target, target, deadline);
            if (without.bound().value > target) {
                Covering rest = reduced.rest().after(List.of(new Use(suspect, 1)));
                reduced = new Reduced(rest, generation.solve(rest, Set.of(), 0, target, deadline));
                suspects.removeIf(column -> column.timesWithin(rest.demand) == 0 || rest.supply[column.stock] == 0);
            } else {
                // A solution that meets the target clears every pattern that it does without.
                suspects.retainAll(without.shares().keySet());
            }
        }
    }
}
