package dev.cutfloor.cutting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;

/** The units of length that are known by name. A problem may name any other, but then nothing can be converted. */
public enum Unit {
    MM("1"),
    CM("10"),
    M("1000"),
    IN("25.4"),
    FT("304.8");

    private final BigDecimal millimetres;

    Unit(String millimetres) {
        this.millimetres = new BigDecimal(millimetres);
    }

    public static Optional<Unit> named(String name) {
        String plain = name.strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.$", "")
                .replace("meter", "metre")
                .replaceFirst("(?<=metre|inch)e?s$", "");
        return Optional.ofNullable(
                switch (plain) {
                    case "mm", "millimetre" -> MM;
                    case "cm", "centimetre" -> CM;
                    case "m", "metre" -> M;
                    case "in", "inch", "\"", "″", "”" -> IN;
                    case "ft", "foot", "feet", "'", "′", "’" -> FT;
                    default -> null;
                });
    }

    /** A length of this unit in another, to 34 digits. */
    public BigDecimal in(Unit other, BigDecimal length) {
        return length.multiply(millimetres).divide(other.millimetres, MathContext.DECIMAL128);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
