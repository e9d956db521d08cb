package dev.cutfloor.cutting.jumbos;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Jumbos of one material that one machine cuts alike. */
record Job(MaterialModel model, Layout layout, long count, int machine) {

    /** Each material's share of the jobs, in the order of the models. */
    static List<PartialPlan> byMaterial(List<MaterialModel> models, List<Job> jobs) {
        Map<MaterialModel, PartialPlan> plans = new LinkedHashMap<>();
        models.forEach(model -> plans.put(model, PartialPlan.empty(model)));
        jobs.forEach(job -> plans.computeIfPresent(job.model, (model, plan) -> plan.plus(job.layout, job.count)));
        return List.copyOf(plans.values());
    }

    /** The time that the jobs leave on each machine. */
    static long[] freeTime(MachineTimes times, List<Job> jobs) {
        long[] free = times.available();
        for (Job job : jobs) {
            free[job.machine] =
                    MachineTimes.spend(free[job.machine], times.forJumbo(job.machine, job.layout), job.count);
        }
        return free;
    }
}
