package dev.cutfloor.cutting.sections;

import dev.cutfloor.cutting.SolveOptions;
import dev.cutfloor.cutting.support.Deadline;

/** Runs a method and checks its plan. */
final class SectionPlanner {

    private SectionPlanner() {}

    static SectionPlan plan(SectionProblem problem, SolveOptions options) {
        Method method = Method.named(options.method());
        Deadline deadline = Deadline.of(options);
        SectionModel model = new SectionModel(problem);
        Incumbent incumbent = new Incumbent(problem, model);
        KnifeSets sets = new KnifeSets(model, deadline.share(0.3));
        model.setSurcharge(1000);
        Draft draft = new Draft(model);
        Greedy.complete(draft, Greedy.widest(model, sets.byRig()), deadline.share(0.5), deadline);
        incumbent.offer(draft);
        SectionPlan plan = new PlanReport(problem, incumbent.best()).write(method, incumbent);
        SectionChecker.check(problem, plan);
        return PlanReport.timed(plan, deadline);
    }
}
