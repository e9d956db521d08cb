package dev.cutfloor.cutting.sections;

import dev.cutfloor.cutting.InvalidProblemException;
import dev.cutfloor.cutting.support.Exact;
import dev.cutfloor.cutting.support.Require;
import java.math.BigDecimal;

/** A spoiled part of a coil, from one position to another across its width or along its length. */
public record Defect(BigDecimal from, BigDecimal to) {

    public Defect {
        Require.measure("from", from);
        Require.measure("to", to);
        if (to.compareTo(from) <= 0) {
            throw new InvalidProblemException(
                    "to", "must be more than \"from\" (" + Exact.plain(from) + "), not " + Exact.plain(to));
        }
    }
}
