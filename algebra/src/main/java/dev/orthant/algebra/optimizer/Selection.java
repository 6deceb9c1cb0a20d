package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Restrict;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * A restriction or a filter, which rules treat alike.
 *
 * @param terms the {@code and} terms of its condition, in order: an earlier one may guard a later one from an error
 */
record Selection(Plan input, List<TypedExpression> terms, Origin origin) {
    static Option<Selection> of(Plan node) {
        if (node instanceof Filter filter) {
            return Option.of(new Selection(filter.input(), Expressions.conjuncts(filter.condition()), node.origin()));
        }
        return node instanceof Restrict restrict
                ? Option.of(new Selection(restrict.input(), Expressions.conjuncts(restrict.condition()), node.origin()))
                : Option.none();
    }

    /** The node's input, if the node is a selection and nothing else reads that. */
    static @Nullable Plan inputOf(Plan node, RuleContext context) {
        return (node instanceof Filter || node instanceof Restrict) && context.owns(((Unary) node).input())
                ? ((Unary) node).input()
                : null;
    }

    /** The cells of another plan that satisfy some terms, from this origin. */
    Plan over(Plan other, List<TypedExpression> kept) {
        return plan(other, kept, origin);
    }

    static Plan plan(Plan input, List<TypedExpression> terms, Origin origin) {
        TypedExpression condition = Expressions.and(terms);
        if (condition.equals(Expressions.TRUE)) {
            return input;
        }
        List<String> columns = Expressions.columns(condition);
        Plan node = columns.size() == 1 && input.heading().isDimension(columns.head())
                ? Restrict.of(input, columns.head(), condition)
                : Filter.of(input, condition);
        return node.withOrigin(origin);
    }

    /** The terms that cannot fail, and so may be tested on any cells and in any order. */
    List<TypedExpression> safeTerms(Fallibility errors) {
        return terms.filter(term -> !errors.mayFail(term, input));
    }

    /**
     * This selection with as many terms as may be under its input, a node that loses no cell. A term that may fail goes
     * only with all the terms before it, and only if an error keeps its place.
     *
     * @param recomputes whether it pays to compute a definition that may fail a second time
     */
    Option<Plan> through(ColumnDefinitions definitions, boolean recomputes, Fallibility errors) {
        Unary node = (Unary) input;
        List<TypedExpression> moved = List.empty();
        List<TypedExpression> kept = List.empty();
        boolean termFails = false;
        boolean definitionFails = false;
        for (TypedExpression term : terms) {
            Option<TypedExpression> lowered = Fallibility.isOpaque(term)
                    ? Option.none()
                    : definitions.inline(term, node.input().heading());
            boolean own = lowered.isDefined() && errors.mayFail(term, node);
            boolean borrowed = lowered.isDefined() && errors.mayFail(definitions.readBy(List.of(term)), node.input());
            if (lowered.isEmpty()
                    || (own && (borrowed || definitionFails || !kept.isEmpty()))
                    || (borrowed && (termFails || !recomputes))) {
                kept = kept.prepend(term);
            } else {
                moved = moved.prepend(lowered.get());
                termFails |= own;
                definitionFails |= borrowed;
            }
        }
        if (moved.isEmpty()) {
            return Option.none();
        }
        Plan below = plan(node.input(), moved.reverse(), definitionFails ? node.origin() : origin);
        return Option.of(over(node.withInput(below), kept.reverse()));
    }
}
