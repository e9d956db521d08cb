package dev.cutfloor.cutting.bars;

import dev.cutfloor.cutting.Plan;
import dev.cutfloor.cutting.Shortfall;
import dev.cutfloor.cutting.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Patterns in cutting order. The objective is the cost of the stock that they use.
 *
 * @param proof the argument behind the bound: {@code length}, {@code lp}, {@code kartak} or {@code search}
 */
public record BarPlan(
        String method,
        Status status,
        double objective,
        @Nullable Double bound,
        @Nullable String proof,
        double seconds,
        List<BarPattern> patterns,
        List<Shortfall> shortfall)
        implements Plan {
    public BarPlan {
        patterns = List.copyOf(patterns);
        shortfall = List.copyOf(shortfall);
    }

    @Override
    public String kind() {
        return "bars";
    }
}
