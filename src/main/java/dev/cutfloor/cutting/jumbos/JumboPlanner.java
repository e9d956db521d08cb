package dev.cutfloor.cutting.jumbos;

import dev.cutfloor.cutting.InvalidProblemException;
import dev.cutfloor.cutting.SolveOptions;
import dev.cutfloor.cutting.support.Deadline;
import dev.cutfloor.cutting.support.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's procedure (section 3): a table of plans by jumbo count for each material, then one count from each. */
final class JumboPlanner {

    /** The share of the time limit for the tables; the rest is for choosing from them. */
    private static final double TABLE_SHARE = 0.8;

    private final List<MaterialModel> models;
    private final MachineTimes times;
    private final Deadline deadline;

    private JumboPlanner(JumboProblem problem, Deadline deadline) {
        this.deadline = deadline;
        models = problem.materials().stream()
                .map(material -> new MaterialModel(material, problem))
                .toList();
        times = new MachineTimes(problem.machines());
    }

    static JumboPlan plan(JumboProblem problem, SolveOptions options) {
        Method method = Method.named(options.method());
        Deadline deadline = Deadline.of(options);
        JumboPlanner planner = new JumboPlanner(problem, deadline);
        List<List<CountTable>> tables =
                planner.nothingIsRequired() ? List.of() : planner.tables(method, options.threads());
        List<Job> jobs = tables.isEmpty() ? List.of() : planner.choose(tables);
        JumboPlan plan = new PlanReport(problem, planner.models).write(method, jobs, tables);
        JumboChecker.check(problem, plan);
        return PlanReport.timed(plan, deadline);
    }

    private boolean nothingIsRequired() {
        return models.stream()
                .allMatch(model -> PartialPlan.empty(model).missingLength() == 0
                        && (!model.countIsFixed() || model.jumboLimit == 0));
    }

    private List<List<CountTable>> tables(Method method, int threads) {
        List<List<CountTable>> tables = models.stream()
                .map(model -> model.geometries().stream()
                        .map(geometry -> new CountTable(model, geometry, method))
                        .toList())
                .toList();
        List<ExponentSearch> open = new ArrayList<>(
                tables.stream().flatMap(List::stream).map(ExponentSearch::new).toList());
        Deadline end = deadline.share(TABLE_SHARE);
        try (Workers workers = new Workers(Math.min(threads, open.size()))) {
            while (!open.isEmpty() && !end.passed()) {
                workers.forEach(open, search -> search.step(end));
                open.removeIf(ExponentSearch::isDone);
            }
        }
        return tables;
    }

    private List<Job> choose(List<List<CountTable>> tables) {
        List<List<PartialPlan>> options = IntStream.range(0, models.size())
                .mapToObj(m -> options(m, tables.get(m)))
                .toList();
        List<List<Candidate>> candidates = options.stream()
                .map(plans ->
                        plans.stream().map(plan -> new Candidate(plan, times)).toList())
                .toList();
        List<List<Job>> days = new ArrayList<>();
        List<Job> chosen = CountChoice.choose(candidates, times.available(), deadline.share((1 + TABLE_SHARE) / 2));
        if (chosen != null) {
            days.add(chosen);
        }
        if (chosen == null || missingLength(chosen) > 0) {
            days.addAll(new ShortDay(models, times, deadline)
                    .days(options.stream().map(plans -> plans.get(0)).toList()));
        }
        List<Job> best = days.stream()
                .map(jobs -> TopUp.apply(models, jobs, times, true, deadline))
                .map(jobs -> TopUp.apply(models, jobs, times, false, deadline))
                .min(Comparator.comparingDouble(this::missingLength).thenComparingDouble(this::ratio))
                .orElseThrow();
        return Loading.balanced(models, best, times);
    }

    /** A material's plans that miss the least, with one that has no surplus first. */
    private List<PartialPlan> options(int material, List<CountTable> tables) {
        MaterialModel model = models.get(material);
        List<PartialPlan> plans =
                tables.stream().flatMap(table -> table.options().stream()).toList();
        if (plans.isEmpty() && model.countIsFixed() && model.jumboLimit > 0) {
            throw new InvalidProblemException(
                    "materials[" + material + "].jumbos",
                    model.jumboLimit + " jumbos cannot be cut: "
                            + (tables.isEmpty()
                                    ? "no machine may cut this material"
                                    : "each gives at least one piece, and fewer pieces than that fit and are allowed"));
        }
        double leastMissing =
                plans.stream().mapToDouble(PartialPlan::missingLength).min().orElse(0);
        return plans.isEmpty()
                ? List.of(PartialPlan.empty(model))
                : plans.stream()
                        .filter(plan -> plan.missingLength() == leastMissing)
                        .toList();
    }

    private double missingLength(List<Job> jobs) {
        return Job.byMaterial(models, jobs).stream()
                .mapToDouble(PartialPlan::missingLength)
                .sum();
    }

    private double ratio(List<Job> jobs) {
        List<PartialPlan> plans = Job.byMaterial(models, jobs);
        double value = plans.stream().mapToDouble(PartialPlan::value).sum();
        return value == 0 ? 0 : plans.stream().mapToDouble(PartialPlan::cost).sum() / value;
    }
}
