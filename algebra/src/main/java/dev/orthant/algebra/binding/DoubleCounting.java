package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Guards;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Conditions;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;

/** The two refusals by which nothing is counted twice. */
final class DoubleCounting {
    private DoubleCounting() {}

    /** Totals must not be merged with the cells that they total, nor be rolled up into totals that they are already. */
    static void checkTotals(Heading input, List<Binding> keys, List<Set<String>> granularities) {
        for (Attribute dimension : input.dimensions()) {
            List<String> copies = keys.filter(key -> key.formula().equals(dimension.coordinate()))
                    .map(Binding::name);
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

    /** No sum in the formula adds up copies of one value, given the dimensions that its cells agree on. */
    static void checkSums(Formula formula, Heading input, Guards guards, List<String> kept) {
        if (formula instanceof Formula.Aggregate aggregate && aggregate.function() == BuiltInAggregate.SUM) {
            checkSum(aggregate.arguments().head(), aggregate.filter(), input, guards, kept);
        }
        formula.children().forEach(child -> checkSums(child, input, guards, kept));
    }

    static void checkSum(Formula summed, Formula filter, Heading input, Guards guards, List<String> kept) {
        for (String member : Formulas.column(summed)) {
            for (Attribute dimension : input.dimensions()) {
                String name = dimension.name();
                boolean oneValue =
                        kept.contains(name) || guards.single().contains(name) || dimension.totals() == Totals.ALWAYS;
                if (guards.repeatsOf(member).contains(name) && !oneValue && !Conditions.pins(filter, name)) {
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
