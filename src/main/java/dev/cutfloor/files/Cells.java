package dev.cutfloor.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cutfloor.cutting.InvalidProblemException;
import dev.cutfloor.cutting.support.Exact;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns a table's cells into the values of an event's fields. What could mean two things is refused. */
final class Cells {

    private static final Set<String> NUMBERS =
            Set.of("length", "width", "dailyUse", "minCover", "maxCover", "quantity", "min", "max", "change", "cost");
    private static final Set<String> YES = Set.of("true", "yes", "y", "1", "x");
    private static final Set<String> NO = Set.of("false", "no", "n", "0");
    private static final Pattern STRETCH = Pattern.compile("([^-]+?) *- *([^-]+)");

    private final Conventions conventions;
    private final List<DecimalMark> marks;

    /** Learns the decimal mark from the numbers that can be read one way only, if they all agree. */
    Cells(Conventions conventions, Stream<Table.Cell> numbers) {
        this.conventions = conventions;
        List<DecimalMark> shown = conventions.decimalMark() != null
                ? List.of(conventions.decimalMark())
                : numbers.filter(cell -> cell.number() == null)
                        .map(cell -> DecimalMark.suiting(cell.text()))
                        .filter(suiting -> suiting.size() == 1)
                        .flatMap(List::stream)
                        .distinct()
                        .toList();
        marks = shown.size() == 1 ? shown : List.of(DecimalMark.values());
    }

    static boolean holdsNumbers(String field) {
        return NUMBERS.contains(field);
    }

    JsonNode value(String field, Table.Cell cell) {
        return switch (field) {
            case "time" -> TextNode.valueOf(time(cell));
            case "from", "due" ->
                TextNode.valueOf(
                        cell.asDate() == null
                                ? cell.text().replace(' ', 'T')
                                : cell.asDate().toLocalDate().toString());
            case "form", "type" -> TextNode.valueOf(cell.text().toLowerCase(Locale.ROOT));
            case "mustMake", "rotate" -> flag(field, cell.text());
            case "lostSlits", "lostBands" -> stretches(field, cell.text());
            default -> holdsNumbers(field) ? number(field, cell) : TextNode.valueOf(cell.text());
        };
    }

    private JsonNode number(String field, Table.Cell cell) {
        List<BigDecimal> readings = cell.number() != null
                ? List.of(cell.number())
                : marks.stream()
                        .flatMap(mark -> mark.read(cell.text()).stream())
                        .map(BigDecimal::stripTrailingZeros)
                        .distinct()
                        .toList();
        if (readings.isEmpty()) {
            throw new InvalidProblemException(field, "\"" + Names.shortened(cell.text()) + "\" is not a number");
        }
        if (readings.size() > 1) {
            throw new InvalidProblemException(
                    field,
                    "\"%s\" could be %s or %s; set --decimal-mark to point or comma"
                            .formatted(cell.text(), Exact.plain(readings.get(0)), Exact.plain(readings.get(1))));
        }
        BigDecimal number = readings.get(0);
        return DecimalNode.valueOf(number.scale() < 0 && number.scale() > -20 ? number.setScale(0) : number);
    }

    private String time(Table.Cell cell) {
        String text = cell.text().replaceFirst(" ", "T").replace(" ", "");
        try {
            if (cell.asDate() == null && text.matches(".*T.*([Zz]|[-+][\\d:]+)")) {
                return OffsetDateTime.parse(text).toInstant().toString();
            }
            LocalDateTime local = cell.asDate() == null
                    ? LocalDateTime.parse(text)
                    : cell.asDate().plusNanos(500_000_000).withNano(0);
            return local.atZone(conventions.zone()).toInstant().toString();
        } catch (DateTimeParseException e) {
            throw new InvalidProblemException(
                    "time",
                    "\"" + Names.shortened(cell.text()) + "\" is no date with a time of day, such as 2026-12-20 18:00");
        }
    }

    private static JsonNode flag(String field, String text) {
        String plain = text.toLowerCase(Locale.ROOT);
        if (!YES.contains(plain) && !NO.contains(plain)) {
            throw new InvalidProblemException(field, "\"" + Names.shortened(text) + "\" is neither yes nor no");
        }
        return BooleanNode.valueOf(YES.contains(plain));
    }

    private JsonNode stretches(String field, String text) {
        ArrayNode stretches = Json.MAPPER.createArrayNode();
        for (String each : text.split(" *; *", -1)) {
            Matcher ends = STRETCH.matcher(each);
            if (!ends.matches()) {
                throw new InvalidProblemException(
                        field, "\"" + Names.shortened(text) + "\" is no list such as 700-720; 900-915");
            }
            ObjectNode stretch = stretches.addObject();
            stretch.set("from", number(field, Table.Cell.of(ends.group(1))));
            stretch.set("to", number(field, Table.Cell.of(ends.group(2))));
        }
        return stretches;
    }
}
