package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Names;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** Splits a merge into early merges, of a join's left side or of an append's parts, and a late merge that finishes them. */
final class PartialMerge {
    private static final double CELLS_PER_GROUP = 16;

    private final Merge merge;

    private final Plan cells;
    private final boolean isLookup;
    private final Fallibility errors;
    private final boolean hopeful;
    private final Heading left;
    private Set<String> taken;
    private List<NamedExpression> keys = List.empty();
    private List<NamedExpression> partials = List.empty();
    private List<NamedExpression> lateKeys = List.empty();
    private List<NamedExpression> lateMembers = List.empty();
    private List<NamedExpression> results = List.empty();

    private PartialMerge(Merge merge, boolean isLookup, Fallibility errors, boolean hopeful) {
        this.merge = merge;
        this.cells = merge.input() instanceof Append
                ? merge.input()
                : merge.input().inputs().head();
        this.isLookup = isLookup;
        this.errors = errors;
        this.hopeful = hopeful;
        this.left = cells.heading();
        this.taken = merge.input()
                .heading()
                .names()
                .appendAll(merge.heading().names())
                .toSet();
    }

    /**
     * None if some aggregate cannot be split.
     *
     * @param matched the left columns that decide a cell's partners
     * @param isLookup whether no left cell has several
     */
    static Option<PartialMerge> of(
            Merge merge, List<String> matched, boolean isLookup, Fallibility errors, boolean hopeful) {
        PartialMerge split = new PartialMerge(merge, isLookup, errors, hopeful);
        matched.forEach(split::keep);
        merge.keys().forEach(split::addKey);
        return Option.when(merge.members().forAll(split::addMember), split);
    }

    /** Whether an early merge of so many cells leaves few enough to pay. */
    boolean paysFor(double cells, RuleContext context) {
        SizeEstimate size = context.estimates().of(merge.input());
        return CELLS_PER_GROUP * size.groups(keys.map(NamedExpression::expression)) <= cells;
    }

    private boolean canGoFirst(TypedExpression expression) {
        return left.names().containsAll(Expressions.columns(expression)) && !mayFail(expression, cells);
    }

    private boolean mayFail(TypedExpression expression, Plan over) {
        boolean isSum = expression instanceof Aggregate sum && sum.function().state() == AggregateState.SUM;
        List<TypedExpression> checked = hopeful && isSum ? expression.children() : List.of(expression);
        return checked.exists(part -> errors.mayFail(part, over));
    }

    private void keep(String column) {
        if (left.names().contains(column) && !keys.exists(key -> key.name().equals(column))) {
            Attribute kept = left.column(column);
            keys = keys.append(
                    new NamedExpression(column, left.isDimension(column) ? kept.coordinate() : kept.reference()));
        }
    }

    private void addKey(NamedExpression key) {
        TypedExpression expression = key.expression();
        if (expression.children().isEmpty() || !canGoFirst(expression)) {
            Expressions.columns(expression).forEach(this::keep);
            lateKeys = lateKeys.append(key);
        } else {
            NamedExpression early = new NamedExpression(fresh(key.name()), expression);
            keys = keys.append(early);
            lateKeys = lateKeys.append(key.with(early.reference()));
        }
    }

    private boolean addMember(NamedExpression member) {
        Aggregate aggregate = (Aggregate) member.expression();
        Option<TypedExpression> result = Classification.ignoresRepeats(aggregate)
                        && !Expressions.columns(aggregate).exists(left.names()::contains)
                ? Option.of(late(member.name(), aggregate))
                : Option.when(Classification.isSplittable(aggregate), aggregate)
                        .flatMap(new MemberSplit(member)::split);
        results = results.appendAll(result.map(member::with));
        return result.isDefined();
    }

    /** Puts one member's partial aggregates in the early merge, and those that combine them in the late one. */
    private final class MemberSplit extends AggregateSplit {
        private final NamedExpression member;

        MemberSplit(NamedExpression member) {
            this.member = member;
        }

        @Override
        protected Option<TypedExpression> combine(Aggregate partial) {
            boolean asked = partial.equals(member.expression());
            // A result that was not asked for must not fail on the whole group either.
            if (!canGoFirst(partial) || (!asked && mayFail(partial, merge.input()))) {
                return Option.none();
            }
            String name = asked
                    ? member.name()
                    : fresh(member.name() + "_" + partial.function().spelling());
            NamedExpression early = partials.find(known -> known.expression().equals(partial))
                    .getOrElse(() -> new NamedExpression(fresh(name), partial));
            partials = partials.append(early).distinct();
            return Option.of(late(name, combined(partial, early.reference(), Expressions.TRUE)));
        }

        @Override
        protected boolean mayBeEmpty() {
            return merge.hasGrandTotal();
        }
    }

    private TypedExpression late(String name, TypedExpression aggregate) {
        lateMembers = lateMembers.append(new NamedExpression(name, aggregate));
        return new TypedExpression.Reference(name, aggregate.type());
    }

    private String fresh(String hint) {
        String name = taken.contains(hint) ? Names.fresh(hint + "_part", taken::contains) : hint;
        taken = taken.add(name);
        return name;
    }

    Plan plan() {
        UnaryOperator<Plan> early = part -> Merge.of(part, keys, partials).withOrigin(merge.origin());
        List<Plan> inputs = merge.input().inputs();
        Plan joined = merge.input()
                .withInputs(merge.input() instanceof Append ? inputs.map(early) : inputs.update(0, early.apply(cells)));
        Plan late = merge.with(joined, lateKeys, lateMembers, merge.origin());
        if (hasOneCellInEachGroup(joined.heading())) {
            List<NamedExpression> keyMembers =
                    lateKeys.filter(key -> !joined.heading().isDimension(key.name()));
            List<NamedExpression> values =
                    lateMembers.map(member -> member.map(call -> call.children().head()));
            Plan selected = Project.of(joined, keyMembers.appendAll(values)).withOrigin(merge.origin());
            late = Project.arranged(selected, late.heading(), merge.origin());
        }
        return results.equals(late.heading().keptMembers())
                ? late
                : Project.of(late, results).withOrigin(merge.origin());
    }

    /** True if the keys are a product and its brand, say. Each late aggregate then equals the one value that it reads. */
    private boolean hasOneCellInEachGroup(Heading joined) {
        List<String> names = lateKeys.map(NamedExpression::name);
        return isLookup
                && merge.granularities().equals(List.of(names.toSet()))
                && !names.isEmpty()
                && names.containsAll(joined.dimensionNames())
                && lateKeys.forAll(key -> key.isIdentity() && joined.isNeverAll(key.name()))
                && lateMembers.forAll(member -> member.expression() instanceof Aggregate aggregate
                        && aggregate.filter().equals(Expressions.TRUE)
                        && aggregate.type().equals(aggregate.arguments().head().type()));
    }
}
