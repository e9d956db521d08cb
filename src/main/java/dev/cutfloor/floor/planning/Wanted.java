package dev.cutfloor.floor.planning;

import dev.cutfloor.cutting.jumbos.Product;
import dev.cutfloor.floor.ledger.Fact;
import dev.cutfloor.floor.ledger.LedgerBook;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A product or an order that a run should cut for. */
sealed interface Wanted {

    /** Its id in the problem and in the stock. */
    String id();

    String material();

    BigDecimal length();

    Product product(Supply supply);

    record InUse(Fact.DailyDemand use, long startsInDays) implements Wanted {

        @Override
        public String id() {
            return use.product();
        }

        @Override
        public String material() {
            return use.material();
        }

        @Override
        public BigDecimal length() {
            return use.length();
        }

        @Override
        public Product product(Supply supply) {
            return new Product.Daily(
                    id(), length(), supply.pieces(id()), use.dailyUse(), startsInDays, use.minCover(), use.maxCover());
        }
    }

    /** Its stock is all that was ever cut for it, so that pieces already shipped are not cut again. */
    record Ordered(String id, Fact.Order order) implements Wanted {

        @Override
        public String material() {
            return order.material();
        }

        @Override
        public BigDecimal length() {
            return order.length();
        }

        @Override
        public Product product(Supply supply) {
            return new Product.OneOff(id, length(), supply.forOrder(order.order()), order.min());
        }
    }

    /** The products in use on the situation's day or later, and the orders that are not yet filled. */
    static List<Wanted> in(Situation situation) {
        Map<String, List<LedgerBook.Demand>> byProduct = situation.demands().stream()
                .sorted(Comparator.comparing(LedgerBook.Demand::since))
                .collect(Collectors.groupingBy(demand -> demand.use().product(), TreeMap::new, Collectors.toList()));
        List<Wanted> wanted = new ArrayList<>();
        byProduct.values().forEach(demands -> inUse(demands, situation.day()).ifPresent(wanted::add));
        Set<String> taken = new HashSet<>(byProduct.keySet());
        for (LedgerBook.OpenOrder open : situation.orders()) {
            String id = open.order().order();
            while (!taken.add(id)) {
                id = "order " + id;
            }
            if (open.made() < open.order().min()) {
                wanted.add(new Ordered(id, open.order()));
            }
        }
        return wanted;
    }

    private static Optional<InUse> inUse(List<LedgerBook.Demand> oldestFirst, LocalDate day) {
        Predicate<LedgerBook.Demand> begun =
                demand -> demand.use().from() == null || !demand.since().isAfter(day);
        Predicate<LedgerBook.Demand> used = demand -> demand.use().dailyUse().signum() > 0;
        return oldestFirst.stream()
                .filter(begun)
                .reduce((older, newer) -> newer)
                .filter(used)
                .map(demand -> new InUse(demand.use(), 0))
                .or(() -> oldestFirst.stream()
                        .filter(begun.negate().and(used))
                        .findFirst()
                        .map(demand -> new InUse(demand.use(), ChronoUnit.DAYS.between(day, demand.since()))));
    }
}
