package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * {@code where a | where b} is {@code where a and b}.
 *
 * <p>Not a {@code b} that may fail: where {@code a} is null, {@code and} goes on to compute it. Terms that cannot fail
 * go first, so that the others are computed on fewer cells.
 */
final class FuseFilters implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        Plan input = Selection.inputOf(node, context);
        if (input == null || Selection.of(input).isEmpty()) {
            return Option.none();
        }
        Selection upper = Selection.of(node).get();
        Selection lower = Selection.of(input).get();
        List<TypedExpression> safe = upper.safeTerms(context.errors());
        if (safe.isEmpty()) {
            return Option.none();
        }
        List<TypedExpression> first =
                lower.terms().takeWhile(term -> !context.errors().mayFail(term, lower.input()));
        List<TypedExpression> fused =
                first.appendAll(safe).appendAll(lower.terms().drop(first.size()));
        return Option.of(
                upper.over(lower.over(lower.input(), fused), upper.terms().removeAll(safe)));
    }
}
