package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Bits;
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
import dev.orthant.algebra.plan.WindowKey;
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
    private final ExpressionExecutor cells;
    private final Vector argument;
    private final RowSorter sorter;
    private final Runs partitions;

    /** The rows, partition by partition, in the window's order. */
    private final int[] order;

    /** The input has no mask. */
    WindowOperator(Scheduler scheduler, Window window, Table input) {
        this.scheduler = scheduler;
        this.window = window;
        this.input = input;
        cells = new ExpressionExecutor(scheduler, input);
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
        order = sorter.by(window.order().map(this::sortColumn).asJava()).rows();
    }

    private SortColumn sortColumn(WindowKey key) {
        TypedExpression expression = key.expression();
        return new SortColumn(
                expression.equals(window.argument()) ? argument : cells.vector(expression), key.descending());
    }

    Table run() {
        Vector result = switch (window.function()) {
            case RANK -> ranks();
            case NTILE -> tiles();
            case CUMULATIVE, RUNNING_SUM, RUNNING_AVG -> sums();
            case PREVIOUS -> previous();
            case NEXT -> next();
            case CARRY -> carried();
            case DENSE_RANK -> denseRanks();
        };
        return input.with(window.member(), result);
    }

    private Vector previous() {

        int[] before = new int[order.length];
        scheduler.ranges(order.length, (from, to) -> {
            for (int place = from; place < to; place++) {
                before[order[place]] = order[Math.max(0, place - 1)] | -partitions.startBit(place);
            }
        });
        return argument.take(scheduler, before);
    }

    private Vector next() {
        int[] after = new int[order.length];
        scheduler.ranges(order.length, (from, to) -> {
            for (int place = from; place < to; place++) {
                after[order[place]] = order[Math.min(order.length - 1, place + 1)] | -partitions.startBit(place + 1);
            }
        });
        return argument.take(scheduler, after);
    }

    private Vector carried() {
        long[] present = Frames.present(scheduler, argument);
        int[] sources = new int[order.length];
        partitions.forEach(scheduler, () -> (from, to) -> {
            for (int place = from, source = -1; place < to; place++) {
                int row = order[place];
                source = Bits.get(present, row) ? row : source;
                sources[row] = source;
            }
        });
        return argument.take(scheduler, sources);
    }

    private Vector sums() {
        Frames frames = window.unit().isEmpty()
                ? Frames.ofCells(window.count())
                : Frames.ofPeriods(
                        scheduler, cells.vector(window.period()).take(scheduler, order), window.reach(), partitions);

        Vector sums = new RunningSums(scheduler, window, argument.take(scheduler, order), partitions, frames).run();
        int[] places = new int[order.length];
        scheduler.ranges(order.length, (from, to) -> {
            for (int place = from; place < to; place++) {
                places[order[place]] = place;
            }
        });
        return sums.take(scheduler, places);
    }

    private Vector ranks() {

        Runs peers = sorter.runs();
        return numbered(codes -> (from, to) -> {
            for (int place = from, rank = 0; place < to; place++) {
                rank = peers.startsAt(place) ? place - from : rank;
                codes[order[place]] = rank;
            }
        });
    }

    private Vector denseRanks() {
        Runs peers = sorter.runs();
        return numbered(codes -> (from, to) -> {
            for (int place = from, rank = -1; place < to; place++) {
                rank += peers.startsAt(place) ? 1 : 0;
                codes[order[place]] = rank;
            }
        });
    }

    private Vector tiles() {

        return numbered(codes -> (from, to) -> {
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
    private Vector numbered(Function<int[], Scheduler.RangeTask> walk) {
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
