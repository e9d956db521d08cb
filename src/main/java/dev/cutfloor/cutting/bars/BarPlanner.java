package dev.cutfloor.cutting.bars;

import dev.cutfloor.cutting.SolveOptions;
import dev.cutfloor.cutting.lengths.FewerPatterns;
import dev.cutfloor.cutting.lengths.Greedy;
import dev.cutfloor.cutting.lengths.LengthSearch;
import dev.cutfloor.cutting.lengths.LongOffcuts;
import dev.cutfloor.cutting.lp.Covering;
import dev.cutfloor.cutting.lp.Incumbent;
import dev.cutfloor.cutting.lp.Shortage;
import dev.cutfloor.cutting.lp.Use;
import dev.cutfloor.cutting.support.Deadline;
import dev.cutfloor.cutting.support.Require;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The least missing length first, then the least cost, then few patterns, and last long offcuts. */
final class BarPlanner {
    private static final List<String> METHODS = List.of("auto", "enumerate", "ffd");
    /** The share of the time for the cost; the rest is for the patterns, more so when they have a price. */
    private static final double COST_SHARE = 0.93;

    private static final double COST_SHARE_WHEN_TRADING = 0.5;

    private final BarModel model;
    private final Deadline deadline;
    private @Nullable Double bound;
    private LengthSearch.@Nullable Proof proof;

    private BarPlanner(BarProblem problem, Deadline deadline) {
        this.deadline = deadline;
        model = new BarModel(problem);
    }

    static BarPlan plan(BarProblem problem, SolveOptions options) {
        Require.method("bars", options.method(), METHODS);
        Deadline deadline = Deadline.of(options);
        BarPlanner planner = new BarPlanner(problem, deadline);
        BarModel model = planner.model;
        Covering whole = Covering.of(model.demandByLength, model.covering.supply, model.covering.cost);
        Random random = new Random(options.seed());
        List<Use> uses = model.named(
                switch (options.method()) {
                    case "ffd" -> Greedy.firstFit(model.byLength, whole).chosen();
                    case "enumerate" -> planner.enumerate(whole);
                    default -> planner.search(whole, random);
                });

        if (options.method().equals("auto")) {
            uses = FewerPatterns.atEqualCost(model.lengths, uses, random, deadline);
        }
        uses = PatternTrade.apply(model, uses, random, deadline);
        if (options.method().equals("auto")) {
            uses = LongOffcuts.gather(model.lengths, uses, deadline);
        }
        BarReport report = new BarReport(model, uses);
        BarChecker.check(problem, report.plan(options.method(), planner.bound, planner.proof, deadline));
        return report.plan(options.method(), planner.bound, planner.proof, deadline);
    }

    private List<Use> enumerate(Covering whole) {
        Chauvet.Result result = Chauvet.solve(model.byLength, whole, deadline);
        bound = result.bound();
        proof = LengthSearch.Proof.LP;
        return result.plan().chosen();
    }

    private List<Use> search(Covering whole, Random random) {
        Deadline end = deadline.share(PatternTrade.isAsked(model.problem) ? COST_SHARE_WHEN_TRADING : COST_SHARE);
        Shortage.Settled settled = Shortage.settle(
                whole,
                Greedy.firstFit(model.byLength, whole),
                model.missingCosts(),
                (any, most) -> LengthSearch.run(model.byLength, any, most, random, end.shareOfRest(0.6)));
        Incumbent incumbent = settled.incumbent();
        proof = LengthSearch.run(model.byLength, settled.wanted(), incumbent, random, end);
        bound = incumbent.bound();
        return incumbent.best().chosen();
    }
}
