package dev.orthant.io.read;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** Threads that help the calling one for a while. None outlives its {@link #finish}. */
final class Crew {
    /** More would only wait for the one stream, and each has dictionaries of its own. */
    private static final int MOST_THREADS = 8;

    private final List<Thread> threads = new ArrayList<>();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    static int helpers() {
        return Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()) - 1;
    }

    static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The load was interrupted.");
        }
    }

    /** Does each of some tasks once. */
    static void share(int tasks, boolean worthThreads, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        Runnable work = () -> {
            for (int index = next.getAndIncrement(); index < tasks; index = next.getAndIncrement()) {
                checkInterrupt();
                task.accept(index);
            }
        };
        Crew crew = new Crew();
        try {
            crew.start(worthThreads ? Math.min(helpers(), tasks - 1) : 0, work);
            work.run();
        } finally {
            next.set(tasks);
            crew.finish();
        }
    }

    void start(int count, Runnable work) {
        for (int started = 0; started < count; started++) {
            Thread thread = new Thread(work, "orthant-load");
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((unused, fault) -> failure.compareAndSet(null, fault));
            threads.add(thread);
            thread.start();
        }
    }

    /** Waits for the helpers, which have been told that there is no more to do, and throws what one of them threw. */
    void finish() {
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException interruption) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (failure.get() instanceof Error error) {
            throw error;
        } else if (failure.get() instanceof RuntimeException fault) {
            throw fault;
        }
    }
}
