package dev.cutfloor.cutting.lengths;

import dev.cutfloor.cutting.lp.Column;
import dev.cutfloor.cutting.lp.Use;
import dev.cutfloor.cutting.support.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Gathers leftovers: of two patterns that are cut equally often, one is made as full as their pieces allow. */
public final class LongOffcuts {
    private static final int MOST_PAIRS = 3_000;

    private LongOffcuts() {}

    public static List<Use> gather(Lengths lengths, List<Use> uses, Deadline deadline) {
        List<Use> result = new ArrayList<>(uses);
        result.sort(Comparator.comparingLong(use -> -lengths.room(use.column())));
        int pairs = 0;
        for (int emptier = 0; emptier < result.size(); emptier++) {
            for (int fuller = emptier + 1;
                    fuller < result.size() && pairs < MOST_PAIRS && !deadline.passed();
                    fuller++) {
                if (result.get(emptier).times() == result.get(fuller).times()
                        && lengths.room(result.get(fuller).column()) > 0) {
                    pairs++;
                    shift(lengths, result, emptier, fuller);
                }
            }
        }
        return Use.merged(result.stream().filter(use -> use.column().size() > 0).toList());
    }

    private static void shift(Lengths lengths, List<Use> uses, int emptier, int fuller) {
        Column from = uses.get(emptier).column();
        Column to = uses.get(fuller).column();
        long[] both = new long[lengths.weight.length];
        from.addTo(both, 1);
        to.addTo(both, 1);
        Column filled = lengths.fullest(to.stock, both);
        filled.addTo(both, -1);
        Column rest = Column.of(from.stock, both, null);
        if (lengths.room(rest) > Math.max(lengths.room(from), lengths.room(to))
                && rest.total(lengths.weight) < from.total(lengths.weight)
                && rest.pieces() <= lengths.maxPieces) {
            uses.set(fuller, new Use(filled, uses.get(fuller).times()));
            uses.set(emptier, new Use(rest, uses.get(emptier).times()));
        }
    }
}
