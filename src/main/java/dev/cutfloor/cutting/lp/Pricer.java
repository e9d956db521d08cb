package dev.cutfloor.cutting.lp;

import dev.cutfloor.cutting.support.Deadline;
import java.util.List;
import java.util.Set;

/** Finds the patterns that are worth the most at given prices of the items: the part that knows the kind of cutting. */
public interface Pricer {
    /** Columns, and for each stock a worth that no allowed column passes. That may be infinite, but never too low. */
    final class Priced {
        public final List<Column> columns;
        public final double[] mostWorth;

        public Priced(List<Column> columns, double[] mostWorth) {
            this.columns = columns;
            this.mostWorth = mostWorth;
        }
    }

    /**
     * Looks for columns within the demand that is left, worth more than their stock's {@code toBeat}. Prices are never
     * negative. A pricer may ignore the forbidden columns, which only weakens the bound.
     */
    Priced price(Covering rest, double[] prices, double[] toBeat, Set<Column> forbidden, Deadline deadline);
}
