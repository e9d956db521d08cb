package dev.cutfloor.floor.dispatch;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stored programmes and machines. */
public interface DispatchBook {

    /** Pieces that machines hold but have not cut yet. */
    record Coming(String product, @Nullable String order, long quantity) {}

    Optional<MachineRecord> machine(String id);

    List<MachineRecord> machines();

    void put(MachineRecord machine);

    Optional<Progress> programme(String id);

    /** The programme as machines get it. */
    String document(String programme);

    void put(Progress programme);

    /** Books the pieces made and the raw stock used by further repeats. */
    void book(String programme, long repeats, Instant time);

    /** The first programme of an approved plan that waits for the machine. */
    Optional<Progress> next(String machine);

    /** The programmes of approved plans that wait, in cutting order. */
    List<Progress> waiting();

    List<Progress> held();

    List<Coming> coming();

    /** How many of a plan's programmes are at each stage. */
    Map<Stage, Long> stages(String plan);

    void withdrawAllWaiting();

    void withdrawWaiting(String machine);
}
