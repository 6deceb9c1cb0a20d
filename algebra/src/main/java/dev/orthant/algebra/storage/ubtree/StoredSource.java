package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.plan.BoundedSource;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.ScriptedSource;
import dev.orthant.algebra.plan.expression.TypedExpression;

/**
 * A UB-tree as the source of a plan.
 *
 * @param script how a script opens it
 */
public record StoredSource(String name, String script, UbTree tree, SpillBudget budget)
        implements BoundedSource, ScriptedSource {
    @Override
    public Heading heading() {
        return tree.heading();
    }

    @Override
    public long estimatedCells() {
        return tree.cells();
    }

    @Override
    public long estimatedValues(String column) {
        return tree.column(column).values();
    }

    @Override
    public VectorStatistics statistics(String column) {
        return tree.column(column).statistics();
    }

    @Override
    public Table read(io.vavr.collection.List<String> columns, TypedExpression condition) {
        return reading(new Scheduler(Runnable::run, 1), columns, condition).whole();
    }

    RegionScan reading(Scheduler scheduler, io.vavr.collection.List<String> columns, TypedExpression condition) {
        return new RegionScan(scheduler, tree, columns.toJavaList(), condition, budget);
    }
}
