package dev.cutfloor.cutting.sections;

import dev.cutfloor.cutting.support.Deadline;
import dev.cutfloor.cutting.support.Effort;
import dev.cutfloor.cutting.support.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Method {@code auto}. In rounds of growing effort the counter tree raises the bound, and finishes a small problem,
 * while local search improves drafts that dives give it. The two meet only between rounds, so a second thread changes
 * the speed and not the plan.
 */
final class AutoSearch {

    private static final long FIRST_ROUND = 2_000_000;
    private static final long LONGEST_ROUND = 40_000_000;
    private static final int ROUNDS_BETWEEN_COMBININGS = 8;
    private static final int SETS_FOR_EACH_ORDER = 40;

    private final SectionModel model;
    private final KnifeSets sets;
    private final Incumbent incumbent;
    private final SplittableRandom random;
    private final Deadline deadline;
    private final Pool pool = new Pool();
    private List<List<KnifeSet>> promising;
    private Collection<Section> seeds = List.of();
    private int restarts;
    private int rounds;

    AutoSearch(SectionModel model, KnifeSets sets, Incumbent incumbent, long seed, Deadline deadline) {
        this.model = model;
        this.sets = sets;
        this.incumbent = incumbent;
        this.deadline = deadline;
        random = new SplittableRandom(seed);
        promising = sets.byRig();
    }

    /** Searches until the deadline or a proof. With {@code mayYield} it stops once a higher surcharge is called for. */
    void run(Workers workers, boolean mayYield) {
        Remainder whole = Remainder.after(new Draft(model), sets.byRig());
        List<Section> known = incumbent.best().counts().keySet().stream()
                .flatMap(layout -> layout.sections().stream())
                .toList();
        try (CounterTree tree = new CounterTree(whole, true, known)) {
            SectionLp.Solution root = tree.start(Goal.toBeat(incumbent), new Effort(0, deadline));
            takeBound(tree);
            if (root == null || !tree.isOpen()) {
                return;
            }
            seeds = root.sections.keySet();
            promising = KnifeSets.shortlist(sets.byRig(), model.orders, SETS_FOR_EACH_ORDER, knives -> {
                long run = knives.longestRun(knives.rig.maxRun, model.most, model.maximal);
                return run == 0 ? Double.POSITIVE_INFINITY : SectionScan.floor(root.prices, knives, run);
            });
            LocalSearch local = new LocalSearch(incumbent, sets.byRig(), pool, random.split());
            incumbent.offer(dive(whole.settled.coilsLeft, new Effort(0, deadline)));
            local.restart(incumbent.best());
            long steps = FIRST_ROUND;
            while (!deadline.passed() && !incumbent.isClosed()) {
                Goal goal = Goal.toBeat(incumbent);
                Effort forTree = new Effort(steps, deadline);
                Effort forLocal = new Effort(steps, deadline);
                List<List<Long>> coilChoices = tree.coilChoices();
                double gap = Math.max(0, incumbent.cutoff() - Math.max(root.bound, tree.bound()));
                List<Draft> drafts = new ArrayList<>();
                boolean combining = ++rounds % ROUNDS_BETWEEN_COMBININGS == 0;
                workers.forEach(
                        List.<Runnable>of(() -> tree.search(goal, forTree), () -> {
                            if (combining) {
                                drafts.add(pool.combine(incumbent.best(), deadline.shareOfRest(0.3)));
                            }
                            improve(local, coilChoices, gap, drafts, forLocal);
                        }),
                        Runnable::run);
                Optional.ofNullable(goal.found()).ifPresent(drafts::add);
                drafts.forEach(incumbent::offer);
                takeBound(tree);
                if (mayYield && (goal.tempted() || incumbent.best().missing() > 0)) {
                    return;
                }
                steps = Math.min(LONGEST_ROUND, steps + steps / 2);
            }
        }
    }

    private void takeBound(CounterTree tree) {
        if (sets.complete()) {
            incumbent.raiseBound(Math.min(tree.bound(), incumbent.cutoff()));
        }
    }

    private void improve(
            LocalSearch local, List<List<Long>> coilChoices, double gap, List<Draft> drafts, Effort effort) {
        while (!effort.isOver()) {
            if (local.isStuck()) {
                restarts++;
                long[] coils = coilChoices.isEmpty()
                        ? new Draft(model).coilsLeft
                        : coilChoices.get(random.nextInt(Math.min(coilChoices.size(), 1 + restarts / 2))).stream()
                                .mapToLong(n -> n)
                                .toArray();
                local.restart(restarts % 3 == 0 ? incumbent.best() : dive(coils, effort));
            }
            local.improve(gap, effort);
            drafts.add(local.best());
        }
    }

    private Draft dive(long[] coils, Effort effort) {
        Draft draft = Dive.run(model, promising, coils, seeds, random, effort);
        if (deadline.passed()) {
            Greedy.complete(draft, promising, deadline, Deadline.after(Duration.ofMillis(200)));
        }
        return draft;
    }
}
