package dev.orthant.algebra;

import dev.orthant.algebra.explain.Explanation;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;

/** Where queries run. Every engine gives the same cube for a query, apart from the last digits of doubles. */
public interface Engine {
    /**
     * Computes the cube.
     *
     * @throws CancellationException if the calling thread is interrupted meanwhile
     */
    Cube run(Query query);

    /** See {@link Query#explain()}. An engine may add what it does with the plan. */
    default String explain(Query query) {
        return new Explanation(query.written(), query.optimizes).text();
    }

    /** Runs the query, and explains it with as much as this engine can measure: at least its cells and its time. */
    default String analyze(Query query) {
        String explained = explain(query);
        long start = System.nanoTime();
        long cells = run(query).size();
        return explained + Explanation.total(cells, System.nanoTime() - start);
    }

    /** This engine with the optimizer's rules off, so that each query runs step by step as it was written. */
    default Engine unoptimized() {
        return new UnoptimizedEngine(this);
    }

    /**
     * An engine for running these queries, or reports of them, once each. In memory, a subquery that several share is
     * computed for the first and kept until the last has run. Other queries run as usual. An engine that cannot keep
     * results returns itself.
     */
    default Engine sharing(List<Query> queries) {
        return this;
    }

    /** In memory: on the calling thread, helped by the common pool. */
    static Engine memory() {
        return memory(ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors());
    }

    /** In memory, on at most this many threads: the calling one, and others from the executor. */
    static Engine memory(Executor executor, int threads) {
        return new MemoryEngine(executor, threads);
    }
}
