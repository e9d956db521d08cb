package dev.cutfloor.files;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table's header row, matched to the fields of events.
 *
 * @param index where it stands among the table's rows; any rows above it are a title
 * @param fields the field of each column that is read
 */
record Header(int index, Map<Integer, String> fields, Set<Integer> ignored) {

    static final List<String> ENVELOPE = List.of("type", "id", "source", "time");

    private static final Set<String> NOTES =
            Set.of("note", "notes", "comment", "comments", "description", "remark", "remarks");
    private static final Map<String, String> SYNONYMS = Map.of("qty", "quantity", "count", "quantity", "len", "length");

    private static final List<String> KNOWN = Stream.concat(
                    Arrays.stream(EventType.values()).flatMap(type -> type.fields().stream()), ENVELOPE.stream())
            .distinct()
            .toList();

    static boolean isColumn(String name) {
        return field(name).isPresent();
    }

    /** The first row that names two known columns, or that names nothing but the type. */
    static Header of(Table table) {
        int index = IntStream.range(0, table.rows().size())
                .filter(row -> namesColumns(table.rows().get(row)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        table.name() + ": has no header row with column names such as product, quantity"));
        Table.Row row = table.rows().get(index);
        Map<Integer, String> fields = new TreeMap<>();
        Set<Integer> ignored = new HashSet<>();
        for (int column = 0; column < row.cells().size(); column++) {
            String name = row.cell(column).text();
            String place = table.name() + ", row " + row.number() + ": column \"" + Names.shortened(name) + "\" ";
            if (NOTES.contains(plain(name))) {
                ignored.add(column);
            } else if (!name.isEmpty()) {
                String field = field(name)
                        .orElseThrow(() -> new InputException(place + "is not known. " + Names.hint(name, KNOWN)));
                if (fields.containsValue(field)) {
                    throw new InputException(place + "gives " + field + " a second time");
                }
                fields.put(column, field);
            }
        }
        return new Header(index, fields, ignored);
    }

    private static boolean namesColumns(Table.Row row) {
        List<String> fields = row.cells().stream()
                .flatMap(cell -> field(cell.text()).stream())
                .toList();
        return fields.size() >= 2 || fields.equals(List.of("type"));
    }

    /** The type that the columns show. A cancellation or a request is never guessed: it needs a type column. */
    EventType impliedType(String tableName) {
        List<String> data = fields.values().stream()
                .filter(field -> !ENVELOPE.contains(field))
                .toList();
        EventType nearest = Stream.of(
                        EventType.COUNTED, EventType.MOVED, EventType.DAILY, EventType.ORDER, EventType.MATERIAL)
                .min(Comparator.comparingLong(
                        type -> lacking(type.fields(), data).size()
                                + lacking(data, type.required()).size()))
                .orElseThrow();
        List<String> missing = lacking(data, nearest.required());
        List<String> extra = lacking(nearest.fields(), data);
        if (!missing.isEmpty() || !extra.isEmpty()) {
            throw new InputException(
                    tableName + ": its columns fit no type of event. The nearest is " + nearest + ", which "
                            + (missing.isEmpty()
                                    ? "has no " + String.join(", ", extra)
                                    : "also needs " + String.join(", ", missing)));
        }
        return nearest;
    }

    private static List<String> lacking(List<String> present, List<String> wanted) {
        return wanted.stream().filter(field -> !present.contains(field)).toList();
    }

    private static Optional<String> field(String name) {
        String plain = plain(name);
        return KNOWN.stream()
                .filter(field -> field.equalsIgnoreCase(SYNONYMS.getOrDefault(plain, plain)))
                .findFirst();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\h\\v_\"-]", "");
    }
}
