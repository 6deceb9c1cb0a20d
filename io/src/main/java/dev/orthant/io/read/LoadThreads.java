package dev.orthant.io.read;

import dev.orthant.algebra.column.Scheduler;
import java.util.concurrent.CancellationException;

/** The threads of a load. They are not taken from a pool, since they may wait for a slow stream. */
final class LoadThreads {
    /** More would only wait for the one stream, and each has dictionaries of its own. */
    private static final int MOST = 8;

    private LoadThreads() {}

    static Scheduler scheduler() {
        return new Scheduler(
                LoadThreads::start, Math.min(MOST, Runtime.getRuntime().availableProcessors()));
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "orthant-load");
        thread.setDaemon(true);
        thread.start();
    }

    static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The load was cancelled.");
        }
    }
}
