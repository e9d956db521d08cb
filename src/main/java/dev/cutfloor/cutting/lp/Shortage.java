package dev.cutfloor.cutting.lp;

import java.util.function.BiConsumer;

/** Orders whose stock may be too little: first the least is left out, and then what can be cut is cut most cheaply. */
public final class Shortage {
    /** What is to be cut after all, and a plan for it. */
    public record Settled(Covering wanted, Incumbent incumbent) {}

    private Shortage() {}

    /** {@code start} is a quick plan of {@code whole}. Only if it leaves items out does {@code search} look for a better one. */
    public static Settled settle(
            Covering whole, Covering start, double[] missingCost, BiConsumer<Covering, Incumbent> search) {
        if (start.itemsLeft() == 0) {
            return new Settled(whole, new Incumbent(start));
        }
        Covering any = Covering.leastMissing(whole.demand, whole.supply, missingCost);
        Incumbent most = new Incumbent(any.after(start.chosen()));
        search.accept(any, most);
        long[] made = new long[whole.demand.length];
        most.best().chosen().forEach(use -> use.column().addTo(made, use.times()));
        Covering wanted = Covering.of(made, whole.supply, whole.cost);
        return new Settled(wanted, new Incumbent(wanted.after(most.best().chosen())));
    }
}
