package dev.cutfloor.floor.planning;

import dev.cutfloor.cutting.Plan;
import dev.cutfloor.cutting.Problem;
import dev.cutfloor.cutting.Shortfall;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * All that one run decided.
 *
 * @param shortfall what is still missing after all the parts
 */
public record PlanningRun(
        String id,
        LocalDate day,
        Instant time,
        Trigger trigger,
        List<Warning> warnings,
        List<Shortfall> shortfall,
        List<Part> parts,
        List<Programme> programmes) {

    /** One problem that the run solved. */
    public record Part(Problem problem, Plan plan) {}
}
