package dev.cutfloor.cutting.jumbos;

import java.util.List;

/** The jobs of all materials, with the two figures that days are compared by. */
record Day(List<MaterialModel> models, List<Job> jobs, double missing, double ratio) {
    /** Figures that differ by less than this share differ by rounding. */
    private static final double TOLERANCE = 1e-13;

    static Day of(List<MaterialModel> models, List<Job> jobs) {
        List<PartialPlan> plans = Job.byMaterial(models, jobs);
        double value = plans.stream().mapToDouble(PartialPlan::value).sum();
        return new Day(
                models,
                jobs,
                plans.stream().mapToDouble(PartialPlan::missingLength).sum(),
                value == 0 ? 0 : plans.stream().mapToDouble(PartialPlan::cost).sum() / value);
    }

    boolean isBetterThan(Day other) {
        return Math.abs(missing - other.missing) > TOLERANCE * missing
                ? missing < other.missing
                : ratio < other.ratio - TOLERANCE;
    }
}
