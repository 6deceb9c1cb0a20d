package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Units;
import dev.orthant.algebra.value.Names;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/** A merge over a join, cut into the part that reads only the left side and the part that finishes it. */
final class PartialMerge {
    private final Merge merge;
    private final Join join;
    private final Faults faults;
    private final boolean hopeful;
    private final Heading left;
    private Set<String> taken;
    private List<Binding> keys = List.empty();
    private List<Binding> partials = List.empty();
    private List<Binding> lateKeys = List.empty();
    private List<Binding> lateMembers = List.empty();
    private List<Binding> results = List.empty();

    private PartialMerge(Merge merge, Join join, Faults faults, boolean hopeful) {
        this.merge = merge;
        this.join = join;
        this.faults = faults;
        this.hopeful = hopeful;
        this.left = join.left().heading();
        this.taken = join.heading().names().appendAll(merge.heading().names()).toSet();
    }

    /** None if some aggregate cannot be cut. */
    static Option<PartialMerge> of(Merge merge, Join join, Faults faults, boolean hopeful) {
        PartialMerge split = new PartialMerge(merge, join, faults, hopeful);
        join.on().forEach(match -> split.keep(match.column()));
        merge.keys().forEach(split::addKey);
        return Option.when(merge.members().forAll(split::addMember), split);
    }

    /** The keys of the early merge. */
    List<Binding> keys() {
        return keys;
    }

    private boolean canGoFirst(Formula formula) {
        return left.names().containsAll(Formulas.columns(formula)) && !mayFail(formula, join.left());
    }

    private boolean mayFail(Formula formula, Plan over) {
        return (hopeful && formula instanceof Formula.Aggregate sum && sum.function() == BuiltInAggregate.SUM)
                ? sum.children().exists(operand -> faults.mayFail(operand, over))
                : faults.mayFail(formula, over);
    }

    private void keep(String column) {
        if (left.names().contains(column) && !keys.exists(key -> key.name().equals(column))) {
            Attribute kept = left.column(column);
            keys = keys.append(new Binding(column, left.isDimension(column) ? kept.coordinate() : kept.reference()));
        }
    }

    private void addKey(Binding key) {
        Formula formula = key.formula();
        if (formula.children().isEmpty() || !canGoFirst(formula)) {
            Formulas.columns(formula).forEach(this::keep);
            lateKeys = lateKeys.append(key);
        } else {
            String name = fresh(key.name());
            keys = keys.append(new Binding(name, formula));
            lateKeys = lateKeys.append(new Binding(key.name(), new Formula.Reference(name, formula.type())));
        }
    }

    private boolean addMember(Binding member) {
        Formula.Aggregate aggregate = (Formula.Aggregate) member.formula();
        String name = member.name();
        Option<Formula> result;
        if (Merges.ignoresRepeats(aggregate) && !Formulas.columns(aggregate).exists(left.names()::contains)) {
            result = Option.of(late(name, aggregate));
        } else if (aggregate.function() == BuiltInAggregate.AVG) {
            Formula.Aggregate sum =
                    AggregateSignatures.aggregate(BuiltInAggregate.SUM, aggregate.arguments(), aggregate.filter());
            Formula.Aggregate count =
                    AggregateSignatures.aggregate(BuiltInAggregate.COUNT, aggregate.arguments(), aggregate.filter());
            // The whole sum was not asked for either, so it too must fit.
            result = mayFail(sum, join)
                    ? Option.none()
                    : cut(fresh(name + "_sum"), sum)
                            .flatMap(
                                    total -> cut(fresh(name + "_count"), count).map(cells -> Units.mean(total, cells)));
        } else {
            // A grand total over nothing sums no counts, which gives null.
            boolean mayBeNull = aggregate.function() == BuiltInAggregate.COUNT && Merges.hasGrandTotal(merge);
            result = cut(name, aggregate)
                    .map(total -> mayBeNull ? Formulas.call(Scalar.COALESCE, total, Formulas.literal(0L)) : total);
        }
        results = results.appendAll(result.map(formula -> new Binding(name, formula)));
        return result.isDefined();
    }

    private Option<Formula> cut(String name, Formula.Aggregate aggregate) {
        return Merges.combiner(aggregate)
                .filter(combiner -> canGoFirst(aggregate))
                .map(combiner -> {
                    Binding partial = partials.find(known -> known.formula().equals(aggregate))
                            .getOrElse(() -> new Binding(fresh(name), aggregate));
                    partials = partials.contains(partial) ? partials : partials.append(partial);
                    return late(
                            name,
                            AggregateSignatures.aggregate(
                                    combiner, new Formula.Reference(partial.name(), aggregate.type())));
                });
    }

    private Formula late(String name, Formula aggregate) {
        lateMembers = lateMembers.append(new Binding(name, aggregate));
        return new Formula.Reference(name, aggregate.type());
    }

    private String fresh(String hint) {
        String name = taken.contains(hint) ? Names.fresh(hint + "_part", taken::contains) : hint;
        taken = taken.add(name);
        return name;
    }

    Plan plan() {
        Plan early = Merge.of(join.left(), keys, partials).withOrigin(merge.origin());
        Plan joined = Joins.with(join, early, join.right(), join.on());
        Plan late = Merges.with(merge, joined, lateKeys, lateMembers, merge.origin());
        if (hasOneCellInEachGroup(joined.heading())) {
            List<Binding> members = lateKeys.filter(key -> !joined.heading().isDimension(key.name()))
                    .appendAll(lateMembers.map(member -> new Binding(
                            member.name(), member.formula().children().head())));
            late = Joins.arranged(
                    Project.of(joined, members).withOrigin(merge.origin()), late.heading(), merge.origin());
        }
        return results.equals(late.heading().keptMembers())
                ? late
                : Project.of(late, results).withOrigin(merge.origin());
    }

    /** As when the keys are a product and its brand. Each late aggregate is then the one value that it reads. */
    private boolean hasOneCellInEachGroup(Heading joined) {
        List<String> names = lateKeys.map(Binding::name);
        return Joins.isLookup(join)
                && merge.granularities().equals(List.of(names.toSet()))
                && !names.isEmpty()
                && names.containsAll(joined.dimensionNames())
                && lateKeys.forAll(key -> Formulas.column(key.formula()).contains(key.name())
                        && joined.column(key.name()).totals() == Totals.NEVER)
                && lateMembers.forAll(member -> member.formula() instanceof Formula.Aggregate aggregate
                        && aggregate.filter().equals(Formulas.TRUE)
                        && aggregate.type().equals(aggregate.arguments().head().type()));
    }
}
