package dev.cutfloor.cutting.sheets;

import java.math.BigDecimal;
import java.util.List;

/**
 * One way to cut a sheet, done {@code count} times. Positions are measured from the corner of the untrimmed sheet.
 *
 * @param cuts in working order, on the sheet already trimmed; none for free cuts
 * @param offcuts what goes back to stock from each sheet
 * @param waste the area of each sheet that is neither a piece nor such an offcut
 * @param seconds the machine's time for one sheet
 */
public record SheetPattern(
        String stock,
        String machine,
        long count,
        List<Placement> placements,
        List<Cut> cuts,
        List<Offcut> offcuts,
        BigDecimal waste,
        BigDecimal seconds) {
    /** A piece, with its size along x and along y as it lies. */
    public record Placement(
            String piece, BigDecimal x, BigDecimal y, boolean rotated, BigDecimal length, BigDecimal width) {}

    /** Removes the band from {@code at} to {@code at} + kerf on its axis, from edge to edge of one rectangle. */
    public record Cut(String axis, BigDecimal at, BigDecimal from, BigDecimal to, int stage) {}

    /** A rectangle that is left over. */
    public record Offcut(BigDecimal x, BigDecimal y, BigDecimal length, BigDecimal width) {}

    public SheetPattern {
        placements = List.copyOf(placements);
        cuts = List.copyOf(cuts);
        offcuts = List.copyOf(offcuts);
    }
}
