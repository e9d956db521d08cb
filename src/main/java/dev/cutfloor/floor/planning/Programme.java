package dev.cutfloor.floor.planning;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pattern with a repeat count, complete so that a controller needs nothing else. It never changes.
 *
 * @param stock the raw stock to take each jumbo from
 * @param cuts where each piece ends, from the start of the jumbo; the kerf lies after it
 * @param waste of one repeat, as is {@code seconds}
 */
public record Programme(
        String id,
        String plan,
        String kind,
        String machine,
        String material,
        String stock,
        long count,
        String unit,
        BigDecimal stockLength,
        BigDecimal kerf,
        BigDecimal trim,
        List<Pieces> pieces,
        List<BigDecimal> cuts,
        BigDecimal waste,
        BigDecimal seconds) {

    /** The pieces of one product that one repeat gives, and the order that they are for, if any. */
    public record Pieces(
            String id,
            BigDecimal length,
            long quantity,
            @Nullable String order) {}
}
