package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;

/** Stands in a kept plan for cells that are given when it runs. It is equal only to itself. */
final class Placeholder implements Source {
    private final Heading heading;
    private final long cells;

    /** @param cells about how many will be given, by which the optimizer orders joins */
    Placeholder(Heading heading, long cells) {
        this.heading = heading;
        this.cells = cells;
    }

    @Override
    public String name() {
        return "facts";
    }

    @Override
    public Heading heading() {
        return heading;
    }

    @Override
    public long estimatedCells() {
        return cells;
    }

    @Override
    public Table read(List<String> columns, TypedExpression condition) {
        throw new IllegalStateException("a placeholder is replaced before its plan runs");
    }
}
