package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.AggregateKind;

/** An aggregate function. Its kind alone decides how totals and threads share its work. */
public sealed interface Aggregator permits BuiltInAggregate, JavaAggregate {
    String spelling();

    AggregateKind kind();
}
