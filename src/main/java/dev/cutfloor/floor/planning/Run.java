package dev.cutfloor.floor.planning;

import dev.cutfloor.cutting.support.Workers;
import dev.cutfloor.floor.Form;
import dev.cutfloor.floor.MachineProfile;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One planning run: parts that share neither stock nor machine time are planned apart, and then put together. */
final class Run {
    private Run() {}

    static PlanningRun plan(
            Situation situation,
            List<MachineProfile> profiles,
            Policy policy,
            Solver solver,
            Trigger trigger,
            Consumer<String> progress) {
        Draft whole = new Draft(situation, profiles, policy, solver);
        List<Wanted> wanted = Wanted.in(situation);
        Map<List<Need>, Draft> drafts = new LinkedHashMap<>();
        Needs.of(wanted, whole).stream()
                .collect(Collectors.groupingBy(Need::form, TreeMap::new, Collectors.toList()))
                .forEach((form, needs) -> (form == Form.JUMBO || form == Form.COIL
                                ? Stream.of(needs)
                                : needs.stream().map(List::of))
                        .forEach(group -> drafts.put(group, whole.fresh())));
        AtomicInteger begun = new AtomicInteger();
        try (Workers workers = new Workers(solver.capacity())) {
            workers.forEach(List.copyOf(drafts.entrySet()), task -> {
                progress.accept("planning %s (%d of %d)"
                        .formatted(task.getKey().get(0).form().kind(), begun.incrementAndGet(), drafts.size()));
                plan(task.getKey(), task.getValue());
            });
        }
        Sharing sharing = new Sharing(situation.planId(), whole.supply);
        for (Draft draft : drafts.values()) {
            whole.parts.addAll(draft.parts);
            whole.shortfall.putAll(draft.shortfall);
            whole.warnings.addAll(draft.warnings);
            sharing.share(draft.work);
        }
        whole.warnings.addAll(Doubts.about(situation, wanted));
        return new PlanningRun(
                situation.planId(),
                situation.day(),
                situation.now(),
                trigger,
                List.copyOf(new LinkedHashSet<>(whole.warnings)),
                List.copyOf(whole.shortfall.values()),
                whole.parts,
                sharing.programmes);
    }

    private static void plan(List<Need> needs, Draft draft) {
        switch (needs.get(0).form()) {
            case JUMBO -> new JumboPlanning(draft).plan(needs);
            case BAR -> needs.forEach(need -> draft.attempt(need, () -> new BarPlanning(draft, need).plan()));
            case SHEET -> needs.forEach(need -> draft.attempt(need, () -> new SheetPlanning(draft, need).plan()));
            case COIL -> new CoilPlanning(draft).plan(needs);
        }
    }
}
