package dev.orthant.algebra;

import dev.orthant.algebra.model.AggregateKind;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A user-defined aggregate. It keeps a state for each group: start it, add values and states, and finish it.
 * It runs as a built-in aggregate does. Threads each add some cells and their states are combined, and unless it is
 * holistic a total is combined from the states of its parts. So its result must not depend on the order of its values.
 *
 * <p>It skips a cell where any argument is null, and over no values it is null.
 *
 * <pre>{@code
 * final class BitOr extends AggregateFunction<Long, Long> {
 *     static final Column<Long> BITS = integer("bits");
 *
 *     BitOr() { super(AggregateKind.DISTRIBUTIVE, integer("bit_or"), BITS); }
 *
 *     protected Long start() { return 0L; }
 *     protected Long add(Long seen, Cell arguments) { return seen | arguments.require(BITS); }
 *     protected Long combine(Long seen, Long other) { return seen | other; }
 *     protected Long finish(Long seen) { return seen; }
 * }
 *
 * events.by(rollup(user)).aggregate(new BitOr().apply(flags).as("seen"));
 * }</pre>
 *
 * @param <H> the state (Gray's "handle"), which may be mutable: one thread at a time uses it
 * @param <R> the Java type of its results
 */
public abstract class AggregateFunction<H, R> {
    private final DeclaredAggregate<H> declared;

    /**
     * Declares the aggregate.
     *
     * @param result gives its name and type
     * @param parameters give the types that its arguments widen to, and read them in {@link #add}
     */
    @SuppressWarnings("this-escape")
    protected AggregateFunction(AggregateKind kind, Column<R> result, Column<?>... parameters) {
        declared = new DeclaredAggregate<>(this, kind, result, parameters);
    }

    /** A new state, for a group with no values yet. */
    protected abstract H start();

    /** Adds one cell's arguments, and returns the new state. That may be the same object. */
    protected abstract H add(H state, Cell arguments);

    /** Adds the values of another state. It must neither change the other nor keep a mutable part of it. */
    protected abstract H combine(H state, H other);

    /** The result. It must not change the state, which totals may still combine. */
    protected abstract @Nullable R finish(H state);

    /** Removes arguments that were added before. Empty, as by default, if the state must be recomputed instead. */
    protected Optional<H> remove(H state, Cell arguments) {
        return Optional.empty();
    }

    public final String name() {
        return declared.spelling();
    }

    public final AggregateKind kind() {
        return declared.kind();
    }

    /** A call of it, which takes {@code where} and {@code per} as a built-in aggregate does. */
    public final Call<R> apply(Expression<?>... arguments) {
        return Call.of(declared, List.of(arguments));
    }
}
