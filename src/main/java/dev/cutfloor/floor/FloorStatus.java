package dev.cutfloor.floor;

import dev.cutfloor.floor.dispatch.DispatchBook;
import dev.cutfloor.floor.dispatch.Dispatcher;
import dev.cutfloor.floor.dispatch.MachineRecord;
import dev.cutfloor.floor.dispatch.MachineState;
import dev.cutfloor.floor.dispatch.Progress;
import dev.cutfloor.floor.dispatch.Stage;
import dev.cutfloor.floor.dispatch.StateReport;
import dev.cutfloor.floor.planning.PlanBook;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operator feed at one moment.
 *
 * @param queues for each machine, the programmes that it has not taken yet, in cutting order
 */
public record FloorStatus(Plant plant, List<MachineStatus> machines, Map<String, List<String>> queues) {

    /**
     * The latest plan and how far it has come.
     *
     * @param state {@code no-plan}, {@code awaiting-approval}, {@code cutting} or {@code finished}
     * @param programmes how many of the plan's programmes are at each stage
     */
    public record Plant(
            @Nullable String plan,
            @Nullable Instant plannedAt,
            String state,
            Map<String, Long> programmes,
            int shortfalls,
            int warnings,
            List<String> online,
            List<String> inDoubt) {}

    /**
     * One machine, with the programme that it was last given.
     *
     * @param secondsLeft for what it holds and what waits for it
     */
    public record MachineStatus(
            String id,
            String kind,
            boolean online,
            @Nullable Instant lastSeen,
            @Nullable MachineState state,
            long sequence,
            @Nullable Progress programme,
            int waiting,
            BigDecimal secondsLeft,
            @Nullable String doubt) {}

    public static FloorStatus of(Books books, Dispatcher dispatcher, List<MachineProfile> profiles) {
        List<Dispatcher.Contact> contacts = profiles.stream()
                .map(profile -> dispatcher.contact(profile.id()))
                .toList();
        return books.read(open -> {
            Map<String, List<Progress>> workOf = Stream.concat(
                            open.dispatch().held().stream(), open.dispatch().waiting().stream())
                    .collect(Collectors.groupingBy(Progress::machine));
            List<MachineStatus> machines = new ArrayList<>();
            Map<String, List<String>> queues = new LinkedHashMap<>();
            for (int m = 0; m < profiles.size(); m++) {
                List<Progress> work = workOf.getOrDefault(profiles.get(m).id(), List.of());
                List<String> queue = work.stream()
                        .filter(each -> each.stage() == Stage.WAITING || each.stage() == Stage.OFFERED)
                        .map(Progress::id)
                        .toList();
                machines.add(machine(open.dispatch(), profiles.get(m), contacts.get(m), work));
                queues.put(profiles.get(m).id(), queue);
            }
            return new FloorStatus(plant(open, machines, !workOf.isEmpty()), machines, queues);
        });
    }

    private static MachineStatus machine(
            DispatchBook book, MachineProfile profile, Dispatcher.Contact contact, List<Progress> work) {
        MachineRecord machine = book.machine(profile.id()).orElseGet(() -> MachineRecord.fresh(profile.id()));
        StateReport report = contact.report();
        return new MachineStatus(
                profile.id(),
                profile.form().kind(),
                contact.online(),
                contact.lastSeen(),
                report == null ? null : report.state(),
                machine.sequence(),
                Optional.ofNullable(machine.programme())
                        .flatMap(book::programme)
                        .orElse(null),
                (int) work.stream()
                        .filter(each -> each.stage() == Stage.WAITING)
                        .count(),
                work.stream()
                        .map(each -> each.seconds().multiply(BigDecimal.valueOf(each.uncut())))
                        .reduce(BigDecimal.ZERO, BigDecimal::add),
                machine.doubt());
    }

    private static Plant plant(Books.Open open, List<MachineStatus> machines, boolean busy) {
        List<String> online = machines.stream()
                .filter(MachineStatus::online)
                .map(MachineStatus::id)
                .toList();
        List<String> inDoubt = machines.stream()
                .filter(machine -> machine.doubt() != null)
                .map(MachineStatus::id)
                .toList();
        PlanBook.Summary plan = open.plans().latest().orElse(null);
        if (plan == null) {
            return new Plant(null, null, "no-plan", Map.of(), 0, 0, online, inDoubt);
        }
        Map<String, Long> stages = new TreeMap<>();
        open.dispatch().stages(plan.id()).forEach((stage, count) -> stages.put(stage.toString(), count));
        String state = !plan.approved() ? "awaiting-approval" : busy ? "cutting" : "finished";
        return new Plant(plan.id(), plan.time(), state, stages, plan.shortfalls(), plan.warnings(), online, inDoubt);
    }
}
