package dev.orthant.algebra.engine;

import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;

/** The threads of an engine. */
public record Workers(Executor executor, int threads) {
    public static Workers allCores() {
        return new Workers(ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors());
    }
}
