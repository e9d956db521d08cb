package dev.cutfloor.floor;

import dev.cutfloor.store.Database;
import org.junit.jupiter.api.AfterEach;

/** Gives each test a new plant. */
public abstract class PlantTestBase {
    protected final Database database = Plant.newDatabase();
    protected final Plant plant = new Plant(database, Plant.usualProfiles());

    @AfterEach
    void close() {
        database.close();
    }

    protected void tubes(int quantity) {
        plant.send(
                "stock.material",
                "'stock': 'T', 'material': 'tube', 'form': 'bar', 'length': 6000, 'cost': 40, 'quantity': " + quantity);
    }

    protected void order(String id, String material, String more) {
        plant.send("demand.order", "'order': '%s', 'material': '%s', %s".formatted(id, material, more));
    }

    protected void ply(int jumbos, int dailyUse) {
        plant.send(
                "stock.material",
                "'stock': 'J', 'material': 'ply', 'form': 'jumbo', 'length': 10000, 'quantity': " + jumbos);
        plant.send("demand.daily", "'product': 'A', 'material': 'ply', 'length': 2500, 'dailyUse': " + dailyUse);
    }
}
