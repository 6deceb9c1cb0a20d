package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * {@code where a | where b} is {@code where a and b}.
 *
 * <p>Not a {@code b} that may fail: where {@code a} is null, {@code and} goes on to compute it. Terms that cannot fail
 * go first, so that the others are computed on fewer cells.
 */
final class FuseFilters implements FilterRule {
    @Override
    public Option<Plan> rewrite(Selection upper, RuleContext context) {
        if (!(upper.input() instanceof Selection lower)) {
            return Option.none();
        }
        List<TypedExpression> safe = context.safeTerms(upper);
        return FilterRule.move(upper, safe, () -> {
            List<TypedExpression> terms = lower.terms();
            int firstFallible = terms.prefixLength(term -> !context.errors().mayFail(term, lower.input()));
            return lower.over(lower.input(), terms.insertAll(firstFallible, safe));
        });
    }
}
