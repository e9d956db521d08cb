package dev.cutfloor.cutting.sections;

import java.util.Arrays;

/** The range of each of a remainder's counters, which marks out a part of its plans. */
final class Counters {

    final long[] least;
    final long[] most;

    Counters(long[] least, long[] most) {
        this.least = least;
        this.most = most;
    }

    Counters atLeast(int counter, long value) {
        long[] raised = least.clone();
        raised[counter] = value;
        return new Counters(raised, most);
    }

    Counters atMost(int counter, long value) {
        long[] lowered = most.clone();
        lowered[counter] = value;
        return new Counters(least, lowered);
    }

    /** Whether the slot's coils can be put to uses within the ranges. */
    boolean allow(Remainder.Slot slot) {
        return unbound(slot) >= 0
                && (slot.mayRest()
                        || Arrays.stream(most, slot.from(), slot.to()).sum() >= slot.quantity());
    }

    /** The coils of a slot that are not yet bound to a use. */
    long unbound(Remainder.Slot slot) {
        long left = slot.quantity();
        for (int use = slot.from(); use < slot.to(); use++) {
            left -= least[use];
        }
        return left;
    }
}
