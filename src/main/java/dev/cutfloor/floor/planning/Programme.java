package dev.cutfloor.floor.planning;

import dev.cutfloor.floor.ledger.Fact;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pattern with a repeat count, complete so that a controller needs nothing else. It never changes.
 *
 * @param stock the raw stock that each repeat takes one of
 * @param pieces what one repeat gives, as are {@code remnants}, {@code waste} and {@code seconds}
 * @param waste a length, or for coils and sheets an area
 * @param layout the kind's own fields, with every length and position
 */
public record Programme(
        String id,
        String plan,
        String kind,
        String machine,
        String material,
        String stock,
        long count,
        String unit,
        BigDecimal stockLength,
        @Nullable BigDecimal stockWidth,
        BigDecimal kerf,
        BigDecimal trim,
        List<Pieces> pieces,
        List<Remnant> remnants,
        BigDecimal waste,
        BigDecimal seconds,
        Map<String, ?> layout) {

    /** The pieces of one product, and the order that they are for, if any. */
    public record Pieces(
            String id,
            BigDecimal length,
            @Nullable BigDecimal width,
            long quantity,
            @Nullable String order) {}

    /** What goes back to raw stock, under an id of its own. Its defects are measured from its own start. */
    public record Remnant(
            String stock,
            BigDecimal length,
            @Nullable BigDecimal width,
            @Nullable BigDecimal cost,
            List<Fact.Defect> lostSlits,
            List<Fact.Defect> lostBands) {}

    /** The same pattern in a plan, on a lot of the ledger. {@code orderOf} has the order of each id that is for one. */
    Programme from(String planId, String ofMaterial, String lot, long repeats, Map<String, String> orderOf) {
        List<Pieces> ordered = pieces.stream()
                .map(each ->
                        new Pieces(each.id(), each.length(), each.width(), each.quantity(), orderOf.get(each.id())))
                .toList();
        return new Programme(
                id,
                planId,
                kind,
                machine,
                ofMaterial,
                lot,
                repeats,
                unit,
                stockLength,
                stockWidth,
                kerf,
                trim,
                ordered,
                remnants,
                waste,
                seconds,
                layout);
    }

    Programme withRemnants(UnaryOperator<Remnant> change) {
        return new Programme(
                id,
                plan,
                kind,
                machine,
                material,
                stock,
                count,
                unit,
                stockLength,
                stockWidth,
                kerf,
                trim,
                pieces,
                remnants.stream().map(change).toList(),
                waste,
                seconds,
                layout);
    }

    /** The same pattern under its final id, which also names its remnants. */
    Programme placed(String newId, String onMachine, long repeats) {
        List<Remnant> named = IntStream.range(0, remnants.size())
                .mapToObj(r -> {
                    Remnant remnant = remnants.get(r);
                    return new Remnant(
                            newId + "-r" + (r + 1),
                            remnant.length(),
                            remnant.width(),
                            remnant.cost(),
                            remnant.lostSlits(),
                            remnant.lostBands());
                })
                .toList();
        return new Programme(
                newId,
                plan,
                kind,
                onMachine,
                material,
                stock,
                repeats,
                unit,
                stockLength,
                stockWidth,
                kerf,
                trim,
                pieces,
                named,
                waste,
                seconds,
                layout);
    }
}
