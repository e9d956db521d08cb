package dev.cutfloor.cutting.jumbos;

import static java.util.Objects.requireNonNullElse;

import dev.cutfloor.cutting.Machine;
import dev.cutfloor.cutting.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Checks a plan against the rules in exact arithmetic. It shares no logic with the planner, on purpose. */
final class JumboChecker {

    private final JumboProblem problem;
    private final Map<String, Long> made = new HashMap<>();
    private final Map<String, Long> jumbosUsed = new HashMap<>();
    private final Map<String, BigDecimal> secondsUsed = new HashMap<>();
    private final Map<String, Long> missing = new HashMap<>();
    private BigDecimal cost = BigDecimal.ZERO;
    private BigDecimal value = BigDecimal.ZERO;

    private JumboChecker(JumboProblem problem) {
        this.problem = problem;
    }

    /** Throws {@link IllegalStateException} with the first rule that the plan breaks. */
    static void check(JumboProblem problem, JumboPlan plan) {
        JumboChecker checker = new JumboChecker(problem);
        plan.patterns().forEach(checker::checkPattern);
        problem.machines().forEach(checker::checkTime);
        problem.materials().forEach(checker::checkMaterial);
        checker.checkClaims(plan);
    }

    private void checkPattern(JumboPattern pattern) {
        Material material = find(problem.materials(), Material::id, pattern.material());
        Machine machine = find(problem.machines(), Machine::id, pattern.machine());
        require(machine.mayCut(material.id()), "%s may not cut %s", machine.id(), material.id());
        require(pattern.count() > 0, "a pattern is cut %s times", pattern.count());
        long number = 0;
        BigDecimal inPieces = BigDecimal.ZERO;
        for (JumboPattern.Pieces pieces : pattern.pieces()) {
            Product product = find(material.products(), Product::id, pieces.id());
            require(pieces.quantity() > 0, "a pattern holds %s of %s", pieces.quantity(), product.id());
            require(pieces.length().compareTo(product.length()) == 0, "%s has the wrong length", product.id());
            number = Math.addExact(number, pieces.quantity());
            inPieces = inPieces.add(times(product.length(), pieces.quantity()));
            made.merge(product.id(), Math.multiplyExact(pieces.quantity(), pattern.count()), Math::addExact);
        }
        require(
                number > 0 && number <= requireNonNullElse(machine.maxPieces(), number),
                "a pattern holds %s pieces",
                number);
        BigDecimal needed = inPieces.add(times(machine.kerf(), number - 1)).add(times(machine.trim(), 2));
        require(
                needed.compareTo(material.jumboLength()) <= 0,
                "a pattern needs %s of %s",
                needed,
                material.jumboLength());
        require(inPieces.add(pattern.waste()).compareTo(material.jumboLength()) == 0, "a pattern's waste is wrong");
        BigDecimal seconds = machine.secondsPerStock().add(times(machine.secondsPerPiece(), number));
        require(seconds.compareTo(pattern.seconds()) == 0, "a pattern's time is wrong");
        jumbosUsed.merge(material.id(), pattern.count(), Math::addExact);
        secondsUsed.merge(machine.id(), times(seconds, pattern.count()), BigDecimal::add);
    }

    private void checkTime(Machine machine) {
        BigDecimal used = secondsUsed.getOrDefault(machine.id(), BigDecimal.ZERO);
        require(
                used.compareTo(requireNonNullElse(machine.availableSeconds(), used)) <= 0,
                "%s runs past its time",
                machine.id());
    }

