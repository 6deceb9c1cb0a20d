package dev.orthant.algebra;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;

/** Where queries run. Every engine gives the same cube for a query, but for the last digits of doubles. */
public interface Engine {
    /**
     * Computes the cube.
     *
     * @throws CancellationException if the calling thread is interrupted meanwhile
     */
    Cube run(Query query);

    /** In memory: on the calling thread, helped by the common pool. */
    static Engine memory() {
        return memory(ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors());
    }

    /** In memory, on at most so many threads: the calling one, and others from the executor. */
    static Engine memory(Executor executor, int threads) {
        return new MemoryEngine(executor, threads);
    }
}
