package dev.orthant.bench.harness;

import dev.orthant.algebra.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;

/**
 * Times competitors in turns, so that a slow moment of the machine affects all alike. JMH cannot do that, and its
 * forks would each build the data again and give Orthant a JIT that has seen only one query.
 */
public final class Stopwatch {
    public static final int THREADS = 2;
    public static final Engine ENGINE = Engine.memory(ForkJoinPool.commonPool(), THREADS);

    public static final double WARM_UP_MILLIS = 1500;
    private static final double TIMED_MILLIS = 2000;
    private static final int LEAST_ROUNDS = 5;
    private static final int CALLS_TO_COMPILE = 2000;

    @FunctionalInterface
    public interface Work {
        void run() throws Exception;
    }

    private Stopwatch() {}

    /** The median time of each, in milliseconds. */
    public static double[] race(Work... rivals) throws Exception {
        return race(1, LEAST_ROUNDS, rivals);
    }

    /** In a third of the time, for figures that need only show an order of growth. */
    public static double[] briefRace(Work... rivals) throws Exception {
        return race(1 / 3.0, LEAST_ROUNDS, rivals);
    }

    /** With more rounds, for slow competitors whose difference is smaller than the noise of the machine. */
    public static double[] closeRace(Work... rivals) throws Exception {
        return race(1 / 3.0, 3 * LEAST_ROUNDS, rivals);
    }

    private static double[] race(double share, int leastRounds, Work[] rivals) throws Exception {
        System.gc();
        for (Work rival : rivals) {
            for (double spent = 0; spent < share * WARM_UP_MILLIS; ) {
                spent += once(rival);
            }
        }
        List<double[]> rounds = new ArrayList<>();
        for (double spent = 0; spent < share * TIMED_MILLIS || rounds.size() < leastRounds; ) {
            double[] round = new double[rivals.length];
            for (int index = 0; index < rivals.length; index++) {
                round[index] = once(rivals[index]);
                spent += round[index];
            }
            rounds.add(round);
        }
        return medians(rounds);
    }

    /** The median time of each rival, given the times of all in each round. */
    public static double[] medians(List<double[]> rounds) {
        return IntStream.range(0, rounds.get(0).length)
                .mapToDouble(index -> rounds.stream()
                        .mapToDouble(round -> round[index])
                        .sorted()
                        .toArray()[rounds.size() / 2])
                .toArray();
    }

    /** For work that is mostly planning. That has few loops, so the JIT compiles it only after thousands of calls. */
    public static void warmUp(Work work) throws Exception {
        for (int call = 0; call < CALLS_TO_COMPILE; call++) {
            work.run();
        }
    }

    public static double once(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }
}
