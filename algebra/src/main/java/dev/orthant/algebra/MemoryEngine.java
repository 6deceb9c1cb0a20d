package dev.orthant.algebra;

import dev.orthant.algebra.memory.Execution;
import dev.orthant.algebra.memory.Workers;
import dev.orthant.algebra.syntax.Stage;
import java.util.concurrent.Executor;

/** Runs queries on columns in the heap. */
final class MemoryEngine implements Engine {
    private final Workers workers;

    MemoryEngine(Executor executor, int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("An engine needs at least one thread, not " + threads + ".");
        }
        workers = new Workers(executor, threads);
    }

    @Override
    public Cube run(Query query) {
        Stage stage = query.pipeline.stage();
        return new Cube(stage.heading(), stage.guards(), new Execution(workers).run(stage.plan()));
    }
}
