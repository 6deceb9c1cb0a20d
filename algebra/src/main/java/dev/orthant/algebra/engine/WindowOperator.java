package dev.orthant.algebra.engine;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.RadixSort;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.aggregation.GroupIds;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.WindowFunction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a window function: one sort by partition and order, then one walk. */
final class WindowOperator {
    private final Window window;
    private final Table input;
    private final Vector argument;

    /** The rows, partition by partition. */
    private final int[] order;

    /** For each place in that order, where its partition starts. */
    private final int[] starts;

    private final @Nullable KeyVector ranked;

    WindowOperator(Scheduler scheduler, Window window, Table input) {
        this.window = window;
        this.input = input;
        ExpressionExecutor cells = new ExpressionExecutor(scheduler, input);
        argument = cells.vector(window.argument());
        GroupIds groups = GroupIds.of(cells, window.partition());
        List<Codes> keys = new ArrayList<>(List.of(groups.numbers()));
        ranked = window.function().needsAlong() ? null : argument.keys();
        if (ranked != null) {
            keys.add(window.descending() ? ranked.descending() : ranked.codes());
        }
        Iterable<String> along =
                window.function() == WindowFunction.NTILE ? window.heading().dimensionNames() : window.along();
        along.forEach(name -> keys.add(input.column(name).keys().codes()));
        scheduler.checkCancelled();
        order = RadixSort.order(input.rows(), keys);
        int[] partitions = groups.numbers().take(order, 0);
        starts = new int[order.length];
        for (int place = 1; place < order.length; place++) {
            starts[place] = partitions[place] == partitions[place - 1] ? starts[place - 1] : place;
        }
    }

    Table run() {
        Vector result = switch (window.function()) {
            case RANK, NTILE -> inRowOrder(ranks(requireNonNull(ranked)));
            case CUMULATIVE, RUNNING_SUM, RUNNING_AVG ->
                inRowOrder(new RunningSums(window, argument.take(order), starts).run());
            case PREVIOUS -> previous();
        };
        return input.with(window.member(), result);
    }

    private Vector previous() {
        int[] before = new int[order.length];
        for (int place = 0; place < order.length; place++) {
            before[order[place]] = place == starts[place] ? -1 : order[place - 1];
        }
        return argument.take(before);
    }

    private Vector inRowOrder(Vector sorted) {
        int[] places = new int[order.length];
        for (int place = 0; place < order.length; place++) {
            places[order[place]] = place;
        }
        return sorted.take(places);
    }

    private Vector ranks(KeyVector values) {
        int[] codes = values.codes().take(order, 0);
        long[] ranks = new long[order.length];
        long[] nulls = Bits.allocate(order.length);
        // Nulls sort last, so going backwards the first value shows how many its partition has.
        int[] valued = new int[order.length];
        for (int place = order.length - 1; place >= 0; place--) {
            if (codes[place] >= values.nullCode()) {
                Bits.set(nulls, place);
            } else if (valued[starts[place]] == 0) {
                valued[starts[place]] = place - starts[place] + 1;
            }
        }
        for (int place = 0; place < order.length; place++) {
            int index = place - starts[place];
            if (window.function() == WindowFunction.RANK) {
                ranks[place] = index > 0 && codes[place] == codes[place - 1] ? ranks[place - 1] : index + 1;
            } else if (index < valued[starts[place]]) {
                ranks[place] = tile(index, valued[starts[place]]);
            }
        }
        return LongVector.of(Type.INTEGER, ranks, nulls);
    }

    /** The first runs take the remainder. */
    private long tile(int index, int size) {
        long shorter = size / window.count();
        long inLonger = size % window.count() * (shorter + 1);
        return 1 + (index < inLonger ? index / (shorter + 1) : size % window.count() + (index - inLonger) / shorter);
    }
}
