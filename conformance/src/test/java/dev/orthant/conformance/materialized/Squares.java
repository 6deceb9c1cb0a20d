package dev.orthant.conformance.materialized;

import dev.orthant.algebra.AggregateFunction;
import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.model.AggregateKind;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** The mean square. Its handle is changed in place, so one that two versions shared would show. */
final class Squares extends AggregateFunction<long[], Double> {
    private static final Column<Long> VALUE = Columns.integer("value");

    /** How many values were added so far, which tells how many facts were read. */
    final AtomicInteger added = new AtomicInteger();

    private final boolean removes;

    Squares(boolean removes) {
        super(AggregateKind.ALGEBRAIC, Columns.real("squares"), VALUE);
        this.removes = removes;
    }

    private static long[] change(long[] handle, long count, long squares) {
        handle[0] += count;
        handle[1] += squares;
        return handle;
    }

    private static long square(Cell arguments) {
        return arguments.require(VALUE) * arguments.require(VALUE);
    }

    @Override
    protected long[] start() {
        return new long[2];
    }

    @Override
    protected long[] add(long[] handle, Cell arguments) {
        added.incrementAndGet();
        return change(handle, 1, square(arguments));
    }

    @Override
    protected long[] combine(long[] handle, long[] other) {
        return change(handle, other[0], other[1]);
    }

    @Override
    protected Optional<long[]> remove(long[] handle, Cell arguments) {
        return removes ? Optional.of(change(handle, -1, -square(arguments))) : Optional.empty();
    }

    @Override
    protected Double finish(long[] handle) {
        return (double) handle[1] / handle[0];
    }
}
