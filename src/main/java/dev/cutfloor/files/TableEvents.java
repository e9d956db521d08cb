package dev.cutfloor.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cutfloor.cutting.InvalidProblemException;
import dev.cutfloor.floor.ledger.Event;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes an event of each row of a table.
 *
 * <p>A row without an id is named after what it says, so that a file sent twice does no harm. With a time, the row alone
 * names it, and a growing export can be sent again. Without one, the same row may truly come again on another day, so
 * the whole table is part of its name.
 */
final class TableEvents {

    private static final Set<String> TOTALS = Set.of("total", "totals", "sum", "grand total");
    private static final int ID_BYTES = 16;

    private final Table table;
    private final Header header;
    private final List<Table.Row> rows;
    private final Cells cells;

    private TableEvents(Table table, Conventions conventions) {
        this.table = table;
        header = Header.of(table);
        List<Table.Row> below =
                table.rows().subList(header.index() + 1, table.rows().size());
        rows = !below.isEmpty() && isTotal(below.get(below.size() - 1)) ? below.subList(0, below.size() - 1) : below;
        cells = new Cells(
                conventions,
                header.fields().entrySet().stream()
                        .filter(column -> Cells.holdsNumbers(column.getValue()))
                        .flatMap(column -> rows.stream().map(row -> row.cell(column.getKey()))));
    }

    static List<Event> read(Table table, Conventions conventions) {
        return new TableEvents(table, conventions).events();
    }

    private static boolean isTotal(Table.Row row) {
        return row.cells().stream()
                .map(Table.Cell::text)
                .filter(text -> !text.isEmpty())
                .limit(1)
                .anyMatch(text -> TOTALS.contains(text.toLowerCase(Locale.ROOT).replace(":", "")));
    }

    private List<Event> events() {
        String type = header.fields().containsValue("type")
                ? null
                : header.impliedType(table.name()).toString();
        Faults faults = new Faults();
        List<ObjectNode> drafts = new ArrayList<>();
        for (Table.Row row : rows) {
            try {
                ObjectNode draft = draft(row, type);
                EventFormat.read(new Fields(named(draft.deepCopy(), "draft"), ""));
                drafts.add(draft);
            } catch (InvalidProblemException fault) {
                String column = fault.field().isEmpty()
                        ? ""
                        : ", column " + fault.field().replaceFirst("^data\\.", "");
                faults.add(() -> table.name() + ", row " + row.number() + column + ": " + fault.reason());
            }
        }
        faults.throwIfAny();
        String whole = digest(drafts.stream().map(ObjectNode::toString).sorted().collect(Collectors.joining()));
        Map<String, Integer> seen = new HashMap<>();
        List<Event> events = new ArrayList<>();
        for (ObjectNode draft : drafts) {
            String name = digest(draft.has("time") ? draft.toString() : whole + draft);
            events.add(EventFormat.read(new Fields(named(draft, name + "-" + seen.merge(name, 1, Integer::sum)), "")));
        }
        return events;
    }

    private static ObjectNode named(ObjectNode draft, String id) {
        return draft.has("id") ? draft : draft.put("id", id);
    }

    /** The row as an event, its fields in an order that does not depend on the columns'. */
    private ObjectNode draft(Table.Row row, @Nullable String type) {
        Map<String, JsonNode> values = new TreeMap<>();
        for (int column = 0; column < row.cells().size(); column++) {
            Table.Cell cell = row.cell(column);
            String field = header.fields().get(column);
            if (cell.text().isEmpty() || header.ignored().contains(column)) {
                continue;
            }
            if (field == null) {
                throw new InvalidProblemException(
                        "",
                        "\"" + Names.shortened(cell.text())
                                + "\" stands under no column name. Is a separator inside a value not quoted?");
            }
            values.put(field, cells.value(field, cell));
        }
        ObjectNode event =
                Json.object().put("specversion", "1.0").put("source", "file").put("type", type);
        ObjectNode data = event.putObject("data");
        values.forEach((field, value) -> (Header.ENVELOPE.contains(field) ? event : data).set(field, value));
        return event;
    }

    private static String digest(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, ID_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
