package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** A rule for a filter or restriction whose input no other node reads. */
interface FilterRule extends Rewrite.Rule {
    Option<Plan> rewrite(Selection filter, RuleContext context);

    @Override
    default Option<Plan> apply(Plan node, RuleContext context) {
        return node instanceof Selection filter && context.owns(filter.input())
                ? rewrite(filter, context)
                : Option.none();
    }

    /** The filter's other terms, over a new input that tests the moved ones. None if no term moves. */
    static Option<Plan> move(Selection filter, List<TypedExpression> moved, Supplier<Plan> input) {
        return Option.when(
                moved.nonEmpty(), () -> filter.over(input.get(), filter.terms().removeAll(moved)));
    }

    /**
     * Moves as many terms as possible below the filter's input, which must be a node that drops no cell. A term that may
     * fail moves only together with all the terms before it, and only if an error would still point at the right step.
     *
     * @param recomputes whether it pays to compute a definition that may fail a second time
     */
    static Option<Plan> moveBelow(
            Selection filter, ColumnDefinitions definitions, boolean recomputes, Fallibility errors) {
        Unary node = (Unary) filter.input();
        List<TypedExpression> moved = List.empty();
        List<TypedExpression> kept = List.empty();
        boolean termFails = false;
        boolean definitionFails = false;
        for (TypedExpression term : filter.terms()) {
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
        Plan below = Selection.where(node.input(), moved.reverse(), definitionFails ? node.origin() : filter.origin());
        return Option.of(filter.over(node.withInput(below), kept.reverse()));
    }
}
