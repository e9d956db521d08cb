package dev.cutfloor.cutting.bars;

import static java.util.Objects.requireNonNullElse;

import dev.cutfloor.cutting.lengths.Lengths;
import dev.cutfloor.cutting.lp.Column;
import dev.cutfloor.cutting.lp.CostUnits;
import dev.cutfloor.cutting.lp.Covering;
import dev.cutfloor.cutting.lp.Use;
import dev.cutfloor.cutting.support.Exact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A problem in the form that the search works on: the pieces that are wanted and fit some stock, longest first. */
final class BarModel {
    final BarProblem problem;
    final List<BarPiece> pieces;
    final CostUnits costs;
    /** With an item for each piece. */
    final Lengths lengths;

    final Covering covering;
    /** With an item for each different length, since equal ones only multiply the search. */
    final Lengths byLength;

    final long[] demandByLength;

    private final int[] firstOfLength;

    BarModel(BarProblem problem) {
        this.problem = problem;
        long kerf = Exact.millionths(problem.machine().kerf());
        long trim = Exact.millionths(problem.machine().trim());
        long maxPieces = requireNonNullElse(problem.machine().maxPieces(), Exact.UNLIMITED);
        long[] capacity = problem.stock().stream()
                .mapToLong(bar -> Exact.millionths(bar.length()) - 2 * trim + kerf)
                .toArray();
        long[] supply = problem.stock().stream()
                .mapToLong(bar -> requireNonNullElse(bar.quantity(), Exact.UNLIMITED))
                .toArray();
        long longest = IntStream.range(0, supply.length)
                .filter(stock -> supply[stock] > 0)
                .mapToLong(stock -> capacity[stock])
                .max()
                .orElse(0);
        pieces = problem.pieces().stream()
                .filter(piece -> piece.quantity() > 0 && Exact.millionths(piece.length()) + kerf <= longest)
                .sorted(Comparator.comparing(BarPiece::length).reversed())
                .toList();
        long[] weight = pieces.stream()
                .mapToLong(piece -> Exact.millionths(piece.length()) + kerf)
                .toArray();
        costs = new CostUnits(problem.stock().stream().map(Bar::cost).toList());
        lengths = new Lengths(weight, capacity, maxPieces);
        covering = Covering.of(pieces.stream().mapToLong(BarPiece::quantity).toArray(), supply, costs.multiples());
        firstOfLength = IntStream.rangeClosed(0, weight.length)
                .filter(p -> p == 0 || p == weight.length || weight[p] != weight[p - 1])
                .toArray();
        byLength = new Lengths(Arrays.stream(weight).distinct().toArray(), capacity, maxPieces);
        demandByLength = new long[firstOfLength.length - 1];
        Arrays.setAll(
                demandByLength,
                item -> Arrays.stream(covering.demand, firstOfLength[item], firstOfLength[item + 1])
                        .sum());
    }

    /** What leaving out one piece of each different length costs, when the stock is too little. */
    double[] missingCosts() {
        return new CostUnits(Arrays.stream(firstOfLength, 0, demandByLength.length)
                        .mapToObj(p -> pieces.get(p).length())
                        .toList())
                .multiples();
    }

    /** Turns patterns of lengths into patterns of pieces. Of equal lengths, the one that is listed first goes first. */
    List<Use> named(List<Use> ofLengths) {
        long[] left = covering.demand.clone();
        List<Use> named = new ArrayList<>();
        for (Use use : ofLengths) {
            for (long times = use.times(); times > 0; ) {
                long[] taken = new long[left.length];
                for (int entry = 0; entry < use.column().size(); entry++) {
                    long wanted = use.column().count(entry);
                    for (int p = firstOfLength[use.column().item(entry)]; wanted > 0; p++) {
                        taken[p] = Math.min(wanted, left[p]);
                        wanted -= taken[p];
                    }
                }
                Column column = Column.of(use.column().stock, taken, null);
                long repeats = Math.min(times, column.timesWithin(left));
                column.addTo(left, -repeats);
                named.add(new Use(column, repeats));
                times -= repeats;
            }
        }
        return Use.merged(named);
    }
}
