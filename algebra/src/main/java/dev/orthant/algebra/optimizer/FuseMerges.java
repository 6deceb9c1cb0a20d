package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A merge of a merge is one merge, with the mappings composed, if each aggregate finishes what the first began: a sum
 * of sums or of counts, the least of the least, and so on.
 *
 * <p>Not an average of averages, nor a count of groups. Not over several granularities or a grand total. Not a sum of
 * counts that may range over no group: that is null, where the count is 0. Not if a first sum may overflow: the
 * second reads it, so the error must show.
 */
final class FuseMerges implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Merge upper)
                || !(upper.input() instanceof Merge lower)
                || !context.owns(lower)
                || lower.granularities().size() > 1
                || lower.hasGrandTotal()) {
            return Option.none();
        }
        ColumnDefinitions definitions = ColumnDefinitions.ofKeys(lower, lower.granularities());
        Option<List<TypedExpression>> keys = definitions.inline(
                upper.keys().map(NamedExpression::expression), lower.input().heading());
        List<TypedExpression> members =
                upper.aggregates().flatMap(aggregate -> fused(aggregate, upper, lower, definitions, context.errors()));
        if (keys.isEmpty() || members.size() < upper.members().size()) {
            return Option.none();
        }
        List<NamedExpression> fusedKeys = upper.keys().zipWith(keys.get(), NamedExpression::with);
        List<NamedExpression> fusedMembers = upper.members().zipWith(members, NamedExpression::with);
        return context.errors()
                .blame(upper, upper.columns(), lower, lower.columns())
                .map(origin -> upper.with(lower.input(), fusedKeys, fusedMembers, origin));
    }

    private static Option<TypedExpression> fused(
            Aggregate outer, Merge upper, Merge lower, ColumnDefinitions keys, Fallibility errors) {
        Heading input = lower.input().heading();
        if (Classification.dependsOnGroup(outer)
                || Fallibility.isOpaque(outer)
                || outer.arguments().size() != 1) {
            return Option.none();
        }
        Option<NamedExpression> member = lower.members()
                .find(each -> Expressions.column(outer.arguments().head()).contains(each.name()));
        if (member.isEmpty()) {
            return Classification.ignoresRepeats(outer) ? keys.inline(outer, input) : Option.none();
        }
        Aggregate inner = (Aggregate) member.get().expression();
        boolean mayBeEmpty = upper.hasGrandTotal() || !outer.filter().equals(Expressions.TRUE);
        if (!Classification.combiner(inner).exists(outer.function()::equals)
                || (inner.function().counts() && mayBeEmpty)
                || (BuiltInAggregate.of(inner).mayOverflow() && errors.mayOverflow(inner, lower.input()))) {
            return Option.none();
        }
        return keys.inline(outer.filter(), input)
                .map(filter -> Expressions.and(List.of(filter, inner.filter())))
                .map(filter -> new Aggregate(inner.function(), inner.arguments(), filter, outer.type()));
    }
}
