package dev.cutfloor.files;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cutfloor.floor.ledger.Fact;
import dev.cutfloor.floor.ledger.LedgerBook;

/** The stock and the orders, as HTTP gives them. */
public final class StockFormat {
    private StockFormat() {}

    public static ObjectNode write(LedgerBook ledger) {
        ObjectNode node = Json.object().putPOJO("products", ledger.pieces());
        ArrayNode materials = node.putArray("materials");
        for (LedgerBook.Lot lot : ledger.lots()) {
            Fact.RawStock stock = lot.counted();
            materials
                    .addObject()
                    .put("stock", stock.stock())
                    .put("material", stock.material())
                    .put("quantity", lot.quantity())
                    .putPOJO("form", stock.form())
                    .put("length", stock.length())
                    .put("width", stock.width())
                    .putPOJO("countedAt", lot.countedAt());
        }
        ArrayNode orders = node.putArray("orders");
        for (LedgerBook.OpenOrder open : ledger.orders()) {
            Fact.Order order = open.order();
            orders.addObject()
                    .put("order", order.order())
                    .put("material", order.material())
                    .put("min", order.min())
                    .put("max", order.max())
                    .put("made", open.made())
                    .putPOJO("due", order.due());
        }
        return node;
    }
}
