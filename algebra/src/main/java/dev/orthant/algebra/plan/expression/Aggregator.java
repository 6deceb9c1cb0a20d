package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.AggregateKind;
import io.vavr.control.Option;

/** An aggregate function, as engines and rules see it. */
public sealed interface Aggregator permits BuiltInAggregate, JavaAggregate {
    String spelling();

    /** Gray's class, which decides how totals and threads share its work. */
    AggregateKind kind();

    AggregateState state();

    /** Whether a script writes {@code distinct} before its arguments. */
    default boolean isDistinct() {
        return false;
    }

    /** Whether it gives 0, not null, over no values. */
    default boolean counts() {
        return false;
    }

    /** Whether it gives the same however often each value comes. */
    default boolean ignoresCopies() {
        return false;
    }

    /** The aggregate that gives this one's result from its results on parts of a group, if there is one. */
    default Option<BuiltInAggregate> combiner() {
        return Option.none();
    }
}
