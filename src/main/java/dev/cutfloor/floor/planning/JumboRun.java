package dev.cutfloor.floor.planning;

import static java.util.Objects.requireNonNull;

import dev.cutfloor.cutting.InvalidProblemException;
import dev.cutfloor.cutting.Machine;
import dev.cutfloor.cutting.Shortfall;
import dev.cutfloor.cutting.SolveOptions;
import dev.cutfloor.cutting.jumbos.JumboPattern;
import dev.cutfloor.cutting.jumbos.JumboPlan;
import dev.cutfloor.cutting.jumbos.JumboProblem;
import dev.cutfloor.cutting.jumbos.Material;
import dev.cutfloor.cutting.jumbos.Product;
import dev.cutfloor.cutting.support.Exact;
import dev.cutfloor.cutting.support.Require;
import dev.cutfloor.floor.Form;
import dev.cutfloor.floor.MachineProfile;
import dev.cutfloor.floor.ledger.Fact;
import dev.cutfloor.floor.ledger.LedgerBook;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Plans the materials that come as jumbos. A problem gives each material one jumbo length, so the length with the most
 * material on hand goes first, and what it leaves short goes into a further part with the next length.
 */
final class JumboRun {

    /** A programme lists every cut, and more pieces than this from one jumbo mean a length in the wrong unit. */
    private static final BigDecimal MOST_PIECES = BigDecimal.valueOf(100_000);

    /** One material in one part. */
    private record Share(String material, List<Wanted> wanted, List<Fact.RawStock> lots) {

        BigDecimal jumboLength() {
            return lots.get(0).length();
        }
    }

    private final Situation situation;
    private final Policy policy;
    private final List<Machine> cutters;
    private final Supply supply;
    private final List<Warning> warnings = new ArrayList<>();
    private final List<PlanningRun.Part> parts = new ArrayList<>();
    private final List<Programme> programmes = new ArrayList<>();
    private final Map<String, Shortfall> shortfall = new LinkedHashMap<>();

    JumboRun(Situation situation, List<MachineProfile> profiles, Policy policy) {
        this.situation = situation;
        this.policy = policy;
        cutters = profiles.stream()
                .filter(profile -> profile.form() == Form.JUMBO)
                .map(MachineProfile::machine)
                .toList();
        supply = new Supply(situation);
    }

    PlanningRun plan(Trigger trigger) {
        List<Wanted> wanted = Wanted.in(situation);
        List<Deque<Share>> open = new ArrayList<>();
        wanted.stream()
                .collect(Collectors.groupingBy(Wanted::material, TreeMap::new, Collectors.toList()))
                .forEach((material, itsWanted) -> open.add(shares(material, itsWanted)));
        open.removeIf(Deque::isEmpty);
        while (!open.isEmpty()) {
            solve(open.stream().map(Deque::remove).toList());
            open.removeIf(rest -> rest.isEmpty()
                    || rest.element().wanted().stream().noneMatch(each -> shortfall.containsKey(each.id())));
        }
        warnings.addAll(Doubts.about(situation, wanted));
        return new PlanningRun(
                situation.planId(),
                situation.day(),
                situation.now(),
                trigger,
                List.copyOf(new LinkedHashSet<>(warnings)),
                List.copyOf(shortfall.values()),
                parts,
                programmes);
    }

