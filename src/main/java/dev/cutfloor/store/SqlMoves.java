package dev.cutfloor.store;

import dev.cutfloor.floor.ledger.Fact;
import dev.cutfloor.floor.ledger.Ledger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/** The moves of pieces, with each product's total since its last count, so that reading the stock does not add them all up. */
final class SqlMoves {
    private SqlMoves() {}

    /** The counts among the arrivals must be stored already. */
    static void enter(Handle handle, List<Ledger.Arrival> arrivals) {
        List<Ledger.Arrival> moves = arrivals.stream()
                .filter(arrival -> arrival.event().fact() instanceof Fact.Move)
                .toList();
        if (!moves.isEmpty()) {
            insert(handle, moves);
        }
        List<Ledger.Arrival> counts = arrivals.stream()
                .filter(arrival -> arrival.event().fact() instanceof Fact.Count)
                .toList();
        if (!counts.isEmpty()) {
            recount(handle, counts);
        }
    }

    private static void insert(Handle handle, List<Ledger.Arrival> moves) {
        Map<String, Long> countedAt = Columns.byName(handle.select("SELECT product, happened FROM product_count"));
        Map<String, Long> more = new HashMap<>();
        PreparedBatch batch =
                handle.prepareBatch("INSERT INTO product_move (product, happened, pieces) VALUES (?, ?, ?)");
        for (Ledger.Arrival arrival : moves) {
            Fact.Move move = (Fact.Move) arrival.event().fact();
            long time = Columns.micros(arrival.time());
            batch.add(move.product(), time, move.change());
            if (time > countedAt.getOrDefault(move.product(), Long.MIN_VALUE)) {
                more.merge(move.product(), move.change(), Long::sum);
            }
        }
        batch.execute();
        addToTotals(handle, more);
    }

    private static void recount(Handle handle, List<Ledger.Arrival> counts) {
        Set<String> products =
                counts.stream().map(count -> count.event().fact().subject()).collect(Collectors.toSet());
        Map<String, Long> since = Columns.byName(handle.select(
                """
                SELECT m.product, SUM(m.pieces) FROM product_move m LEFT JOIN product_count c ON c.product = m.product
                WHERE m.happened > ? AND m.happened > c.happened GROUP BY m.product""",
                counts.stream()
                        .mapToLong(count -> Columns.micros(count.time()))
                        .min()
                        .orElseThrow()));
        since.keySet().retainAll(products);
        products.forEach(product -> handle.execute("DELETE FROM product_moved WHERE product = ?", product));
        addToTotals(handle, since);
    }

    static void addToTotals(Handle handle, Map<String, Long> more) {
        List<String> products = List.copyOf(more.keySet());
        PreparedBatch batch = handle.prepareBatch("UPDATE product_moved SET pieces = pieces + ? WHERE product = ?");
        products.forEach(product -> batch.add(more.get(product), product));
        int[] updated = batch.execute();
        for (int i = 0; i < updated.length; i++) {
            if (updated[i] == 0) {
                handle.execute(
                        "INSERT INTO product_moved (product, pieces) VALUES (?, ?)",
                        products.get(i),
                        more.get(products.get(i)));
            }
        }
    }
}
