package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Conditions;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;

/** The two refusals by which nothing is counted twice. */
final class DoubleCounting {
    private DoubleCounting() {}

    /** Totals must not be merged with the cells that they total, nor be rolled up into totals that they are already. */
    static void checkTotals(Heading input, List<NamedExpression> keys, List<Set<String>> granularities) {
        for (Attribute dimension : input.dimensions()) {
            List<String> copies = keys.filter(key -> key.expression().equals(dimension.coordinate()))
                    .map(NamedExpression::name);
            boolean rolledUp = copies.exists(key -> granularities.exists(set -> !set.contains(key)));
            if (dimension.totals() == Totals.SOMETIMES && (copies.isEmpty() || rolledUp)) {
                throw mixedTotals(dimension);
            }
            if (dimension.totals() == Totals.ALWAYS && rolledUp) {
                throw new QueryException(Spelling.quoted(dimension.name())
                        + " is ALL in every cell, so rolling it up would give each total twice."
                        + " Make it a plain key, leave it out, or start from the cells where it is not all.");
            }
        }
    }

    static QueryException mixedTotals(Attribute dimension) {
        String name = Spelling.escaped(Spelling.name(dimension.name()));
        return new QueryException("This step would merge the totals of " + Spelling.quoted(dimension.name())
                + " with the cells that they total, and count those twice. First keep one or the other: `where " + name
                + " is not all`, or `where " + name + " is all`.");
    }

    /** No sum in the expression adds up copies of one value, given the dimensions that its cells agree on. */
    static void checkSums(TypedExpression expression, Heading input, FanOutFacts fanOut, List<String> kept) {
        if (expression instanceof TypedExpression.Aggregate aggregate && aggregate.function() == BuiltInAggregate.SUM) {
            checkSum(aggregate.arguments().head(), aggregate.filter(), input, fanOut, kept);
        }
        expression.children().forEach(child -> checkSums(child, input, fanOut, kept));
    }

    static void checkSum(
            TypedExpression summed, TypedExpression filter, Heading input, FanOutFacts fanOut, List<String> kept) {
        for (String member : Expressions.column(summed)) {
            for (Attribute dimension : input.dimensions()) {
                String name = dimension.name();
                boolean oneValue =
                        kept.contains(name) || fanOut.single().contains(name) || dimension.totals() == Totals.ALWAYS;
                if (fanOut.repeatsOf(member).contains(name) && !oneValue && !Conditions.pins(filter, name)) {
                    throw new QueryException("Summing " + Spelling.quoted(member) + " across " + Spelling.quoted(name)
                            + " would count it more than once: a join, or a key with many parents, repeats it along "
                            + Spelling.quoted(name)
                            + ". Aggregate before the join, start again from the facts, or filter "
                            + Spelling.quoted(name) + " to one value.");
                }
            }
        }
    }
}
