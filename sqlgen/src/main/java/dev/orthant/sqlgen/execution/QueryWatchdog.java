package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.value.ErrorCode;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stops one run when its thread is interrupted or its time is up. A driver notices neither by itself. */
public final class QueryWatchdog implements AutoCloseable {
    private static final long PAUSE_MILLIS = 20;

    private final Thread runner = Thread.currentThread();
    private final long start = System.nanoTime();
    private final @Nullable Duration timeout;
    private final Thread watcher = new Thread(this::watch, "orthant-watch");
    /** Cancels the work that is running now. */
    private @Nullable Runnable cancel;

    QueryWatchdog(@Nullable Duration timeout) {
        this.timeout = timeout;
        watcher.setDaemon(true);
        watcher.start();
    }

    private void watch() {
        try {
            while (true) {
                Thread.sleep(PAUSE_MILLIS);
                // It cancels repeatedly, since a driver ignores a cancel that comes just before its statement starts.
                if (runner.isInterrupted() || isLate()) {
                    cancel();
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void cancel() {
        if (cancel != null) {
            cancel.run();
        }
    }

    private boolean isLate() {
        return timeout != null && Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) > 0;
    }

    /** Sets the action that cancels the run. With null, nothing more is cancelled once this method returns. */
    public synchronized void cancelBy(@Nullable Runnable action) {
        cancel = action;
    }

    /** Throws if the run is to stop. */
    public void check() {
        if (runner.isInterrupted()) {
            throw new CancellationException("The query was interrupted.");
        }
        if (timeout != null && isLate()) {
            BigDecimal seconds = BigDecimal.valueOf(timeout.toNanos(), 9).stripTrailingZeros();
            throw ErrorCode.TIMEOUT.error("The query was stopped at its timeout of " + seconds.toPlainString() + " s.");
        }
    }

    /** Does work that stops when its thread is interrupted. */
    <T> T interruptibly(Supplier<T> work) {
        AtomicBoolean ours = new AtomicBoolean();
        cancelBy(() -> {
            if (!runner.isInterrupted()) {
                ours.set(true);
                runner.interrupt();
            }
        });
        try {
            return work.get();
        } finally {
            cancelBy(null);
            if (ours.get()) {
                Thread.interrupted();
                check();
            }
        }
    }

    @Override
    public void close() {
        watcher.interrupt();
    }
}
