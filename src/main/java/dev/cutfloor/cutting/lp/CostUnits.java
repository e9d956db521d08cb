package dev.cutfloor.cutting.lp;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/** Costs as whole multiples of their greatest common divisor, so that a bound can be rounded up. */
public final class CostUnits {
    private final BigDecimal unit;
    private final double[] multiples;

    public CostUnits(List<BigDecimal> costs) {
        int places = costs.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        BigInteger divisor = costs.stream()
                .map(cost -> cost.setScale(places).unscaledValue())
                .reduce(BigInteger.ZERO, BigInteger::gcd);
        unit = new BigDecimal(divisor.max(BigInteger.ONE), places);
        multiples = costs.stream()
                .mapToDouble(cost -> cost.divide(unit).doubleValue())
                .toArray();
    }

    public double[] multiples() {
        return multiples.clone();
    }

    public double toCost(double units) {
        return unit.multiply(new BigDecimal(units)).doubleValue();
    }
}
