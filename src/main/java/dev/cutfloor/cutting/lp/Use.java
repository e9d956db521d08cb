package dev.cutfloor.cutting.lp;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A column, and how often it is cut. */
public record Use(Column column, long times) {
    /** The uses in their order, with equal columns brought together. */
    public static List<Use> merged(Collection<Use> uses) {
        Map<Column, Long> times = new LinkedHashMap<>();
        uses.forEach(use -> times.merge(use.column, use.times, Long::sum));
        return times.entrySet().stream()
                .map(each -> new Use(each.getKey(), each.getValue()))
                .toList();
    }
}
