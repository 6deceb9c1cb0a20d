package dev.orthant.algebra.stored;

import dev.orthant.algebra.column.Shape;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Team;
import dev.orthant.algebra.expression.Formula;
import dev.orthant.algebra.memory.Execution;
import dev.orthant.algebra.memory.Workers;
import dev.orthant.algebra.optimizer.Optimizer;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Measured;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Scripted;
import dev.orthant.algebra.step.Steps;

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

    /** Refuses a tree in which two cells have one position. */
    public void checkPositions() {
        Plan checked = Optimizer.optimize(Steps.readChecked(this).plan()).plan();
        new Execution(new Workers(Runnable::run, 1)).pieces(checked, piece -> {});
    }

    Reading reading(Team team, io.vavr.collection.List<String> columns, Formula condition) {
        return new Reading(team, tree, columns.toJavaList(), condition, budget);
    }
}
