package dev.cutfloor.cutting.jumbos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The whole numbers that a material's cost and time depend on: for each machine that may cut it, its jumbos, its pieces
 * in all, and its pieces of each product. They are numbered in that order, which is the order of branching.
 */
final class Totals {
    /** Limits on each total. The arrays are never changed. */
    static final class Box {
        final long[] least;
        final long[] most;

        private Box(long[] least, long[] most) {
            this.least = least;
            this.most = most;
        }

        Box with(int total, long newLeast, long newMost) {
            Box box = new Box(least.clone(), most.clone());
            box.least[total] = newLeast;
            box.most[total] = newMost;
            return box;
        }
    }

    final MaterialModel model;
    final MachineTimes times;
    final List<Cutter> cutters = new ArrayList<>();
    final Box whole;

    Totals(MaterialModel model, MachineTimes times) {
        this.model = model;
        this.times = times;
        for (int machine = 0; machine < times.machines; machine++) {
            Geometry geometry = model.geometryOn(machine);
            if (geometry != null) {
                cutters.add(new Cutter(model, machine, geometry));
            }
        }
        long[] most = new long[cutters.size() * (2 + model.products)];
        for (int c = 0; c < cutters.size(); c++) {
            Cutter cutter = cutters.get(c);
            for (int p = 0; p < model.products; p++) {
                most[made(c, p)] = cutter.geometry.holds(p) ? model.need[p].most : 0;
                most[pieces(c)] += most[made(c, p)];
            }
            // More jumbos than hold every allowed piece are of no use.
            long enough = model.countIsFixed()
                    ? model.jumboLimit
                    : FirstFit.pack(model, cutter.geometry, p -> model.need[p].most).jumbos;
            long inTime =
                    MachineTimes.timesThatFit(times.limited(cutter.machine, 1, 1), times.available()[cutter.machine]);
            most[jumbos(c)] = LongStream.of(enough, model.jumboLimit, inTime, most[pieces(c)])
                    .min()
                    .orElseThrow();
        }
        whole = new Box(new long[most.length], most);
    }

    int jumbos(int cutter) {
        return cutter;
    }

    int pieces(int cutter) {
        return cutters.size() + cutter;
    }

    int made(int cutter, int product) {
        return 2 * cutters.size() + cutter * model.products + product;
    }

    long[] madeOn(int cutter, long[] totals) {
        return Arrays.copyOfRange(totals, made(cutter, 0), made(cutter, model.products));
    }

    /** The time on each limited machine for these totals. */
    long[] time(long[] totals) {
        long[] time = new long[times.machines];
        for (int c = 0; c < cutters.size(); c++) {
            time[cutters.get(c).machine] = times.limited(cutters.get(c).machine, totals[jumbos(c)], totals[pieces(c)]);
        }
        return time;
    }
}
