package dev.orthant.conformance.optimizer;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.IdentityHashMap;

/**
 * A small cube that passes for a file of any size, so that the rules that go by estimates fire both ways. It skips every
 * cell that a hint lets it, so a wrong hint shows.
 */
record Disguise(MemorySource source, long estimatedCells) implements Source {
    static final Workers WORKERS = new Workers(Runnable::run, 1);

    /** The plan over disguises of its sources. */
    static Plan of(Plan plan, long seed) {
        IdentityHashMap<Plan, Plan> done = new IdentityHashMap<>();
        for (Plan node : Plans.nodes(plan)) {
            done.put(
                    node,
                    node instanceof Scan scan
                            ? Scan.of(of((MemorySource) scan.source(), seed))
                            : node.withInputs(node.inputs().map(done::get)));
        }
        return done.get(plan);
    }

    private static Disguise of(MemorySource source, long seed) {
        int size = new java.util.SplittableRandom(seed + source.name().hashCode()).nextInt(3);
        return new Disguise(
                source, source.estimatedCells() * List.of(1, 1000, 1_000_000).get(size));
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public Heading heading() {
        return source.heading();
    }

    @Override
    public long estimatedValues(String column) {
        return source.estimatedValues(column);
    }

    @Override
    public long maxCells() {
        return estimatedCells;
    }

    @Override
    public VectorStatistics statistics(String column) {
        return source.statistics(column);
    }

    @Override
    public Table read(List<String> columns, TypedExpression condition) {
        return new Execution(WORKERS).run(Filter.of(Scan.of(source), condition)).select(columns);
    }
}
