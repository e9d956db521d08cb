package dev.cutfloor.cutting.sections;

import dev.cutfloor.cutting.Plan;
import dev.cutfloor.cutting.Shortfall;
import dev.cutfloor.cutting.Status;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Patterns in cutting order. The objective is an area: the stock spent, set-ups and penalties, less the pieces.
 *
 * @param requiredArea the area of every order's {@code min} pieces
 * @param gapShare objective less bound, as a share of the required area; null without either
 * @param wasteShare all the waste as a share of the required area; null when nothing is required
 */
public record SectionPlan(
        String method,
        Status status,
        double objective,
        @Nullable Double bound,
        double seconds,
        BigDecimal requiredArea,
        @Nullable Double gapShare,
        @Nullable Double wasteShare,
        Waste waste,
        List<SectionPattern> patterns,
        List<Shortfall> shortfall)
        implements Plan {

    /**
     * The area of the cut coils that becomes no piece and does not return to stock.
     *
     * @param unusedLength outside every section, lost bands included
     * @param setup the set-up length of each section
     * @param vertical at the end of each slit that is shorter than its section's longest
     * @param trim beside the slits, lost slits included
     */
    public record Waste(BigDecimal unusedLength, BigDecimal setup, BigDecimal vertical, BigDecimal trim) {

        public BigDecimal total() {
            return unusedLength.add(setup).add(vertical).add(trim);
        }
    }

    public SectionPlan {
        patterns = List.copyOf(patterns);
        shortfall = List.copyOf(shortfall);
    }

    @Override
    public String kind() {
        return "sections";
    }
}