    private void checkMaterial(Material material) {
        long used = jumbosUsed.getOrDefault(material.id(), 0L);
        require(
                used <= requireNonNullElse(material.available(), used),
                "%s: more jumbos than are available",
                material.id());
        require(
                used == requireNonNullElse(material.jumbos(), used),
                "%s: not the fixed number of jumbos",
                material.id());
        cost = cost.add(times(material.costPerLength().multiply(material.jumboLength()), used));
        for (Product product : material.products()) {
            long number = made.getOrDefault(product.id(), 0L);
            BigDecimal each = material.costPerLength().multiply(product.length());
            value = value.add(times(each, number));
            cost = cost.subtract(times(each, number));
            if (product instanceof Product.Daily daily) {
                cost = cost.add(each.multiply(problem.holdingRate()).multiply(checkDaily(daily, number)));
            } else if (product instanceof Product.OneOff oneOff) {
                long wanted = Math.max(0, oneOff.quantity() - product.stock());
                checkRange(product, number, wanted, wanted);
            }
        }
    }

    /** Returns the days that the product's pieces wait, in all. */
    private BigDecimal checkDaily(Product.Daily product, long number) {
        BigDecimal use = product.dailyUse();
        long floor = product.startsInDays() > 0
                ? 0
                : whole(
                        requireNonNullElse(product.minCover(), problem.minCover())
                                .multiply(use),
                        RoundingMode.CEILING);
        long roof =
                whole(requireNonNullElse(product.maxCover(), problem.maxCover()).multiply(use), RoundingMode.FLOOR);
        long least = Math.max(0, floor - product.stock());
        checkRange(product, number, least, Math.max(least, roof - product.stock()));
        long extra = Math.max(0, number - least);
        long ahead = Math.max(0, product.stock() - floor);
        BigDecimal days = times(BigDecimal.valueOf(product.startsInDays()), extra);
        long waiting = extra;
        for (long day = 1; waiting > 0; day++) {
            days = days.add(BigDecimal.valueOf(waiting));
            waiting = Math.min(extra, extra + ahead - whole(times(use, day), RoundingMode.FLOOR));
        }
        return days;
    }

    private void checkRange(Product product, long number, long least, long most) {
        require(number <= most, "%s is cut %s times, at most %s allowed", product.id(), number, most);
        if (number < least) {
            missing.put(product.id(), least - number);
        }
    }

    private void checkClaims(JumboPlan plan) {
        Map<String, Long> listed = new HashMap<>();
        plan.shortfall().forEach(line -> listed.merge(line.id(), line.quantity(), Long::sum));
        require(listed.equals(missing), "the shortfall is %s, not %s", missing, listed);
        require(
                (plan.status() == Status.SHORT) == !missing.isEmpty(),
                "status %s does not fit the shortfall",
                plan.status());
        double objective = value.signum() == 0
                ? 0
                : cost.divide(value, MathContext.DECIMAL64).doubleValue();
        require(near(plan.objective(), objective), "the objective is %s, not %s", objective, plan.objective());
        require(near(plan.cost(), cost.doubleValue()), "the cost is %s, not %s", cost, plan.cost());
        require(near(plan.value(), value.doubleValue()), "the value is %s, not %s", value, plan.value());
        Double bound = plan.bound();
        require(bound == null || bound <= objective || near(bound, objective), "the plan beats its own bound");
        require(
                plan.status() != Status.OPTIMAL || (bound != null && near(bound, objective)),
                "optimal, but the bound is not met");
    }

    private static boolean near(double claimed, double exact) {
        return Math.abs(claimed - exact) <= 1e-9 * Math.abs(exact);
    }

    private static long whole(BigDecimal number, RoundingMode mode) {
        return number.setScale(0, mode).longValueExact();
    }

    private static BigDecimal times(BigDecimal number, long factor) {
        return number.multiply(BigDecimal.valueOf(factor));
    }

    private static <T> T find(List<T> things, Function<T, String> idOf, String id) {
        return things.stream()
                .filter(thing -> idOf.apply(thing).equals(id))
                .findFirst()
                .orElseThrow(() -> fault("it names \"" + id + "\", which the problem does not have there"));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void require(boolean holds, String fault, Object... values) {
        if (!holds) {
            throw fault(fault.formatted(values));
        }
    }

    private static IllegalStateException fault(String fault) {
        return new IllegalStateException("The plan failed its check and is withheld: " + fault);
    }
}
