package dev.cutfloor.cutting.jumbos;

import java.math.BigDecimal;
import java.util.List;

/**
 * One way to cut a jumbo, done {@code count} times on one machine.
 *
 * @param waste the length of one jumbo that is not a piece, kerf and trim included
 * @param seconds the machine's time for one jumbo
 */
public record JumboPattern(
        String material, String machine, long count, List<Pieces> pieces, BigDecimal waste, BigDecimal seconds) {

    /** The pieces of one product that one jumbo gives. */
    public record Pieces(String id, BigDecimal length, long quantity) {}

    public JumboPattern {
        pieces = List.copyOf(pieces);
    }
}
