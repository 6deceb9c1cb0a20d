package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The cells in the groups of one granularity. All coarser ones share it, and with it the sorting of values. */
final class GroupedCells {
    final ExpressionExecutor cells;
    final Codes numbers;
    private final int groups;
    private final Map<Object, ValueCounts> counted = new HashMap<>();

    GroupedCells(ExpressionExecutor cells, Codes numbers, int groups) {
        this.cells = cells;
        this.numbers = numbers;
        this.groups = groups;
    }

    /** The value counts of a holistic aggregate's argument. A median and a distinct count of one column share them. */
    synchronized ValueCounts valueCounts(TypedExpression.Aggregate aggregate) {
        TypedExpression argument = aggregate.arguments().head();
        return counted.computeIfAbsent(List.of(argument, aggregate.filter()), unused -> {
            ExpressionExecutor passed = cells.where(aggregate.filter());
            return new ValueCounts(passed, passed.vector(argument).keys(), numbers, groups);
        });
    }
}
