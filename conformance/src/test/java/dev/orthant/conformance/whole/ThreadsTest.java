package dev.orthant.conformance.whole;

import dev.orthant.algebra.Engine;
import dev.orthant.conformance.cases.WorkedCase;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.GeneratedQuery;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.testing.Seeds;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Columns work out their codes and their order on first use, so the threads start together on fresh cubes. */
class ThreadsTest {
    private static final int THREADS = 8;
    private static final long FIRST_SEED = Seeds.of(0);

    private final ExecutorService pool = Executors.newFixedThreadPool(THREADS);

    @AfterEach
    void stopThreads() {
        pool.shutdownNow();
    }

    private void together(Runnable work) throws Exception {
        CyclicBarrier start = new CyclicBarrier(THREADS);
        Callable<Boolean> task = () -> {
            start.await();
            work.run();
            return true;
        };
        for (Future<Boolean> done : pool.invokeAll(Collections.nCopies(THREADS, task))) {
            done.get();
        }
    }

    @Test
    void manyThreadsRunOneQueryOnItsCubes() throws Exception {
        for (long seed = FIRST_SEED; seed < FIRST_SEED + 60; seed++) {
            GeneratedQuery generated = Queries.of(
                    seed, seed % 10 == 0 ? Options.ALL.withRows(5_000).withSteps(2) : Options.ALL);
            together(() -> Agreement.assertAgrees(Engine.memory(), generated));
        }
    }

    @Test
    void manyThreadsRunScriptsOnSharedFiles() throws Exception {
        List<WorkedCase> cases = WorkedCase.all();
        together(() -> cases.forEach(each -> each.assertHolds(Engine.memory())));
    }
}
