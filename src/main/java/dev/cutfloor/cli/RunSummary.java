package dev.cutfloor.cli;

import dev.cutfloor.cutting.Shortfall;
import dev.cutfloor.floor.planning.PlanningRun;
import java.util.List;

/** A planning run as an operator reads it. */
final class RunSummary {
    private RunSummary() {}

    static String of(PlanningRun run, boolean approved) {
        StringBuilder text =
                new StringBuilder("Plan " + run.id() + ": " + run.programmes().size() + " programmes\n");
        run.parts()
                .forEach(part -> text.append("\nJumbos: ").append(JumboSummary.of(part.problem(), part.plan(), false)));
        text.append(shortfall(run.shortfall()));
        text.append(run.warnings().isEmpty() ? "" : "\n");
        run.warnings()
                .forEach(warning ->
                        text.append("warning: ").append(warning.message()).append('\n'));
        if (!approved) {
            text.append("\nIt waits for approval: cutfloor plan --approve ")
                    .append(run.id())
                    .append('\n');
        }
        return text.toString();
    }

    static TextTable shortfall(List<Shortfall> lines) {
        TextTable table = new TextTable("missing", ">pieces", "why");
        lines.forEach(line -> table.row(line.id(), line.quantity(), line.reason()));
        return table;
    }
}
