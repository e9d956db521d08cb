package dev.cutfloor.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Lets a command that runs until Ctrl-C or SIGTERM close what it opened, on its own thread, before the JVM ends. */
final class Lifetime {
    private static final long PATIENCE_SECONDS = 90;
    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

    private final CompletableFuture<String> stop = new CompletableFuture<>();

    Lifetime() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::holdUntilClosed));
    }

    static void exit(int code) {
        EXIT_CODE.complete(code);
        System.exit(code);
    }

    /** Ends the process with the command's own code, not the signal's. */
    private void holdUntilClosed() {
        stop.complete("");
        Runtime.getRuntime()
                .halt(EXIT_CODE
                        .completeOnTimeout(Cutfloor.FAILED, PATIENCE_SECONDS, TimeUnit.SECONDS)
                        .join());
    }

    boolean isOver() {
        return stop.isDone();
    }

    void awaitStop() {
        stop.join();
    }

    void awaitStopOr(CompletableFuture<?> other) {
        CompletableFuture.anyOf(stop, other).join();
    }

    /** Waits, and tells whether it is time to stop. */
    boolean endsWithin(Duration time) {
        stop.copy()
                .completeOnTimeout("", time.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        return isOver();
    }
}
