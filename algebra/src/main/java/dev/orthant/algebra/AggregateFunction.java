package dev.orthant.algebra;

import dev.orthant.algebra.model.AggregateKind;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate in Java, on Gray's protocol: start a handle, add values and other handles to it, and finish it. It gets
 * the same treatment as a built-in one. Threads each add some cells and their handles are combined, and unless it is
 * holistic a total is combined from the handles of its parts. So its result must not depend on the order of its values.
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
 * @param <H> the handle, which may be mutable: one thread at a time uses it
 * @param <R> the Java type of its results
 */
public abstract class AggregateFunction<H, R> {
    private final DeclaredAggregate<H> declared;

    /**
     * Declares it.
     *
     * @param result gives its name and type
     * @param parameters give the types that its arguments widen to, and read them in {@link #add}
     */
    @SuppressWarnings("this-escape")
    protected AggregateFunction(AggregateKind kind, Column<R> result, Column<?>... parameters) {
        declared = new DeclaredAggregate<>(this, kind, result, parameters);
    }

    /** A new handle, of no values. */
    protected abstract H start();

    /** The handle with one more cell's arguments. It may be the same object. */
    protected abstract H add(H handle, Cell arguments);

    /** The handle with the values of another too. It must neither change the other nor keep a mutable part of it. */
    protected abstract H combine(H handle, H other);

    /** The result. It must not change the handle, which totals may still combine. */
    protected abstract @Nullable R finish(H handle);

    /** The handle without arguments that were added before; empty if that takes the other values, as by default. */
    protected Optional<H> remove(H handle, Cell arguments) {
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
