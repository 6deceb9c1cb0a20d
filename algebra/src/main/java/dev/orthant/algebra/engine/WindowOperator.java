package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.RowSorter;
import dev.orthant.algebra.column.Runs;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.SortColumn;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.aggregation.GroupIds;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.WindowFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Runs a window function: one sort by partition and order, then one walk over each partition. */
final class WindowOperator {
    private final Scheduler scheduler;
    private final Window window;
    private final Table input;
    private final Vector argument;
    private final RowSorter sorter;
    private final Runs partitions;

    /** The input has no mask. */
    WindowOperator(Scheduler scheduler, Window window, Table input) {
        this.scheduler = scheduler;
        this.window = window;
        this.input = input;
        ExpressionExecutor cells = new ExpressionExecutor(scheduler, input);
        argument = cells.vector(window.argument());
        List<SortColumn> keys = new ArrayList<>();
        for (TypedExpression expression : window.partition()) {
            SortColumn key = new SortColumn(cells.vector(expression), false);
            // Partitions may come in any order, so their texts are hashed and not sorted.
            keys.add(
                    key.isNumeric()
                            ? key
                            : new SortColumn(
                                    GroupIds.of(scheduler, input, List.of(key.vector()))
                                            .numbers()
                                            .asIntegers(),
                                    false));
        }
        // A null has no rank, and does not count in those of the others.
        Table sorted = window.function().needsAlong() ? input : CellTests.notNull(scheduler, input, argument);
        sorter = new RowSorter(scheduler, sorted).by(keys);
        partitions = sorter.runs();
    }

    Table run() {
        Vector result = switch (window.function()) {
            case RANK -> ranks();
            case NTILE -> tiles();
            case CUMULATIVE, RUNNING_SUM, RUNNING_AVG -> sums();
            case PREVIOUS -> previous();
        };
        return input.with(window.member(), result);
    }

    private int[] along() {
        return sorter.by(input.ascending(window.along())).rows();
    }

    private Vector previous() {
        int[] order = along();
        int[] before = new int[order.length];
        scheduler.ranges(order.length, (from, to) -> {
            for (int place = from; place < to; place++) {
                before[order[place]] = partitions.startsAt(place) ? -1 : order[place - 1];
            }
        });
        return argument.take(scheduler, before);
    }

    private Vector sums() {
        int[] order = along();
        Vector sums = new RunningSums(scheduler, window, argument.take(scheduler, order), partitions).run();
        int[] places = new int[order.length];
        scheduler.ranges(order.length, (from, to) -> {
            for (int place = from; place < to; place++) {
                places[order[place]] = place;
            }
        });
        return sums.take(scheduler, places);
    }

    private Vector ranks() {
        int[] order = sorter.by(List.of(new SortColumn(argument, window.descending())))
                .rows();
        Runs peers = sorter.runs();
        return numbered(order, codes -> (from, to) -> {
            for (int place = from, rank = 0; place < to; place++) {
                rank = peers.startsAt(place) ? place - from : rank;
                codes[order[place]] = rank;
            }
        });
    }

    private Vector tiles() {
        List<SortColumn> keys = new ArrayList<>(List.of(new SortColumn(argument, window.descending())));
        keys.addAll(input.ascending(window.heading().dimensionNames()));
        int[] order = sorter.by(keys).rows();
        return numbered(order, codes -> (from, to) -> {
            long shorter = (to - from) / window.count();
            // The first tiles take the remainder.
            long longer = (to - from) % window.count();
            for (int place = from, tile = 0; place < to; tile++) {
                for (long left = shorter + (tile < longer ? 1 : 0); left > 0; left--) {
                    codes[order[place++]] = tile;
                }
            }
        });
    }

    /** Ranks or tiles, counted from 1. The walk writes them counted from 0, at each sorted row. Other rows get null. */
    private Vector numbered(int[] order, Function<int[], Scheduler.RangeTask> walk) {
        int most =
                window.function() == WindowFunction.NTILE ? (int) Math.min(window.count(), order.length) : order.length;
        int[] codes = new int[input.size()];
        boolean nullable = order.length < codes.length;
        if (nullable) {
            Arrays.fill(codes, most);
        }
        partitions.forEach(scheduler, () -> walk.apply(codes));
        return new KeyVector(Codes.wrap(codes, nullable ? most + 1 : most), new SequenceVector(Type.INTEGER, 1, most));
    }
}
