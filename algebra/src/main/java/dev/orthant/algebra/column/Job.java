package dev.orthant.algebra.column;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Tasks that threads claim in turn. Nobody waits for one that is not running, so jobs may nest. */
final class Job {
    private final Scheduler scheduler;

    private final @Nullable Throwable[] errors;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch finished;
    private volatile int firstError = Integer.MAX_VALUE;

    /** It is dropped once the wait is over, because a pool may hold on to the job, and the task holds the data. */
    private volatile IntConsumer task;

    Job(Scheduler scheduler, int count, IntConsumer task) {
        this.scheduler = scheduler;
        this.task = task;
        errors = new Throwable[count];
        finished = new CountDownLatch(count);
    }

    void work() {
        for (int index = next.getAndIncrement(); index < errors.length; index = next.getAndIncrement()) {
            try {
                if (index < firstError) {
                    scheduler.checkCancelled();
                    task.accept(index);
                }
            } catch (RuntimeException | Error error) {
                errors[index] = error;
                firstError = index;
            } finally {
                finished.countDown();
            }
        }
    }

    void await() {
        boolean interrupted = false;
        while (finished.getCount() > 0 && !(interrupted && scheduler.canBeCancelled())) {
            try {
                finished.await();
            } catch (InterruptedException interrupt) {
                interrupted = true;
            }
        }
        task = index -> {};
        if (interrupted) {
            Thread.currentThread().interrupt();
            if (scheduler.canBeCancelled()) {
                // The helpers see the flag at their next batch.
                throw Scheduler.cancelled();
            }
        }
        for (Throwable error : errors) {
            if (error instanceof Error fatal) {
                throw fatal;
            } else if (error != null) {
                throw (RuntimeException) error;
            }
        }
    }
}
