package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Shape;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Team;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Measured;
import dev.orthant.algebra.plan.Scripted;
import dev.orthant.algebra.plan.expression.Formula;

/**
 * A UB-tree as the source of a plan.
 *
 * @param script how a script opens it
 */
public record StoredSource(String name, String script, UbTree tree, Budget budget) implements Measured, Scripted {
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
    public Shape shape(String column) {
        return tree.column(column).shape();
    }

    @Override
    public Table read(io.vavr.collection.List<String> columns, Formula condition) {
        return reading(new Team(Runnable::run, 1), columns, condition).whole();
    }

    Reading reading(Team team, io.vavr.collection.List<String> columns, Formula condition) {
        return new Reading(team, tree, columns.toJavaList(), condition, budget);
    }
}
