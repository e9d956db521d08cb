package dev.cutfloor.cutting.sheets;

import dev.cutfloor.cutting.lp.Column;
import dev.cutfloor.cutting.lp.Use;
import dev.cutfloor.cutting.support.Deadline;
import dev.cutfloor.cutting.support.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** At equal cost: moves pieces off the emptiest sheet, and then packs what stays on it towards one edge. */
final class LargeOffcut {
    private static final int BREADTH = 24;
    private static final int MOST_PARTNERS = 12;
    private static final int HALVINGS = 7;
    private static final long MOST_STEPS = 30_000_000;

    private final SheetModel model;
    private final Effort effort;

    private LargeOffcut(SheetModel model, Deadline deadline) {
        this.model = model;
        effort = new Effort(MOST_STEPS, deadline);
    }

    /** The same pieces on no more sheets and no more patterns, the emptiest last. */
    static List<Use> gather(SheetModel model, List<Use> plan, Deadline deadline) {
        List<Use> uses = new ArrayList<>(plan);
        uses.sort(Comparator.comparingDouble(
                use -> -use.column().worth(model.area) / model.sheetArea(use.column().stock)));
        LargeOffcut search = new LargeOffcut(model, deadline);
        int last = uses.size() - 1;
        for (int other = last - 1; other >= Math.max(0, last - MOST_PARTNERS) && !search.effort.isOver(); other--) {
            if (uses.get(last).times() == 1 && uses.get(other).times() == 1) {
                search.shift(uses, other, last);
            }
        }
        if (last >= 0) {
            uses.set(
                    last,
                    new Use(
                            search.squeezed(uses.get(last).column()),
                            uses.get(last).times()));
        }
        return Use.merged(uses);
    }

    private void shift(List<Use> uses, int fuller, int emptier) {
        Column one = uses.get(fuller).column();
        Column other = uses.get(emptier).column();
        long[] both = new long[model.piece.length];
        one.addTo(both, 1);
        other.addTo(both, 1);
        Column filled = model.column(one.stock, pack(both, model.length[one.stock], model.width[one.stock]));
        filled.addTo(both, -1);
        if (filled.worth(model.area) > one.worth(model.area)) {
            List<Placed> rest = pack(both, model.length[other.stock], model.width[other.stock]);
            if (!rest.isEmpty() && rest.size() == Arrays.stream(both).sum()) {
                uses.set(fuller, new Use(filled, 1));
                uses.set(emptier, new Use(model.column(other.stock, rest), 1));
            }
        }
    }

    private List<Placed> pack(long[] wanted, long length, long width) {
        Fill fill = new Fill(model.shapes, length, width, model.area, wanted);
        BestFill best = new BestFill(fill, 0);
        FillSearch.start(model, fill, best, BREADTH, 0.1, effort);
        return best.layout();
    }

    /** Halves its way to the shortest part of the sheet that holds all the pieces, and to the narrowest. */
    private Column squeezed(Column column) {
        long[] wanted = new long[model.piece.length];
        column.addTo(wanted, 1);
        double length = model.fullLength[column.stock];
        double width = model.fullWidth[column.stock];
        List<Placed> best = model.layout(column);
        for (boolean alongX : List.of(true, false)) {
            double tooLittle = column.worth(model.area) / length / width;
            double enough = share(best, length, width);
            for (int halving = 0; halving < HALVINGS && !effort.isOver(); halving++) {
                double middle = (tooLittle + enough) / 2;
                List<Placed> layout = pack(
                        wanted,
                        alongX ? (long) (middle * length) : model.length[column.stock],
                        alongX ? model.width[column.stock] : (long) (middle * width));
                if (layout.size() == column.pieces()) {
                    best = layout;
                    enough = share(best, length, width);
                } else {
                    tooLittle = middle;
                }
            }
        }
        return model.column(column.stock, best);
    }

    /** What is not in the largest strip beyond the pieces. */
    private static double share(List<Placed> layout, double length, double width) {
        return Math.min(
                (double) layout.stream().mapToLong(Placed::right).max().orElse(0) / length,
                (double) layout.stream().mapToLong(Placed::top).max().orElse(0) / width);
    }
}
