package dev.cutfloor.cutting.jumbos;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a partial plan into one that takes less machine time, or that has the number of jumbos it must have. */
final class Reshape {

    private Reshape() {}

    /** The plan without the pieces beyond the need. */
    static PartialPlan withoutSurplus(PartialPlan plan) {
        List<Run> runs = plan.runs();
        for (int p = 0; p < plan.model.products; p++) {
            long surplus = Math.max(0, plan.made(p) - plan.model.need[p].least);
            List<Run> kept = new ArrayList<>();
            for (int r = runs.size() - 1; r >= 0; r--) {
                Layout layout = runs.get(r).layout();
                long count = runs.get(r).count();
                while (count > 0 && surplus > 0 && layout.of(p) > 0) {
                    long each = Math.min(surplus, layout.of(p));
                    long changed = Math.min(count, surplus / each);
                    kept.add(new Run(layout.plus(p, -each), changed));
                    surplus -= each * changed;
                    count -= changed;
                }
                if (count > 0) {
                    kept.add(new Run(layout, count));
                }
            }
            Collections.reverse(kept);
            runs = kept;
        }
        return PartialPlan.of(plan.model, runs);
    }

    /** The {@code jumbos} fullest jumbos of the plan. */
    static PartialPlan fullest(PartialPlan plan, long jumbos) {
        List<Run> runs = new ArrayList<>(plan.runs());
        PartialPlan nothing = PartialPlan.empty(plan.model);
        runs.sort(
                Comparator.comparingDouble(run -> -nothing.plus(run.layout(), 1).lengthCut()));
        return PartialPlan.of(plan.model, runs).first(jumbos);
    }

    /**
     * The plan stretched to this many jumbos, or as near as the products' upper bounds allow. A jumbo that is cut gives
     * at least one piece, so pieces move to jumbos of their own, and after that single pieces are added.
     */
    static PartialPlan spread(PartialPlan plan, Geometry geometry, long jumbos) {
        MaterialModel model = plan.model;
        Layout none = Layout.empty(model.products);
        long lacking = jumbos - plan.jumbos;
        Deque<Run> open = new ArrayDeque<>(plan.runs());
        List<Run> singles = new ArrayList<>();
        while (lacking > 0 && !open.isEmpty()) {
            Run run = open.removeLast();
            if (run.layout().pieces == 1) {
                singles.add(run);
                continue;
            }
            int product = IntStream.range(0, model.products)
                    .filter(p -> run.layout().of(p) > 0)
                    .findFirst()
                    .orElseThrow();
            long changed = Math.min(run.count(), lacking);
            long each = Math.min(Math.min(run.layout().of(product), run.layout().pieces - 1), lacking / changed);
            open.add(new Run(run.layout(), run.count() - changed));
            open.add(new Run(run.layout().plus(product, -each), changed));
            open.removeIf(left -> left.count() == 0);
            singles.add(new Run(none.plus(product, 1), each * changed));
            lacking -= each * changed;
        }
        open.addAll(singles);
        return withSingles(PartialPlan.of(model, List.copyOf(open)), geometry, jumbos);
    }

    /** The plan with jumbos of one piece each added until it has this many: required pieces first, longest first. */
    static PartialPlan withSingles(PartialPlan plan, Geometry geometry, long jumbos) {
        MaterialModel model = plan.model;
        List<Integer> longestFirst = IntStream.range(0, model.products)
                .filter(geometry::holds)
                .boxed()
                .sorted(Comparator.comparingDouble(p -> -model.length[p]))
                .toList();
        PartialPlan longer = plan;
        for (boolean required : new boolean[] {true, false}) {
            for (int p : longestFirst) {
                long allowed = required ? longer.deficit(p) : model.need[p].most - longer.made(p);
                longer =
                        longer.plus(Layout.empty(model.products).plus(p, 1), Math.min(allowed, jumbos - longer.jumbos));
            }
        }
        return longer;
    }
}
