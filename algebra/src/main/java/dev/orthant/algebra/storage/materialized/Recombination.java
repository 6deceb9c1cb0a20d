package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formula.Aggregate;
import dev.orthant.algebra.plan.expression.FormulaText;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.Units;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** Turns aggregates over the facts into formulas of aggregates over the cells of one cuboid. */
final class Recombination {
    private static final Formula ZERO = Formulas.literal(0L);
    private static final Formula ONE = Formulas.literal(1L);

    private final Map<Formula, Formula.Reference> columns;
    private final KeyFunctions keys;
    private final Supplier<Shelf> shelf;

    /** @param columns for each aggregate over the facts that is kept, its column */
    Recombination(Map<Formula, Formula.Reference> columns, KeyFunctions keys, Supplier<Shelf> shelf) {
        this.columns = columns;
        this.keys = keys;
        this.shelf = shelf;
    }

    /** @param sameGroups whether no two cells of the cuboid fall into one group */
    Formula of(Aggregate aggregate, boolean sameGroups) {
        // Such a formula means something else under other keys, even where it is written alike.
        boolean readsKeys = Formulas.contains(aggregate, Formula.ResultDimension.class::isInstance);
        if (sameGroups && !readsKeys && columns.containsKey(aggregate)) {
            Formula only = AggregateSignatures.aggregate(
                    BuiltInAggregate.MIN, columns.get(aggregate).get());
            return aggregate.function() instanceof BuiltInAggregate function && function.counts() ? orZero(only) : only;
        }
        return ofKeys(aggregate)
                .orElse(() -> Handles.rollsUp(aggregate) ? ofHandles(aggregate) : Option.none())
                .getOrElseThrow(() -> new Refusal(
                        Handles.rollsUp(aggregate)
                                ? "it does not hold " + FormulaText.brief(aggregate)
                                : FormulaText.brief(aggregate) + " needs the facts of each group"));
    }

    /** An aggregate of keys, which gives the same however many facts have each value. */
    private Option<Formula> ofKeys(Aggregate aggregate) {
        boolean ignoresRepeats = aggregate.function() instanceof BuiltInAggregate function
                && switch (function) {
                    case MIN, MAX, EVERY, SOME, COUNT_DISTINCT -> true;
                    default -> false;
                };
        return ignoresRepeats
                ? Option.traverse(aggregate.children(), keys::of).map(parts -> aggregate.withChildren(parts.toList()))
                : Option.none();
    }

    private Option<Formula> ofHandles(Aggregate aggregate) {
        return combined(aggregate, Formulas.TRUE).orElse(() -> {
            // The terms on keys choose among the cuboid's cells, and it need only hold the aggregate under the rest.
            List<Formula> terms = Formulas.conjuncts(aggregate.filter());
            Formula rest = Formulas.and(terms.filter(term -> keys.of(term).isEmpty()));
            return combined(
                    new Aggregate(aggregate.function(), aggregate.arguments(), rest, aggregate.type()),
                    Formulas.and(terms.flatMap(keys::of)));
        });
    }

    /** The aggregate over the facts of those cells that pass the filter. */
    private Option<Formula> combined(Aggregate aggregate, Formula filter) {
        if (!(aggregate.function() instanceof BuiltInAggregate function)) {
            return columns.get(Shelf.handleOf(aggregate))
                    .map(places -> shelf.get().combining((JavaAggregate) aggregate.function(), places, filter));
        }
        return switch (function) {
            case COUNT -> count(aggregate, filter).map(Recombination::orZero);
            case SUM -> sum(aggregate, filter, false).map(sum -> Signatures.cast(sum, aggregate.type()));
            case AVG ->
                sum(aggregate, filter, true)
                        .flatMap(sum -> count(aggregate, filter).map(count -> Units.mean(sum, count)));
            case VARIANCE -> variance(aggregate, filter);
            case STDDEV -> variance(aggregate, filter).map(variance -> Formulas.call(Scalar.SQRT, variance));
            default -> columns.get(aggregate).map(column -> over(function, column, filter));
        };
    }

    private Option<Formula> count(Aggregate aggregate, Formula filter) {
        return columns.get(Handles.count(aggregate)).map(counts -> over(BuiltInAggregate.SUM, counts, filter));
    }

    /** @param roomy whether a sum of integers may pass 64 bits */
    private Option<Formula> sum(Aggregate aggregate, Formula filter, boolean roomy) {
        return columns.get(Handles.as(BuiltInAggregate.SUM, aggregate))
                .orElse(() -> columns.get(Handles.roomySum(aggregate)))
                .flatMap(sums -> {
                    Formula sum = over(BuiltInAggregate.SUM, roomy ? Handles.roomy(sums) : sums, filter);
                    return sums.type().equals(Type.DOUBLE)
                            ? columns.get(Handles.count(aggregate)).map(counts -> unlessLost(sum, sums, counts, filter))
                            : Option.of(sum);
                });
    }

    /** The squared deviations within the cells, and those of the cells' means from the group's. */
    private Option<Formula> variance(Aggregate aggregate, Formula filter) {
        return Option.traverse(
                        List.of(BuiltInAggregate.COUNT, BuiltInAggregate.AVG, BuiltInAggregate.VARIANCE),
                        function -> columns.get(Handles.as(function, aggregate)))
                .map(parts -> {
                    Formula count = parts.get(0);
                    Formula values = over(BuiltInAggregate.SUM, count, filter);
                    // Means are measured from the least, so that large ones that lie close together lose no digits.
                    Formula mean = minus(parts.get(1), over(BuiltInAggregate.MIN, parts.get(1), filter));
                    Formula centre = Formulas.call(
                            Scalar.DIVIDE, over(BuiltInAggregate.SUM, times(count, mean), filter), values);
                    Formula distance = minus(mean, centre);
                    Formula within = Formulas.call(
                            Scalar.CASE,
                            Formulas.call(Scalar.GREATER, count, ONE),
                            times(minus(count, ONE), parts.get(2)),
                            ZERO);
                    Formula squares = Formulas.call(Scalar.ADD, within, times(count, times(distance, distance)));
                    Formula variance = Formulas.call(
                            Scalar.DIVIDE, over(BuiltInAggregate.SUM, squares, filter), minus(values, ONE));
                    return unlessLost(variance, squares, count, filter);
                });
    }

    /** A double that overflows is null, and a sum must not skip it as it skips the cells without values. */
    private static Formula unlessLost(Formula result, Formula part, Formula count, Formula filter) {
        Formula lost = Formulas.and(
                List.of(filter, Formulas.call(Scalar.GREATER, count, ZERO), Formulas.call(Scalar.IS_NULL, part)));
        Formula losses = AggregateSignatures.aggregate(BuiltInAggregate.COUNT, List.empty(), lost);
        return Formulas.call(
                Scalar.CASE, Formulas.call(Scalar.EQUAL, losses, ZERO), result, new Formula.Literal(null, Type.DOUBLE));
    }

    private static Formula over(BuiltInAggregate function, Formula column, Formula filter) {
        return AggregateSignatures.aggregate(function, List.of(column), filter);
    }

    /** A group without cells counts 0. */
    private static Formula orZero(Formula count) {
        return Formulas.call(Scalar.COALESCE, count, ZERO);
    }

    private static Formula minus(Formula first, Formula second) {
        return Formulas.call(Scalar.SUBTRACT, first, second);
    }

    private static Formula times(Formula first, Formula second) {
        return Formulas.call(Scalar.MULTIPLY, first, second);
    }
}
