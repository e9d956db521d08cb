package dev.cutfloor.cutting.jumbos;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The jumbos of one material, not yet given to machines. It never changes, and shares its earlier runs. */
final class PartialPlan {

    final MaterialModel model;
    final long jumbos;
    private final long[] made;
    private final @Nullable PartialPlan before;
    private final Run last;

    private PartialPlan(MaterialModel model, long jumbos, long[] made, @Nullable PartialPlan before, Run last) {
        this.model = model;
        this.jumbos = jumbos;
        this.made = made;
        this.before = before;
        this.last = last;
    }

    static PartialPlan empty(MaterialModel model) {
        return new PartialPlan(model, 0, new long[model.products], null, new Run(Layout.empty(model.products), 0));
    }

    static PartialPlan of(MaterialModel model, List<Run> runs) {
        PartialPlan plan = empty(model);
        for (Run run : runs) {
            plan = plan.plus(run.layout(), run.count());
        }
        return plan;
    }

    /** This plan with more jumbos. Empty jumbos are not cut. */
    PartialPlan plus(Layout layout, long count) {
        if (count == 0 || layout.pieces == 0) {
            return this;
        }
        long[] more = made.clone();
        for (int p = 0; p < more.length; p++) {
            more[p] += layout.of(p) * count;
        }
        return new PartialPlan(model, jumbos + count, more, this, new Run(layout, count));
    }

    /** The plan as it stood after its first {@code count} jumbos. */
    PartialPlan first(long count) {
        PartialPlan plan = this;
        while (plan.before != null && plan.before.jumbos >= count) {
            plan = plan.before;
        }
        return plan.before == null || plan.jumbos <= count
                ? plan
                : plan.before.plus(plan.last.layout(), count - plan.before.jumbos);
    }

    /** The runs in order, with equal layouts brought together. */
    List<Run> runs() {
        Deque<Run> inOrder = new ArrayDeque<>();
        for (PartialPlan plan = this; plan.before != null; plan = plan.before) {
            inOrder.push(plan.last);
        }
        Map<Layout, Long> counts = new LinkedHashMap<>();
        inOrder.forEach(run -> counts.merge(run.layout(), run.count(), Long::sum));
        List<Run> runs = new ArrayList<>();
        counts.forEach((layout, count) -> runs.add(new Run(layout, count)));
        return runs;
    }

    long made(int product) {
        return made[product];
    }

    /** Required pieces that are not made. */
    long deficit(int product) {
        return Math.max(0, model.need[product].least - made[product]);
    }

    double missingLength() {
        double total = 0;
        for (int p = 0; p < made.length; p++) {
            total += model.length[p] * (double) deficit(p);
        }
        return total;
    }

    double lengthCut() {
        double total = 0;
        for (int p = 0; p < made.length; p++) {
            total += model.length[p] * (double) made[p];
        }
        return total;
    }

    /** What the pieces beyond the need cost to keep, as a length of material. */
    double holding() {
        double total = 0;
        for (int p = 0; p < made.length; p++) {
            total += model.length[p] * model.need[p].pieceDays(made[p]);
        }
        return model.holdingRate * total;
    }

    /** Waste and holding, as a length of material. */
    double loss() {
        return Math.max(0, model.jumboLength * (double) jumbos - lengthCut()) + holding();
    }

    double cost() {
        return model.price * loss();
    }

    double value() {
        return model.price * lengthCut();
    }
}
