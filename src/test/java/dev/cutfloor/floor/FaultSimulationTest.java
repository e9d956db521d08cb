package dev.cutfloor.floor;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutfloor.store.Database;
import dev.cutfloor.store.Stores;
import java.util.List;
import org.junit.jupiter.api.Test;

class FaultSimulationTest {
    private static final int RUNS = Integer.getInteger("simulation.runs", 150);

    /** One database serves many days, since making one takes longer than a day does. */
    private static void simulate(int runs, boolean checksSequence) {
        List<MachineProfile> profiles = Plant.usualProfiles();
        try (Database database = Plant.newDatabase()) {
            for (int seed = 0; seed < runs; seed++) {
                Stores.empty(database);
                try {
                    new FaultyDay(database, profiles, seed, checksSequence).run();
                } catch (AssertionError fault) {
                    throw new AssertionError("seed " + seed + ": " + fault.getMessage(), fault);
                }
            }
        }
    }

    @Test
    void nothingIsCutTwiceBookedTwiceOrLost() {
        simulate(RUNS, true);
    }

    @Test
    void withoutTheSequenceCheckSomethingIsCutTwice() {
        assertThatThrownBy(() -> simulate(50, false)).hasMessageContaining("cut twice");
    }
}