    /** A material's jumbo lengths in the order of use; none, and a warning, if it cannot be planned. */
    private Deque<Share> shares(String material, List<Wanted> wanted) {
        List<Fact.RawStock> known = situation.lots().stream()
                .map(LedgerBook.Lot::counted)
                .filter(lot -> lot.material().equals(material))
                .toList();
        List<Fact.RawStock> onHand =
                known.stream().filter(lot -> supply.raw(lot.stock()) > 0).toList();
        List<Fact.RawStock> lots = onHand.isEmpty() ? known.stream().limit(1).toList() : onHand;
        Optional<String> obstacle = obstacle(lots, wanted);
        if (obstacle.isPresent()) {
            warnings.add(new Warning("not-planned", material, material + " is not planned: " + obstacle.get()));
            return new ArrayDeque<>();
        }
        return lots.stream()
                .collect(Collectors.groupingBy(Fact.RawStock::length, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> new Share(material, wanted, alike))
                .sorted(Comparator.comparingDouble(
                        share -> -share.jumboLength().doubleValue() * (double) available(share)))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    private Optional<String> obstacle(List<Fact.RawStock> lots, List<Wanted> wanted) {
        List<Form> forms =
                lots.stream().map(Fact.RawStock::form).distinct().sorted().toList();
        if (forms.isEmpty()) {
            return Optional.of("no raw stock of it was ever reported; send a cutfloor.stock.material event");
        }
        if (forms.size() > 1) {
            return Optional.of("its raw stock has several forms " + forms + ", and a material has one");
        }
        if (forms.get(0) != Form.JUMBO) {
            return Optional.of("it comes as a " + forms.get(0) + ", and this version plans jumbos only");
        }
        if (cutters.isEmpty()) {
            return Optional.of("no machine profile is of kind jumbos");
        }
        BigDecimal longest = lots.stream().map(Fact.RawStock::length).reduce(BigDecimal.ZERO, BigDecimal::max);
        for (Wanted each : wanted) {
            if (each.length().multiply(MOST_PIECES).compareTo(longest) < 0) {
                return Optional.of("one jumbo would give over %s pieces of %s (%s %s). Is its unit right?"
                        .formatted(MOST_PIECES, each.id(), Exact.plain(each.length()), policy.unit()));
            }
        }
        return Optional.empty();
    }

    private long available(Share share) {
        return Math.min(
                Require.LARGEST,
                share.lots().stream().mapToLong(lot -> supply.raw(lot.stock())).sum());
    }

    private void solve(List<Share> shares) {
        List<Material> materials = new ArrayList<>();
        for (Share share : shares) {
            try {
                List<Product> products = share.wanted().stream()
                        .map(each -> each.product(supply))
                        .toList();
                materials.add(new Material(
                        share.material(), share.jumboLength(), costPerLength(share), available(share), null, products));
            } catch (InvalidProblemException fault) {
                warnings.add(new Warning(
                        "not-planned", share.material(), share.material() + " is not planned: " + fault.getMessage()));
            }
        }
        List<Machine> machines = cutters.stream().map(supply::withTimeLeft).toList();
        JumboProblem problem = new JumboProblem(
                policy.unit(), policy.minCover(), policy.maxCover(), policy.holdingRate(), machines, materials);
        JumboPlan plan = problem.solve(SolveOptions.defaults().withTimeLimit(policy.timeLimit()));
        parts.add(new PlanningRun.Part(problem, plan));
        materials.forEach(material -> material.products().forEach(product -> shortfall.remove(product.id())));
        plan.shortfall().forEach(line -> shortfall.put(line.id(), line));
        Map<String, Share> shareOf = shares.stream().collect(Collectors.toMap(Share::material, share -> share));
        plan.patterns().forEach(pattern -> addProgrammes(pattern, requireNonNull(shareOf.get(pattern.material()))));
    }

    /** Without a cost of its own a material takes the plant's mean, so that it neither swamps the rest nor vanishes. */
    private BigDecimal costPerLength(Share share) {
        Optional<BigDecimal> own = meanCostPerLength(share.lots().stream());
        Optional<BigDecimal> plant = own.or(() -> meanCostPerLength(
                situation.lots().stream().map(LedgerBook.Lot::counted).filter(lot -> lot.form() == Form.JUMBO)));
        if (own.isEmpty() && plant.isPresent()) {
            warnings.add(new Warning(
                    "no-cost",
                    share.material(),
                    share.material() + " has no cost; the mean of the other materials stands in"));
        }
        return plant.orElse(BigDecimal.ONE);
    }

    private static Optional<BigDecimal> meanCostPerLength(Stream<Fact.RawStock> lots) {
        BigDecimal cost = BigDecimal.ZERO;
        BigDecimal length = BigDecimal.ZERO;
        for (Fact.RawStock lot : lots.toList()) {
            if (lot.cost() != null) {
                cost = cost.add(lot.cost());
                length = length.add(lot.length());
            }
        }
        return length.signum() == 0 ? Optional.empty() : Optional.of(cost.divide(length, MathContext.DECIMAL64));
    }

    /** A programme draws on one lot, so a pattern that empties a lot goes on as a further programme. */
    private void addProgrammes(JumboPattern pattern, Share share) {
        Machine machine = cutters.stream()
                .filter(each -> each.id().equals(pattern.machine()))
                .findFirst()
                .orElseThrow();
        Map<String, String> orderOf = new HashMap<>();
        for (Wanted each : share.wanted()) {
            if (each instanceof Wanted.Ordered ordered) {
                orderOf.put(ordered.id(), ordered.order().order());
            }
        }
        List<Programme.Pieces> pieces = pattern.pieces().stream()
                .map(each -> new Programme.Pieces(each.id(), each.length(), each.quantity(), orderOf.get(each.id())))
                .toList();
        long left = pattern.count();
        for (Fact.RawStock lot : share.lots()) {
            long count = Math.min(left, supply.raw(lot.stock()));
            if (count > 0) {
                Programme programme = new Programme(
                        situation.planId() + "-" + (programmes.size() + 1),
                        situation.planId(),
                        Form.JUMBO.kind(),
                        machine.id(),
                        pattern.material(),
                        lot.stock(),
                        count,
                        policy.unit(),
                        lot.length(),
                        machine.kerf(),
                        machine.trim(),
                        pieces,
                        cuts(pieces, machine),
                        pattern.waste(),
                        pattern.seconds());
                programmes.add(programme);
                supply.add(programme);
                left -= count;
            }
        }
    }

    private static List<BigDecimal> cuts(List<Programme.Pieces> pieces, Machine machine) {
        List<BigDecimal> cuts = new ArrayList<>();
        BigDecimal start = machine.trim();
        for (Programme.Pieces each : pieces) {
            for (long n = 0; n < each.quantity(); n++) {
                cuts.add(start.add(each.length()));
                start = start.add(each.length()).add(machine.kerf());
            }
        }
        return cuts;
    }
}
