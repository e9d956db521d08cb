package dev.cutfloor.floor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutfloor.floor.ledger.Ledger;
import dev.cutfloor.floor.ledger.LedgerBook;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LedgerTest extends PlantTestBase {
    private static Instant hour(int hour) {
        return Plant.START.minus(Duration.ofDays(1)).plus(Duration.ofHours(hour));
    }

    @Test
    void repeatsAndTheOrderOfArrivalChangeNothing() {
        for (int seed = 0; seed < 20; seed++) {
            String product = "'product': 'P" + seed + "', ";
            String order = "'order': 'O" + seed + "'";
            List<Ledger.Arrival> events = new ArrayList<>(List.of(
                    plant.event("stock.counted", hour(1), product + "'quantity': 100"),
                    plant.event("stock.moved", hour(2), product + "'change': -30"),
                    plant.event("stock.counted", hour(3), product + "'quantity': 60"),
                    plant.event("stock.moved", hour(4), product + "'change': -7"),
                    plant.event("stock.moved", hour(5), product + "'change': 2"),
                    plant.event("demand.order", hour(1), order + ", 'material': 'tube', 'length': 5, 'quantity': 1"),
                    plant.event("demand.cancelled", hour(2), order)));
            events.addAll(List.copyOf(events));
            Collections.shuffle(events, new Random(seed));
            plant.ledger.enter(events.subList(0, 9), List.of(), Map.of());
            events.subList(9, 14).forEach(plant::enter);
            assertThat(plant.pieces()).containsEntry("P" + seed, 55L);
        }
        assertThat(database.<List<LedgerBook.OpenOrder>>read(
                        open -> open.ledger().orders()))
                .isEmpty();
    }

    @Test
    void aDemandIsInForceFromItsDateUntilALaterOne() {
        ply(100, 8);
        plant.send(
                "demand.daily",
                "'product': 'A', 'material': 'ply', 'length': 2500, 'dailyUse': 20, 'from': '2027-03-03'");
        assertThat(plant.plan().programmes().get(0).count()).isEqualTo(2);
        plant.now = plant.now.plus(Duration.ofDays(2));
        assertThat(plant.plan().programmes().get(0).count()).isEqualTo(5);
    }

    @Test
    void aCountHoldsWhatWasCutBeforeItAndNotWhatCameAfter() {
        ply(10, 8);
        plant.plan();
        Instant before = plant.now;
        plant.cutAll();
        plant.enter(plant.event("stock.counted", before, "'product': 'A', 'quantity': 3"));
        assertThat(plant.pieces()).containsEntry("A", 11L);
        plant.send("stock.counted", "'product': 'A', 'quantity': 10");
        assertThat(plant.pieces()).containsEntry("A", 10L);
    }

    @Test
    void idsWithQuotesAndWildcardsStayText() {
        plant.enter(plant.event(
                "stock.counted", hour(1), "'product': 'x\\u0027); DROP TABLE event; -- :a ?/+#', 'quantity': 3"));
        assertThat(plant.pieces()).isEqualTo(Map.of("x'); DROP TABLE event; -- :a ?/+#", 3L));
    }
}
