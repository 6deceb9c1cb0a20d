package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** An aggregate of the host program, with the start, add, combine and finish calls of Gray et al. One thread at a time uses a state. */
public non-sealed interface JavaAggregate extends Aggregator {
    /** The kind of each argument, with {@code NULL} for any. */
    List<Type.Kind> parameters();

    Type result();

    @Override
    default AggregateState state() {
        return AggregateState.OBJECT;
    }

    Object start();

    /** No argument is null. */
    Object add(Object state, Object[] arguments);

    /** It may change {@code state}, and must leave {@code other} as it is. */
    Object combine(Object state, Object other);

    /** Null, or a value of exactly the result's type. */
    @Nullable
    Object finish(Object state);
}
