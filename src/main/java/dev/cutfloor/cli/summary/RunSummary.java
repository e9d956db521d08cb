package dev.cutfloor.cli.summary;

import dev.cutfloor.floor.planning.PlanningRun;

/** A planning run as an operator reads it. */
public final class RunSummary {
    private RunSummary() {}

    public static String of(PlanningRun run, boolean approved) {
        StringBuilder text =
                new StringBuilder("Plan " + run.id() + ": " + run.programmes().size() + " programmes\n");
        run.parts()
                .forEach(part -> text.append("\n" + part.plan().kind() + ": ")
                        .append(PlanSummary.brief(part.problem(), part.plan())));
        text.append(PlanSummary.shortfall(run.shortfall()));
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
}
