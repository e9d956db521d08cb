package dev.cutfloor.cutting.bars;

import java.math.BigDecimal;
import java.util.List;

/**
 * One way to cut a bar, done {@code count} times.
 *
 * @param returned the offcut of one bar that goes back to stock, or 0
 * @param waste the length of one bar that is neither a piece nor returned
 * @param seconds the machine's time for one bar
 */
public record BarPattern(
        String stock,
        String machine,
        long count,
        List<BarPiece> pieces,
        BigDecimal returned,
        BigDecimal waste,
        BigDecimal seconds) {
    public BarPattern {
        pieces = List.copyOf(pieces);
    }
}
