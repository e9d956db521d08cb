package dev.cutfloor.cutting.sections;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small remainder around a draft: a few sections that share orders are taken out, some of their neighbours on the
 * coils are set loose, and a few more coils and orders are let in.
 */
final class Neighbourhood {

    private static final int MOST_SECTIONS_TO_PACK = 11;

    /** One coil of the draft, whose sections can be taken off. */
    private static final class Reel {
        final Layout layout;
        final List<List<Section>> stretches;
        boolean opened;

        Reel(Layout layout) {
            this.layout = layout;
            stretches = layout.stretches().stream()
                    .<List<Section>>map(ArrayList::new)
                    .toList();
        }
    }

    private record Spot(Reel reel, int stretch, Section section) {
        void clear() {
            reel.stretches.get(stretch).remove(section);
            reel.opened = true;
        }
    }

    private final SectionModel model;
    private final Draft draft;
    private final SplittableRandom random;
    private final List<Reel> reels = new ArrayList<>();
    private final List<Spot> spots = new ArrayList<>();
    private final boolean[] active;
    final List<Section> removed = new ArrayList<>();

    Neighbourhood(Draft draft, int size, SplittableRandom random) {
        this.draft = draft;
        this.random = random;
        model = draft.model;
        active = new boolean[model.orders];
        draft.counts().forEach((layout, count) -> {
            for (int copy = 0; copy < Math.min(count, 2); copy++) {
                Reel reel = new Reel(layout);
                reels.add(reel);
                for (int s = 0; s < reel.stretches.size(); s++) {
                    for (Section section : reel.stretches.get(s)) {
                        spots.add(new Spot(reel, s, section));
                    }
                }
            }
        });
        shuffle(spots);
        shuffle(reels);
        takeOut(size);
    }

    private <T> void shuffle(List<T> list) {
        for (int i = list.size() - 1; i > 0; i--) {
            Collections.swap(list, i, random.nextInt(i + 1));
        }
    }

    private void takeOut(int size) {
        int[] missing = IntStream.range(0, model.orders)
                .filter(order -> draft.need(order) > 0)
                .toArray();
        if (missing.length > 0 && random.nextBoolean()) {
            active[missing[random.nextInt(missing.length)]] = true;
        }
        if (!reels.isEmpty() && random.nextInt(8) == 0) {
            Reel emptied = reels.stream()
                    .limit(3)
                    .min(Comparator.comparingInt(reel -> reel.layout.sections().size()))
                    .orElseThrow();
            spots.stream()
                    .filter(spot -> spot.reel() == emptied)
                    .limit(MOST_SECTIONS_TO_PACK)
                    .toList()
                    .forEach(this::remove);
        }
        while (removed.size() < size && !spots.isEmpty()) {
            int way = random.nextInt(10);
            Predicate<Spot> related = way < 7
                    ? spot -> Arrays.stream(spot.section().knives.orders).anyMatch(order -> active[order])
                    : spot -> way == 7 && spot.reel().opened;
            remove(spots.stream().filter(related).findFirst().orElse(spots.get(0)));
        }
    }

    private void remove(Spot spot) {
        spots.remove(spot);
        spot.clear();
        removed.add(spot.section());
        for (int order : spot.section().knives.orders) {
            active[order] = true;
        }
    }

    /** The remainder, with those knife sets that hold only its orders and pass the filter. */
    Remainder remainder(List<List<KnifeSet>> setsByFirstOrder, Predicate<KnifeSet> allowed) {
        admitOrders();
        reels.stream()
                .filter(reel -> !reel.opened && reel.layout.stock().returned(reel.layout.end()) > 0)
                .limit(2)
                .forEach(reel -> reel.opened = true);
        reels.stream().filter(reel -> !reel.opened).limit(random.nextInt(2)).forEach(reel -> reel.opened = true);
        List<Section> loose = loosen();
        Draft settled = draft.copy();
        List<Layout> begun = new ArrayList<>();
        long[] fresh = new long[model.stock.size()];
        for (Reel reel : reels) {
            if (reel.opened) {
                settled.add(reel.layout, -1);
                Layout kept = new Layout(reel.layout.stock(), reel.layout.rig(), reel.stretches);
                if (kept.sections().isEmpty()) {
                    fresh[kept.stock().index]++;
                } else {
                    begun.add(kept);
                }
            }
        }
        List<Stock> unused = model.stock.stream()
                .filter(stock -> draft.coilsLeft[stock.index] > 0)
                .collect(Collectors.toCollection(ArrayList::new));
        shuffle(unused);
        boolean wanted = Arrays.stream(fresh).sum() > 0 || random.nextInt(8) == 0;
        unused.stream().limit(wanted ? random.nextInt(3) : 0).forEach(stock -> fresh[stock.index]++);
        return new Remainder(settled, begun, fresh, loose, sets(setsByFirstOrder, allowed));
    }

    /** Lets in a few more orders, the likelier the more of their area is still open. */
    private void admitOrders() {
        double[] keys = new double[model.orders];
        Arrays.setAll(
                keys,
                order -> active[order] || draft.room[order] == 0
                        ? 0
                        : (double) draft.room[order] * (double) model.length[order] / -Math.log(random.nextDouble()));
        IntStream.range(0, model.orders)
                .filter(order -> keys[order] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(order -> -keys[order]))
                .limit(2 + random.nextInt(3 + model.orders / 6))
                .forEach(order -> active[order] = true);
    }

    private List<Section> loosen() {
        Reel first = reels.stream().filter(reel -> reel.opened).findFirst().orElse(null);
        boolean wholeCoil = random.nextInt(3) == 0;
        List<Spot> chosen = spots.stream()
                .filter(spot -> spot.reel().opened)
                .sorted(Comparator.comparing(spot -> !(wholeCoil && spot.reel() == first)))
                .limit(Math.max(0, MOST_SECTIONS_TO_PACK - removed.size()))
                .toList();
        chosen.forEach(Spot::clear);
        return chosen.stream().map(Spot::section).toList();
    }

    private List<List<KnifeSet>> sets(List<List<KnifeSet>> setsByFirstOrder, Predicate<KnifeSet> allowed) {
        List<List<KnifeSet>> byRig = model.rigs.stream()
                .<List<KnifeSet>>map(rig -> new ArrayList<>())
                .toList();
        for (int first = 0; first < model.orders; first++) {
            for (KnifeSet knives : active[first] ? setsByFirstOrder.get(first) : List.<KnifeSet>of()) {
                boolean held = true;
                for (int order : knives.orders) {
                    held &= active[order];
                }
                if (held && allowed.test(knives)) {
                    byRig.get(knives.rig.index).add(knives);
                }
            }
        }
        return byRig;
    }
}
