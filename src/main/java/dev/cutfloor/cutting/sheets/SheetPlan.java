package dev.cutfloor.cutting.sheets;

import dev.cutfloor.cutting.Plan;
import dev.cutfloor.cutting.Shortfall;
import dev.cutfloor.cutting.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Patterns in cutting order. With goal {@code value} more is better, and the bound is an upper one. */
public record SheetPlan(
        String method,
        Status status,
        double objective,
        @Nullable Double bound,
        double seconds,
        List<SheetPattern> patterns,
        List<Shortfall> shortfall)
        implements Plan {
    public SheetPlan {
        patterns = List.copyOf(patterns);
        shortfall = List.copyOf(shortfall);
    }

    @Override
    public String kind() {
        return "sheets";
    }
}
