package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A merge of a merge is one merge, with the mappings composed, if each aggregate finishes what the first began: a sum
 * of sums or of counts, the least of the least, and so on.
 *
 * <p>Not an average of averages, nor a count of groups. Not over several granularities or a grand total. Not a sum of
 * counts that may range over no group: that is null, where the count is 0. Not if a first sum may overflow: the
 * second reads it, so the fault must show.
 */
final class FuseMerges implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, Context context) {
        if (!(node instanceof Merge upper)
                || !(upper.input() instanceof Merge lower)
                || !context.owns(lower)
                || lower.granularities().size() > 1
                || Merges.hasGrandTotal(lower)) {
            return Option.none();
        }
        Definitions definitions = Definitions.ofKeys(lower, lower.granularities());
        Option<List<Formula>> keys = definitions.inline(
                upper.keys().map(Binding::formula), lower.input().heading());
        List<Formula> members =
                upper.aggregates().flatMap(aggregate -> fused(aggregate, upper, lower, definitions, context.faults()));
        if (keys.isEmpty() || members.size() < upper.members().size()) {
            return Option.none();
        }
        List<Binding> lowerWork = lower.keys().appendAll(lower.members());
        return context.faults()
                .blame(upper, upper.keys().appendAll(upper.members()), lower, lowerWork)
                .map(origin -> Merges.with(
                        upper,
                        lower.input(),
                        Merges.named(upper.keys(), keys.get()),
                        Merges.named(upper.members(), members),
                        origin));
    }

    private static Option<Formula> fused(
            Formula.Aggregate outer, Merge upper, Merge lower, Definitions keys, Faults faults) {
        Heading input = lower.input().heading();
        if (Merges.readsGroup(outer)
                || Faults.isOpaque(outer)
                || outer.arguments().size() != 1) {
            return Option.none();
        }
        Option<Binding> member = lower.members()
                .find(each -> Formulas.column(outer.arguments().head()).contains(each.name()));
        if (member.isEmpty()) {
            return Merges.ignoresRepeats(outer) ? keys.inline(outer, input) : Option.none();
        }
        Formula.Aggregate inner = (Formula.Aggregate) member.get().formula();
        boolean mayBeEmpty = Merges.hasGrandTotal(upper) || !outer.filter().equals(Formulas.TRUE);
        if (!Merges.combiner(inner).exists(outer.function()::equals)
                || (inner.function() == BuiltInAggregate.COUNT && mayBeEmpty)
                || (inner.function() == BuiltInAggregate.SUM && faults.mayOverflow(inner, lower.input()))) {
            return Option.none();
        }
        return keys.inline(outer.filter(), input)
                .map(filter -> new Formula.Aggregate(
                        inner.function(),
                        inner.arguments(),
                        Formulas.and(List.of(filter, inner.filter())),
                        outer.type()));
    }
}
