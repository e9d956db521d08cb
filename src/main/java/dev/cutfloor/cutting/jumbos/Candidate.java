package dev.cutfloor.cutting.jumbos;

import java.util.Arrays;
import java.util.List;

/** One way to cut a material, with the figures that the choice between such ways needs. */
final class Candidate {

    final double cost;
    final double value;
    final List<Batch> batches;

    /** The time of all its jumbos on each machine; infinite on one that cannot cut them all. */
    final double[] time;

    Candidate(PartialPlan plan, MachineTimes times) {
        cost = plan.cost();
        value = plan.value();
        batches = Batch.of(plan, times);
        time = new double[times.machines];
        for (Batch batch : batches) {
            for (int m = 0; m < time.length; m++) {
                time[m] += batch.suits(m)
                        ? (double) batch.timeOn(m) * (double) batch.run.count()
                        : Double.POSITIVE_INFINITY;
            }
        }
    }

    double leastTime() {
        return Arrays.stream(time).min().orElseThrow();
    }

    long machinesSuited() {
        return Arrays.stream(time).filter(Double::isFinite).count();
    }

    /** The machine on which it is cheapest when time has these prices. */
    int cheapestMachine(double[] prices) {
        int cheapest = 0;
        for (int m = 1; m < time.length; m++) {
            if (Double.isFinite(time[m])
                    && (Double.isInfinite(time[cheapest]) || prices[m] * time[m] < prices[cheapest] * time[cheapest])) {
                cheapest = m;
            }
        }
        return cheapest;
    }

    /** How far its cost lies above the given share of its value. */
    double excess(double ratio) {
        return cost - ratio * value;
    }

    double pricedExcess(double ratio, double[] prices) {
        int machine = cheapestMachine(prices);
        return excess(ratio) + prices[machine] * time[machine];
    }
}
