package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Conditions;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;

/**
 * Checks a well-typed step for answers that would mislead, such as a double count, from what is known of its input.
 * Every check reports through {@link #raise}, and still works if that returns, as it would for a warning.
 */
final class StepChecks {
    private final Heading input;
    private final FanOutFacts fanOut;

    StepChecks(BoundPlan input) {
        this.input = input.heading();
        this.fanOut = input.fanOut();
    }

    private void raise(ErrorCode code, String subject, String message, String... hints) {
        throw code.about(subject, message, hints);
    }

    /** Refuses to merge totals with the cells that they total, or to roll up a dimension that is always ALL. */
    void totals(List<NamedExpression> keys, List<Set<String>> granularities) {
        for (Attribute dimension : input.dimensions()) {
            List<String> copies = keys.filter(key -> key.expression().equals(dimension.coordinate()))
                    .map(NamedExpression::name);
            boolean rolledUp = copies.exists(key -> granularities.exists(set -> !set.contains(key)));
            if (dimension.totals() == Totals.SOMETIMES && (copies.isEmpty() || rolledUp)) {
                mixedTotals(dimension);
            }
            if (dimension.totals() == Totals.ALWAYS && rolledUp) {
                raise(
                        ErrorCode.DOUBLE_COUNT,
                        dimension.name(),
                        Spelling.quoted(dimension.name())
                                + " is ALL in every cell, so rolling it up would give each total twice.",
                        "Make it a plain key, leave it out, or start from the cells where it is not all.");
            }
        }
    }

    void mixedTotals(Attribute dimension) {
        String name = Spelling.escapedName(dimension.name());
        raise(
                ErrorCode.DOUBLE_COUNT,
                dimension.name(),
                "This step would merge the totals of " + Spelling.quoted(dimension.name())
                        + " with the cells that they total, and count those twice.",
                "First keep one or the other: `where " + name + " is not all`, or `where " + name + " is all`.");
    }

    /** No sum may add up copies of one value. The cells of a group agree on the dimensions that are {@code kept}. */
    void sums(TypedExpression expression, List<String> kept) {
        if (expression instanceof TypedExpression.Aggregate aggregate && aggregate.function() == BuiltInAggregate.SUM) {
            sum(aggregate.arguments().head(), aggregate.filter(), kept);
        }
        expression.children().forEach(child -> sums(child, kept));
    }

    void sum(TypedExpression summed, TypedExpression filter, List<String> kept) {
        for (String member : Expressions.column(summed)) {
            for (Attribute dimension : input.dimensions()) {
                String name = dimension.name();
                boolean oneValue =
                        kept.contains(name) || fanOut.single().contains(name) || dimension.totals() == Totals.ALWAYS;
                if (fanOut.repeatsOf(member).contains(name) && !oneValue && !Conditions.pins(filter, name)) {
                    raise(
                            ErrorCode.DOUBLE_COUNT,
                            member,
                            "Summing " + Spelling.quoted(member) + " across " + Spelling.quoted(name)
                                    + " would count it more than once: a join, an unpivot or a key with many parents repeats it along "
                                    + Spelling.quoted(name) + ".",
                            "Aggregate before that step, start again from the facts, or filter " + Spelling.quoted(name)
                                    + " to one value.",
                            "If each copy is meant to count, or only one is left, sum `" + Spelling.escapedName(member)
                                    + " * 1` and allow the warning `copied-value`.");
                }
            }
        }
    }
}
