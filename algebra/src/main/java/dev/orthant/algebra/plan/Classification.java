package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Whether a merge's totals follow from finer cells, by Theorem 5.1 of Ross, Srivastava and Chatziantoniou.
 *
 * <p>An aggregate rolls up if its function does, its arguments look at one cell, and so does each conjunct of its filter
 * but for its <em>guards</em>. A guard is {@code e == min(e where f)}, or the same with {@code max}, where the conjuncts of
 * {@code f} are conjuncts of the filter too. A finer group then counts towards a total exactly when its own extremes are the
 * total's, which is the combining function of their section 6.1.
 *
 * @param added the extremes that guards read and that are not members, which makes the merge algebraic at best
 */
public record Classification(AggregateKind kind, List<Aggregate> added) {
    public static Classification of(Merge merge) {
        List<Aggregate> members = merge.aggregates();
        if (!members.forAll(Classification::rollsUp)) {
            return new Classification(AggregateKind.HOLISTIC, List.empty());
        }
        List<Aggregate> added =
                members.flatMap(Classification::guards).distinct().removeAll(members);
        boolean distributive =
                added.isEmpty() && members.forAll(member -> member.function().kind() == AggregateKind.DISTRIBUTIVE);
        return new Classification(distributive ? AggregateKind.DISTRIBUTIVE : AggregateKind.ALGEBRAIC, added);
    }

    /** Whether the states of finer groups give this aggregate's. */
    public static boolean rollsUp(Aggregate aggregate) {
        List<TypedExpression> conjuncts = Expressions.conjuncts(aggregate.filter());
        return aggregate.function().kind() != AggregateKind.HOLISTIC
                && !aggregate.arguments().exists(Classification::readsGroup)
                // A guard's conjuncts are among these, so they need no check of their own.
                && conjuncts.forAll(conjunct ->
                        !readsGroup(conjunct) || guard(conjunct, conjuncts).isDefined());
    }

    /** Whether states of a fixed size for any parts of a group give the aggregate, with no guard to test. */
    public static boolean isSplittable(Aggregate aggregate) {
        return AggregateSplit.primitives(aggregate)
                .forAll(part -> part.function().kind() != AggregateKind.HOLISTIC && !dependsOnGroup(part));
    }

    /** Whether what the aggregate takes from a cell depends on the group that the cell is in. */
    public static boolean dependsOnGroup(Aggregate aggregate) {
        return aggregate.children().exists(Classification::readsGroup);
    }

    /** The extremes that a cell must have to pass the aggregate's filter. */
    public static List<Aggregate> guards(Aggregate aggregate) {
        List<TypedExpression> conjuncts = Expressions.conjuncts(aggregate.filter());
        return conjuncts.flatMap(conjunct -> guard(conjunct, conjuncts)).distinct();
    }

    /** Whether the expression's value for a cell depends on the group that the cell is in. */
    public static boolean readsGroup(TypedExpression expression) {
        return Expressions.contains(
                expression, part -> part instanceof Aggregate || part instanceof TypedExpression.ResultDimension);
    }

    private static Option<Aggregate> guard(TypedExpression conjunct, List<TypedExpression> conjuncts) {
        if (!(conjunct instanceof TypedExpression.Call call) || !call.function().isComparison()) {
            return Option.none();
        }
        TypedExpression left = call.arguments().head();
        TypedExpression right = call.arguments().last();
        return extreme(left, right, call.function(), 1)
                .orElse(() -> extreme(right, left, call.function(), -1))
                .filter(extreme -> conjuncts.containsAll(Expressions.conjuncts(extreme.filter())));
    }

    /** The other operand, if it is the value's minimum or maximum and only equal values pass, as in {@code e <= min(e)}. */
    private static Option<Aggregate> extreme(
            TypedExpression value, TypedExpression other, Scalar comparison, int direction) {
        if (!(other instanceof Aggregate extreme)
                || (extreme.function() != BuiltInAggregate.MIN && extreme.function() != BuiltInAggregate.MAX)
                || !extreme.arguments().head().equals(value)
                || readsGroup(value)) {
            return Option.none();
        }
        int ordinary = extreme.function() == BuiltInAggregate.MIN ? direction : -direction;
        return Option.when(comparison.holds(0) && !comparison.holds(ordinary), extreme);
    }

    /** The aggregate that makes this one's result from its results on parts of the cells, if there is one. */
    public static Option<BuiltInAggregate> combiner(Aggregate aggregate) {
        return dependsOnGroup(aggregate) ? Option.none() : aggregate.function().combiner();
    }

    /** Whether the aggregate is distributive, and gives the same however often each value comes. */
    public static boolean ignoresRepeats(Aggregate aggregate) {
        return aggregate.function().ignoresCopies() && combiner(aggregate).isDefined();
    }
}
