package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A filter of appended cubes is the append of the filtered parts.
 *
 * <p>Not where the append numbers raw facts afresh and something reads the numbers: they would change.
 */
final class MoveFilterIntoAppend implements FilterRule {
    @Override
    public Option<Plan> rewrite(Selection filter, RuleContext context) {
        if (!(filter.input() instanceof Append append) || append.renumbers()) {
            return Option.none();
        }
        boolean opaque = filter.terms().exists(Fallibility::isOpaque);
        List<TypedExpression> moved = opaque ? context.safeTerms(filter) : filter.terms();
        return FilterRule.move(
                filter, moved, () -> append.withInputs(append.parts().map(part -> filter.over(part, moved))));
    }
}
