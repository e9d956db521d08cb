package dev.cutfloor.cutting.support;

import dev.cutfloor.cutting.SolveOptions;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** A moment on the monotonic clock at which a search should hand in what it has. */
public final class Deadline {

    private static final Duration SHORTEST = Duration.ofMillis(300);
    private static final Duration LONGEST = Duration.ofDays(365);

    private final long start;
    private final long nanos;

    private final AtomicBoolean stopped;

    private Deadline(long start, long nanos, AtomicBoolean stopped) {
        this.stopped = stopped;
        this.start = start;
        this.nanos = nanos;
    }

    public static Deadline after(Duration limit) {
        return new Deadline(
                System.nanoTime(), (limit.compareTo(LONGEST) > 0 ? LONGEST : limit).toNanos(), new AtomicBoolean());
    }

    /** The options' time limit from now, but never too short to make a plan whole. */
    public static Deadline of(SolveOptions options) {
        return after(Collections.max(List.of(options.timeLimit(), SHORTEST)));
    }

    public static Deadline never() {
        return after(LONGEST);
    }

    /** An earlier deadline, which leaves the rest of the time to later steps. */
    public Deadline share(double share) {
        return new Deadline(start, (long) (nanos * share), stopped);
    }

    /** An earlier deadline, at this share of the time that is left now. */
    public Deadline shareOfRest(double share) {
        long elapsed = System.nanoTime() - start;
        return new Deadline(start, Math.min(nanos, elapsed + (long) ((double) (nanos - elapsed) * share)), stopped);
    }

    /** The same deadline, which {@link #stop} brings forward together with all that are made from it. */
    public Deadline stoppable() {
        return new Deadline(start, nanos, new AtomicBoolean());
    }

    public void stop() {
        stopped.set(true);
    }

    public double secondsLeft() {
        return stopped.get() ? 0 : Math.max(0, nanos / 1e9 - elapsedSeconds());
    }

    public boolean passed() {
        return System.nanoTime() - start >= nanos || stopped.get();
    }

    public double elapsedSeconds() {
        return (System.nanoTime() - start) / 1e9;
    }
}
