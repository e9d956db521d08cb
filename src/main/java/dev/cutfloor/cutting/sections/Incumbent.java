package dev.cutfloor.cutting.sections;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The best draft so far and the best proven bound. Less missing must-make area always wins, and then less cost. */
final class Incumbent {

    /** A share of the figures in a sum that is well above what rounding can add to it. */
    static final double ROUNDING = 1e-13;

    private final double grain;
    private final double dearest;
    private Draft best;
    private double bound = Double.NEGATIVE_INFINITY;

    Incumbent(SectionProblem problem, SectionModel model) {
        best = new Draft(model);
        grain = grain(problem);
        double setup =
                model.rigs.stream().mapToDouble(rig -> rig.setupCost).max().orElse(0);
        double cost = model.stock.stream()
                .mapToDouble(stock -> stock.fullCost * (double) stock.quantity)
                .sum();
        for (int order = 0; order < model.orders; order++) {
            cost += setup * (double) model.most[order] + model.penalty(order) * (double) model.least[order];
        }
        dearest = cost;
    }

    /** An area of which every plan's objective is a whole multiple. */
    private static double grain(SectionProblem problem) {
        List<BigDecimal> lengths = new ArrayList<>();
        List<BigDecimal> areas = new ArrayList<>();
        for (Slitter slitter : problem.slitters()) {
            lengths.add(slitter.setupLength());
            areas.add(slitter.setupCost());
        }
        for (SectionOrder order : problem.orders()) {
            lengths.add(order.length());
            BigDecimal worth = order.width().multiply(order.length()).multiply(order.valueFactor());
            areas.addAll(List.of(worth, worth.multiply(order.penaltyFactor())));
        }
        for (Coil coil : problem.stock()) {
            lengths.add(coil.length());
            coil.lostBands().forEach(band -> lengths.add(band.to()));
        }
        BigDecimal step = divisor(lengths);
        for (Coil coil : problem.stock()) {
            BigDecimal rate = coil.width().multiply(coil.valueFactor());
            areas.addAll(List.of(
                    rate.multiply(coil.length()),
                    rate.multiply(coil.returnFactor()).multiply(step)));
        }
        return divisor(areas).doubleValue();
    }

    private static BigDecimal divisor(List<BigDecimal> numbers) {
        int scale = numbers.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        return new BigDecimal(
                numbers.stream()
                        .map(number -> number.setScale(scale).unscaledValue())
                        .reduce(BigInteger.ZERO, BigInteger::gcd),
                scale);
    }

    Draft best() {
        return best;
    }

    /** Keeps a draft, which must not change afterwards, if it is better. */
    void offer(Draft draft) {
        if (beats(draft, best)) {
            best = draft;
        }
    }

    boolean beats(Draft draft, Draft other) {
        double less = other.missing() - draft.missing();
        return Math.abs(less) > ROUNDING * other.missing() ? less > 0 : draft.cost() < cutoff(other);
    }

    /** Every plan that is better than the best costs less than this, and the best does not. */
    double cutoff() {
        return cutoff(best);
    }

    double cutoff(Draft draft) {
        double cost = draft.cost();
        double figures = Math.abs(cost);
        for (int order = 0; order < draft.model.orders; order++) {
            figures += draft.model.value[order] * (double) draft.made(order);
        }
        return cost - Math.max(grain / 2, ROUNDING * figures);
    }

    /** Takes a value that no plan beats which meets the must-make orders. */
    void raiseBound(double proven) {
        if (proven > bound) {
            bound = proven;
        }
    }

    double bound() {
        return bound;
    }

    /** A surcharge at which missing one must-make piece costs more than any plan that misses none; 0 if none can be. */
    double decisiveSurcharge() {
        SectionModel model = best.model;
        double earnings = IntStream.range(0, model.orders)
                .mapToDouble(order -> model.value[order] * (double) model.most[order])
                .sum();
        return IntStream.range(0, model.orders)
                .mapToDouble(order ->
                        model.missingArea(order, model.least[order] - 1) * Math.min(1, (double) model.least[order]))
                .filter(area -> area > 0)
                .map(area -> 2 * (dearest + earnings + 1) / area)
                .max()
                .orElse(0);
    }

    /** Whether no draft costs less at the present surcharge. */
    boolean isClosed() {
        return bound >= cutoff();
    }

    boolean proven() {
        return best.missing() == 0 && isClosed();
    }

    /** Whether the bound has passed the dearest plan that could meet the must-make orders, so that there is none. */
    boolean impossible() {
        return bound > dearest * (1 + 1e-9);
    }
}
