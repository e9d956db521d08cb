package dev.cutfloor.cutting.sections;

import java.math.BigDecimal;
import java.util.List;

/**
 * One way to cut a coil, done {@code count} times on one machine.
 *
 * @param returned the length at the end of each coil that goes back to stock
 * @param seconds the machine's time for one coil
 */
public record SectionPattern(
        String stock, String machine, long count, BigDecimal returned, BigDecimal seconds, List<Section> sections) {

    /** A part of the coil, {@code start} from its head, that is cut with one setting of the knives. */
    public record Section(BigDecimal start, BigDecimal length, List<Slit> slits) {

        public Section {
            slits = List.copyOf(slits);
        }
    }

    /** A strip, {@code offset} from the coil's edge, that gives {@code pieces} of its order's width and length. */
    public record Slit(String order, BigDecimal offset, BigDecimal width, BigDecimal length, long pieces) {}

    public SectionPattern {
        sections = List.copyOf(sections);
    }
}
