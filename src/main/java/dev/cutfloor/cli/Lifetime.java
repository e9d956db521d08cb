package dev.cutfloor.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets a command that runs until Ctrl-C or SIGTERM close what it opened, on its own thread, before the JVM ends. */
final class Lifetime {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final CountDownLatch stop = new CountDownLatch(1);

    Lifetime() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::holdUntilClosed));
    }

    /** Ends the process with this code, also when a signal has begun to end it with another. */
    static void exit(int code) {
        Runtime.getRuntime().halt(code);
    }

    private void holdUntilClosed() {
        stop.countDown();
        try {
            Thread.sleep(PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void awaitStop() throws InterruptedException {
        stop.await();
    }

    /** Waits, and tells whether it is time to stop. */
    boolean endsWithin(Duration time) throws InterruptedException {
        return stop.await(time.toMillis(), TimeUnit.MILLISECONDS);
    }
}
