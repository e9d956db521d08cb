package dev.cutfloor.cutting.lp;

import dev.cutfloor.cutting.support.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Gilmore and Gomory's column generation. Columns are priced at a point between the master's prices and those of the
 * best bound so far (Wentges's smoothing), which damps the swings of a degenerate master.
 */
public final class ColumnGeneration implements AutoCloseable {
    private static final double SMOOTHING = 0.6;
    private static final double GAIN = 1e-8;
    private static final double WHOLE = 1e-6;

    /** An LP solution: its cost with what is spent, the best bound that was proven, and how often it cuts each column. */
    public record Relaxation(double value, DualBound bound, Map<Column, Double> shares) {
        /** The whole part of each share, less a number of times that is left open. */
        public List<Use> roundedDown(long less) {
            List<Use> uses = new ArrayList<>();
            shares.forEach((column, share) -> uses.add(new Use(column, (long) (share + WHOLE) - less)));
            uses.removeIf(use -> use.times() <= 0);
            return uses;
        }
    }

    private final Master master;
    private final Pricer pricer;
    private final Function<Covering, DualBound> firstBound;

    /** {@code firstBound} is a quick one, such as by length or area. It steers the first rounds. */
    public ColumnGeneration(Covering whole, Pricer pricer, Function<Covering, DualBound> firstBound) {
        this.pricer = pricer;
        this.firstBound = firstBound;
        master = new Master(whole);
    }

    public void add(List<Use> uses) {
        uses.forEach(use -> master.add(use.column()));
    }

    /** The columns that the master holds now. */
    public List<Column> columns() {
        return master.columns();
    }

    /**
     * Goes on until no column is left, the LP costs {@code enough} or less, the bound passes {@code target}, or the time
     * is up. Only the bound is a proof.
     */
    public Relaxation solve(Covering rest, Set<Column> forbidden, double enough, double target, Deadline deadline) {
        DualBound best = firstBound.apply(rest);
        Relaxation last = new Relaxation(Double.POSITIVE_INFINITY, best, Map.of());
        if (best.value > target) {
            return last;
        }
        master.restrict(rest, forbidden);
        boolean more = true;
        while (more && master.solve(deadline)) {
            more = false;
            for (int misses = 0; !more && isOpen(best, enough, target) && misses < 3 && !deadline.passed(); misses++) {
                double weight = SMOOTHING * (2 - misses) / 2;
                double[] prices = between(master.prices, best.prices, weight);
                Pricer.Priced priced =
                        pricer.price(rest, prices, between(master.toBeat, best.par, weight), forbidden, deadline);
                DualBound bound = DualBound.of(rest, prices, priced.mostWorth);
                best = bound.value > best.value ? bound : best;
                for (Column column : priced.columns) {
                    more |= column.worth(master.prices) > master.toBeat[column.stock] * (1 + GAIN) + GAIN
                            && master.add(column);
                }
            }
            last = new Relaxation(master.value, best, master.shares);
            more &= isOpen(best, enough, target);
        }
        return last;
    }

    private boolean isOpen(DualBound best, double enough, double target) {
        return best.value <= target && master.value > enough + WHOLE && master.value > best.value + WHOLE;
    }

    private static double[] between(double[] from, double[] to, double weight) {
        double[] point = new double[from.length];
        Arrays.setAll(point, i -> from[i] + weight * (to[i] - from[i]));
        return point;
    }

    @Override
    public void close() {
        master.close();
    }
}
