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
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The cells in the groups of one granularity. All coarser ones share it, and with it the work on holistic aggregates. */
final class GroupedCells {
    final ExpressionExecutor cells;
    final Codes numbers;
    final int groups;
    private final boolean hasTotals;
    private final Map<Object, ValueCounts> counted = new HashMap<>();
    private final Map<Object, Quantiles> gathered = new HashMap<>();

    private final Map<Object, DistinctSums> different = new HashMap<>();
    private final Map<Object, JoinedTexts> sorted = new HashMap<>();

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
            case DISTINCT_SUM -> distinctSums(aggregate).of(BuiltInAggregate.SUM, coarser, size);
            case DISTINCT_MEAN -> distinctSums(aggregate).of(BuiltInAggregate.AVG, coarser, size);
            case JOINED_TEXTS ->
                joinedTexts(aggregate).of(Expressions.text(aggregate.arguments().get(1)), coarser, size);
            case MODE -> valueCounts(aggregate).mode(coarser.toArray(), size);
            case QUANTILE -> quantiles(aggregate).at(BuiltInAggregate.fraction(aggregate), coarser, size);
        };
    }

    /** The values of an aggregate's arguments, and the cells that have them all. */
    private record Argument(Table cells, List<Vector> columns) {
        Vector values() {
            return columns.get(0);
        }
    }

    /** The fraction of a quantile and the separator of texts are left out, since they are no values of the cells. */
    private static io.vavr.collection.List<TypedExpression> read(Aggregate aggregate) {
        return aggregate.function().isDistinct() || aggregate.arguments().size() == 1
                ? aggregate.arguments()
                : aggregate.arguments().removeAt(1);
    }

    private Argument argument(Aggregate aggregate) {
        ExpressionExecutor passed = cells.where(aggregate.filter());
        io.vavr.collection.List<Vector> columns = read(aggregate).map(passed::vector);
        return new Argument(
                columns.foldLeft(
                        passed.table(), (table, values) -> CellTests.notNull(cells.scheduler(), table, values)),
                columns.asJava());
    }

    private static Object sharingKey(Aggregate aggregate) {
        return read(aggregate).append(aggregate.filter());
    }

    private synchronized DistinctSums distinctSums(Aggregate aggregate) {
        return different.computeIfAbsent(sharingKey(aggregate), unused -> new DistinctSums(cells, aggregate, numbers));
    }

    private synchronized JoinedTexts joinedTexts(Aggregate aggregate) {
        return sorted.computeIfAbsent(sharingKey(aggregate), unused -> {
            Argument argument = argument(aggregate);
            List<Vector> ranks = argument.columns.subList(1, argument.columns.size());
            return new JoinedTexts(cells.scheduler(), argument.cells, argument.values(), ranks, numbers);
        });
    }

    private synchronized ValueCounts valueCounts(Aggregate aggregate) {
        return counted.computeIfAbsent(sharingKey(aggregate), unused -> {
            Argument argument = argument(aggregate);
            // Several columns count as the number of their combination.
            KeyVector values = argument.columns.size() == 1
                    ? DictionaryEncoding.of(cells.scheduler(), argument.cells, argument.values())
                    : GroupIds.of(cells.scheduler(), argument.cells, argument.columns)
                            .numbers()
                            .asIntegers();
            return new ValueCounts(cells.scheduler(), argument.cells, values, numbers, groups);
        });
    }

    private synchronized Quantiles quantiles(Aggregate aggregate) {
        return gathered.computeIfAbsent(sharingKey(aggregate), unused -> {
            Argument argument = argument(aggregate);
            return new Quantiles(cells.scheduler(), argument.cells, argument.values(), numbers);
        });
    }

    /** Counts the distinct pairs of a group and a value, which takes no order. */
    private Vector distinct(Aggregate aggregate) {
        Argument argument = argument(aggregate);
        List<Vector> keys = Stream.concat(Stream.of(numbers.asIntegers()), argument.columns.stream())
                .toList();
        GroupIds pairs = GroupIds.of(cells.scheduler(), argument.cells, keys);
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
