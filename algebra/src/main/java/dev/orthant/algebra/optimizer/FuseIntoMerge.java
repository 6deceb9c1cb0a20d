package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A merge's keys and aggregates are expressions over any columns, so they can read straight through the pushes, pulls,
 * renames and derives before it: {@code push d as m | pull m as e | merge e to f(e)} is one merge on {@code f(d)}.
 *
 * <p>Not through a destroy that checks its dimension, and with the same exceptions as {@link FuseDerives}.
 */
final class FuseIntoMerge implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Merge merge) || !(merge.input() instanceof Unary lower) || !context.owns(lower)) {
            return Option.none();
        }
        return ColumnDefinitions.ofProjection(lower).flatMap(definitions -> fuse(merge, lower, definitions, context));
    }

    private static Option<Plan> fuse(Merge merge, Unary lower, ColumnDefinitions definitions, RuleContext context) {
        List<NamedExpression> work = merge.columns();
        List<TypedExpression> expressions = work.map(NamedExpression::expression);
        int keys = merge.keys().size();
        return definitions
                .inline(expressions, lower.input().heading())
                .map(fused -> work.zipWith(fused, NamedExpression::with))
                .flatMap(fused -> context.errors()
                        .blame(merge, work, lower, definitions.readBy(expressions))
                        .map(origin -> merge.with(lower.input(), fused.take(keys), fused.drop(keys), origin)));
    }
}
