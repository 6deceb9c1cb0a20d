package dev.orthant.algebra;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.engine.streaming.StreamingExecution;
import dev.orthant.algebra.explain.Explanation;
import dev.orthant.algebra.optimizer.Optimizer;
import dev.orthant.algebra.optimizer.SharedQueries;
import dev.orthant.algebra.plan.Plan;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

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
        return result(query, query.plan());
    }

    private Cube result(Query query, Plan plan) {
        return query.result(cells(plan), Scheduler.detached(workers.executor(), workers.threads()));
    }

    private Table cells(Plan plan) {
        return new Execution(workers).run(plan);
    }

    /** Gives the cells to the consumer, in several batches if the plan is streamed. */
    void pieces(Query query, Consumer<Table> batches) {
        new Execution(workers).pieces(query.plan(), batches);
    }

    @Override
    public String analyze(Query query) {
        Explanation explanation = new Explanation(query.written(), query.optimizes);
        long start = System.nanoTime();
        Table cells = new Execution(workers, explanation).run(explanation.plan());
        String total = Explanation.total(cells.cells(), System.nanoTime() - start);
        return explanation.text() + total;
    }

    @Override
    public Engine sharing(List<Query> queries) {
        return queries.size() < 2 ? this : new Sharing(io.vavr.collection.List.ofAll(queries));
    }

    /** This engine, with the results that some queries have in common. */
    private final class Sharing implements Engine {
        private final boolean optimizes;
        private final SharedQueries subqueries;

        Sharing(io.vavr.collection.List<Query> queries) {
            optimizes = queries.forAll(query -> query.optimizes);
            io.vavr.collection.List<Plan> plans = queries.map(query -> query.written());
            subqueries =
                    new SharedQueries(plans, optimizes, StreamingExecution::exceedsBudget, MemoryEngine.this::cells);
        }

        @Override
        public Cube run(Query query) {
            if (query.optimizes != optimizes) {
                return MemoryEngine.this.run(query);
            }
            Plan rest = subqueries.resolve(query.written());
            return result(query, optimizes ? Optimizer.optimize(rest).plan() : rest);
        }

        @Override
        public String analyze(Query query) {
            return MemoryEngine.this.analyze(query);
        }

        @Override
        public Engine sharing(List<Query> queries) {
            return MemoryEngine.this.sharing(queries);
        }
    }
}
