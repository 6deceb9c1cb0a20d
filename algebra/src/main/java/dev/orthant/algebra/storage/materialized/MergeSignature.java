package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.optimizer.ColumnDefinitions;
import dev.orthant.algebra.plan.AncestorJoin;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A merge and the filters, derived columns and lookups under it, as expressions over the cube that those start from. Two
 * merges with one base are compared by their signatures, however their steps were written.
 *
 * @param terms what a cell of the base must satisfy, in the order of testing
 * @param lookups the cubes that were joined on the way, whether or not anything reads them
 */
record MergeSignature(
        Plan base,
        List<TypedExpression> terms,
        List<TypedExpression> keys,
        List<TypedExpression> aggregates,
        List<Plan> lookups) {
    /** Substitution can double the size of expressions at each step, so the walk stops at these limits. */
    private static final int MOST_PARTS = 5000;

    private static final int DEEPEST = 100;

    /** Each column of a lookup may read several of the next, so lookups are opened only so far. */
    private static final int DEEPEST_LOOKUP = 6;

    static MergeSignature of(Merge merge) {
        List<TypedExpression> keys = merge.keys().map(NamedExpression::expression);
        List<TypedExpression> aggregates = List.narrow(merge.aggregates());
        return new MergeSignature(merge.input(), List.empty(), keys, aggregates, List.empty()).lowest(0);
    }

    /** Some columns of a cube that is looked up, as keys. The lookups that they do not read leave no trace. */
    static MergeSignature ofColumns(Plan cube, List<TypedExpression> columns, int nesting) {
        MergeSignature written = new MergeSignature(cube, List.empty(), columns, List.empty(), List.empty());
        MergeSignature lowest = nesting > DEEPEST_LOOKUP ? written : written.lowest(nesting);
        return new MergeSignature(lowest.base, lowest.terms, lowest.keys, List.empty(), List.empty());
    }

    private MergeSignature lowest(int nesting) {
        MergeSignature signature = this;
        for (Option<MergeSignature> next = lower(nesting);
                next.exists(MergeSignature::isSmall);
                next = signature.lower(nesting)) {
            signature = next.get();
        }
        Heading heading = signature.base.heading();
        return signature.over(signature.base, expression -> plain(expression, heading));
    }

    private List<TypedExpression> expressions() {
        return terms.appendAll(keys).appendAll(aggregates);
    }

    /** Whether the base may hold one fact several times, as it does under a key with many parents. */
    boolean repeatsFacts() {
        return base instanceof AncestorJoin
                || (base instanceof Join join && join.unjoined().nonEmpty());
    }

    private Option<MergeSignature> lower(int nesting) {
        if (base instanceof Selection filter) {
            return Option.of(where(filter.input(), filter.condition()));
        } else if (base instanceof Join join) {
            return Option.when(looksUp(join), () -> through(join, nesting));
        }
        return ColumnDefinitions.ofProjection(base)
                .map(definitions -> over(base.inputs().head(), definitions::substitute));
    }

    /** Each left cell matches at most one right one, and never on ALL, which an expression would read as null. */
    private static boolean looksUp(Join join) {
        Heading left = join.left().heading();
        return join.isLookup() && join.on().forAll(match -> left.isNeverAll(match.column()));
    }

    private MergeSignature through(Join join, int nesting) {
        List<TypedExpression> arguments = join.on()
                .map(match -> join.left().heading().column(match.column()).reference());
        Map<TypedExpression, TypedExpression> calls = new HashMap<>();
        UnaryOperator<TypedExpression> lookUp = column -> calls.computeIfAbsent(
                column,
                value -> LookupColumn.of(join.right(), join.on().map(Match::dimension), value, nesting)
                        .call(arguments));
        List<String> brought = join.right().heading().memberNames();
        Function<TypedExpression, Option<TypedExpression>> lookedUp =
                part -> Expressions.column(part).filter(brought::contains).map(name -> lookUp.apply(part));
        MergeSignature lower = new MergeSignature(base, terms, keys, aggregates, lookups.prepend(join.right()))
                .over(join.left(), expression -> Expressions.replace(expression, lookedUp));
        return join.kind() == Join.Kind.INNER ? lower.where(join.left(), lookUp.apply(Expressions.TRUE)) : lower;
    }

    private MergeSignature where(Plan input, TypedExpression condition) {
        return new MergeSignature(input, terms.prependAll(Expressions.conjuncts(condition)), keys, aggregates, lookups);
    }

    private MergeSignature over(Plan input, UnaryOperator<TypedExpression> change) {
        List<TypedExpression> changed = terms.map(change).flatMap(Expressions::conjuncts);
        return new MergeSignature(input, changed, keys.map(change), aggregates.map(change), lookups);
    }

    /** A dimension that is never ALL is a column like any other. */
    private static TypedExpression plain(TypedExpression expression, Heading heading) {
        Predicate<TypedExpression> neverAll =
                part -> part instanceof TypedExpression.Coordinate coordinate && heading.isNeverAll(coordinate.name());
        return Expressions.replace(expression, part -> {
            if (Expressions.isCall(part, Scalar.IS_ALL) && part.children().forAll(neverAll)) {
                return Option.of(Expressions.FALSE);
            }
            return Option.when(
                    neverAll.test(part),
                    () -> new TypedExpression.Reference(Expressions.column(part).get(), part.type()));
        });
    }

    private boolean isSmall() {
        return room(expressions(), MOST_PARTS, DEEPEST) >= 0;
    }

    /** How many more parts there is room for after these; negative if they do not fit. */
    private static int room(List<TypedExpression> expressions, int parts, int depth) {
        int left = parts;
        for (TypedExpression expression : expressions) {
            if (left <= 0 || depth == 0) {
                return -1;
            }
            left = room(expression.children(), left - 1, depth - 1);
        }
        return left;
    }
}
