package dev.cutfloor.cutting.jumbos;

import java.util.Arrays;
import java.util.List;

/** A run that has no machine yet, with what one of its jumbos would take on each. */
final class Batch {

    private static final long CANNOT = -1;

    final MaterialModel model;
    final Run run;

    /** How many machines can cut it. */
    final int choices;

    private final long[] time;

    Batch(MaterialModel model, Run run, MachineTimes times) {
        this.model = model;
        this.run = run;
        time = new long[times.machines];
        Arrays.setAll(time, m -> model.fits(run.layout(), m) ? times.forJumbo(m, run.layout()) : CANNOT);
        choices = (int) Arrays.stream(time).filter(each -> each != CANNOT).count();
    }

    static List<Batch> of(PartialPlan plan, MachineTimes times) {
        return plan.runs().stream()
                .map(run -> new Batch(plan.model, run, times))
                .toList();
    }

    boolean suits(int machine) {
        return time[machine] != CANNOT;
    }

    /** One jumbo's time on a machine that it suits. */
    long timeOn(int machine) {
        return time[machine];
    }

    /** One jumbo's time on the quickest machine from {@code first} on; infinite if it suits none of them. */
    double leastTimeFrom(int first) {
        double least = Double.POSITIVE_INFINITY;
        for (int m = first; m < time.length; m++) {
            least = suits(m) ? Math.min(least, (double) time[m]) : least;
        }
        return least;
    }
}
