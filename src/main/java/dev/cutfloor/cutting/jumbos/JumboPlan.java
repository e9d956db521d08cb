package dev.cutfloor.cutting.jumbos;

import dev.cutfloor.cutting.Plan;
import dev.cutfloor.cutting.Shortfall;
import dev.cutfloor.cutting.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A day's patterns in cutting order. The objective is {@code cost / value}, and 0 when nothing of value is cut.
 *
 * @param cost the price of the waste, plus the holding of pieces cut beyond the need
 * @param value the price of the material in the pieces
 * @param counts the best that was found for each number of jumbos that was tried
 */
public record JumboPlan(
        String method,
        Status status,
        double objective,
        @Nullable Double bound,
        double seconds,
        double cost,
        double value,
        List<JumboPattern> patterns,
        List<Shortfall> shortfall,
        List<Remedy> remedies,
        List<CountTried> counts)
        implements Plan {
    /** With this many more jumbos of a material, and seconds on a machine, its missing pieces that fit could be cut. */
    public record Remedy(String material, long jumbos, String machine, long seconds) {}

    /**
     * The cheapest way found to cut this many jumbos of a material, before machine time is considered.
     *
     * @param foundBy {@code general}, {@code incremental}, {@code first-fit}, {@code ilp} or {@code search}
     */
    public record CountTried(String material, long jumbos, double cost, double value, String foundBy) {}

    public JumboPlan {
        patterns = List.copyOf(patterns);
        shortfall = List.copyOf(shortfall);
        remedies = List.copyOf(remedies);
        counts = List.copyOf(counts);
    }

    @Override
    public String kind() {
        return "jumbos";
    }
}
