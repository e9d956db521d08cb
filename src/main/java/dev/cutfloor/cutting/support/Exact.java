package dev.cutfloor.cutting.support;

import java.math.BigDecimal;

/** Lengths and times as whole numbers of millionths, so that nothing is rounded. */
public final class Exact {

    public static final int PLACES = 6;

    /** Stands for "no limit", and is where {@link #times} and {@link #plus} stop. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    private Exact() {}

    public static long millionths(BigDecimal value) {
        return value.movePointRight(PLACES).longValueExact();
    }

    public static BigDecimal decimal(long millionths) {
        BigDecimal number = BigDecimal.valueOf(millionths, PLACES).stripTrailingZeros();
        return number.setScale(Math.max(0, number.scale()));
    }

    /** The product of two numbers that are not negative. */
    public static long times(long a, long b) {
        return Math.multiplyHigh(a, b) != 0 || a * b < 0 ? UNLIMITED : a * b;
    }

    /** The sum of two numbers that are not negative. */
    public static long plus(long a, long b) {
        return a + b < 0 ? UNLIMITED : a + b;
    }

    public static long greatestCommonDivisor(long a, long b) {
        return b == 0 ? a : greatestCommonDivisor(b, a % b);
    }

    /** The number as people write it: no exponent and no trailing zeros. */
    public static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }
}
