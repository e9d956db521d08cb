package dev.cutfloor.cutting.lp;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A Lagrangian bound on a covering from any prices of its items (Farley's, widened to limited stock). The prices are
 * scaled to where the bound is best. It does not rely on the LP solver, and has a margin for its own rounding.
 */
public final class DualBound {
    private static final double ROUNDING_PER_TERM = 4 * Math.ulp(1.0);

    /** No way to finish the covering costs less, with what is spent already. */
    public final double value;

    public final double[] prices;
    /** For each stock, the worth at these prices at which a column costs the bound nothing. */
    public final double[] par;

    private DualBound(Covering rest, double[] rawPrices, double[] mostWorth, double scale) {
        prices = new double[rawPrices.length];
        par = new double[mostWorth.length];
        double gain = rest.spent;
        for (int item = 0; item < prices.length; item++) {
            prices[item] = scale * rawPrices[item];
            gain += (double) rest.demand[item]
                    * (rest.missingCost == null ? prices[item] : Math.min(prices[item], rest.missingCost[item]));
        }
        double loss = 0;
        // No plan cuts more pieces of stock than it has items.
        long mostUsed = rest.itemsLeft();
        for (int stock = 0; stock < par.length; stock++) {
            double worth =
                    rest.supply[stock] == 0 || scale == 0 ? 0 : scale * mostWorth[stock] * (1 + ROUNDING_PER_TERM);
            par[stock] = Math.max(rest.cost[stock], worth);
            loss += (par[stock] - rest.cost[stock]) * (double) Math.min(mostUsed, rest.supply[stock]);
        }
        double bound = gain - loss - (gain + loss) * ROUNDING_PER_TERM * (double) (prices.length + par.length + 1);
        value = Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
    }

    /** {@code mostWorth} is, for each stock, at least what its best column is worth at these prices. */
    public static DualBound of(Covering rest, double[] prices, double[] mostWorth) {
        DualBound best = new DualBound(rest, prices, mostWorth, 0);
        Set<Double> scales = new TreeSet<>(List.of(1.0));
        for (int stock = 0; stock < mostWorth.length; stock++) {
            if (rest.supply[stock] > 0 && mostWorth[stock] > 0) {
                scales.add(rest.cost[stock] / mostWorth[stock] * (1 - 2 * ROUNDING_PER_TERM));
            }
        }
        for (double scale : scales) {
            DualBound next = new DualBound(rest, prices, mostWorth, scale);
            best = next.value > best.value ? next : best;
        }
        return best;
    }
}
