package dev.orthant.conformance.materialized;

import dev.orthant.algebra.AggregateFunction;
import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.model.AggregateKind;
import java.util.Optional;

/** The mean square. Its state is changed in place, so one that two versions shared would show. */
final class Squares extends AggregateFunction<long[], Double> {
    private static final Column<Long> VALUE = Columns.integer("value");

    private final boolean removes;

    Squares(boolean removes) {
        super(AggregateKind.ALGEBRAIC, Columns.real("squares"), VALUE);
        this.removes = removes;
    }

    private static long[] change(long[] state, long count, long squares) {
        state[0] += count;
        state[1] += squares;
        return state;
    }

    private static long square(Cell arguments) {
        return arguments.require(VALUE) * arguments.require(VALUE);
    }

    @Override
    protected long[] start() {
        return new long[2];
    }

    @Override
    protected long[] add(long[] state, Cell arguments) {
        return change(state, 1, square(arguments));
    }

    @Override
    protected long[] combine(long[] state, long[] other) {
        return change(state, other[0], other[1]);
    }

    @Override
    protected Optional<long[]> remove(long[] state, Cell arguments) {
        return removes ? Optional.of(change(state, -1, -square(arguments))) : Optional.empty();
    }

    @Override
    protected Double finish(long[] state) {
        return (double) state[1] / state[0];
    }
}
