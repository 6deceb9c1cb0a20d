package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The cells in the groups of one granularity. All coarser ones share it, and with it the work on holistic aggregates. */
final class GroupedCells {
    final ExpressionExecutor cells;
    final Codes numbers;
    final int groups;
    private final boolean hasTotals;
    private final Map<Object, ValueCounts> counted = new HashMap<>();
    private final Map<Object, Quantiles> gathered = new HashMap<>();

    GroupedCells(ExpressionExecutor cells, Codes numbers, int groups, boolean hasTotals) {
        this.cells = cells;
        this.numbers = numbers;
        this.groups = groups;
        this.hasTotals = hasTotals;
    }

    /**
     * An aggregate of {@link AggregateState#VALUE_COUNTS} in each group of a granularity.
     *
     * @param coarser the group there of each group here
     */
    Vector statistic(Aggregate aggregate, Codes coarser, int size) {
        return switch (BuiltInAggregate.of(aggregate).statistic()) {
            case DISTINCT_COUNT ->
                hasTotals ? valueCounts(aggregate).distinct(coarser.toArray(), size) : distinct(aggregate);
            case MODE -> valueCounts(aggregate).mode(coarser.toArray(), size);
            case QUANTILE -> quantiles(aggregate).at(BuiltInAggregate.fraction(aggregate), coarser, size);
        };
    }

    /** The values that an aggregate takes, and the cells that have one. */
    private record Argument(Table cells, Vector values) {}

    private Argument argument(Aggregate aggregate) {
        ExpressionExecutor passed = cells.where(aggregate.filter());
        Vector values = passed.vector(aggregate.arguments().head());
        return new Argument(CellTests.notNull(cells.scheduler(), passed.table(), values), values);
    }

    private static Object sharingKey(Aggregate aggregate) {
        return List.of(aggregate.arguments().head(), aggregate.filter());
    }

    private synchronized ValueCounts valueCounts(Aggregate aggregate) {
        return counted.computeIfAbsent(sharingKey(aggregate), unused -> {
            Argument argument = argument(aggregate);
            KeyVector values = DictionaryEncoding.of(cells.scheduler(), argument.cells, argument.values);
            return new ValueCounts(cells.scheduler(), argument.cells, values, numbers, groups);
        });
    }

    private synchronized Quantiles quantiles(Aggregate aggregate) {
        return gathered.computeIfAbsent(sharingKey(aggregate), unused -> {
            Argument argument = argument(aggregate);
            return new Quantiles(cells.scheduler(), argument.cells, argument.values, numbers);
        });
    }

    /** Counts the distinct pairs of a group and a value, which takes no order. */
    private Vector distinct(Aggregate aggregate) {
        Argument argument = argument(aggregate);
        GroupIds pairs = GroupIds.of(cells.scheduler(), argument.cells, List.of(numbers.asIntegers(), argument.values));
        long[] counts = new long[groups];
        if (groups == 1) {
            counts[0] = pairs.size();
        } else {
            Codes owners = ((KeyVector) pairs.key(0)).codes();
            int[] buffer = new int[Rows.BATCH];
            cells.scheduler().scanInOrder(Table.of(pairs.size()), rows -> {
                owners.read(rows, buffer);
                for (int i = 0; i < rows.count(); i++) {
                    counts[buffer[i]]++;
                }
            });
        }
        return LongVector.of(Type.INTEGER, counts, null);
    }
}
