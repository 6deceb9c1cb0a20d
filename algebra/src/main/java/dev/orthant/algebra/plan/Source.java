package dev.orthant.algebra.plan;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;

/** Where cells come from. */
public interface Source {
    /** What plans and SQL call it. */
    String name();

    Heading heading();

    long estimatedCells();

    /** About how many distinct values a column has. */
    default long estimatedValues(String column) {
        return estimatedCells();
    }

    /** These columns. The source may leave out cells that fail the condition, and need not. */
    Table read(List<String> columns, TypedExpression condition);
}
