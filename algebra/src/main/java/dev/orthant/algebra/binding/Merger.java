package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Guards;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Signatures;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** Collects the keys and the aggregates of one merge, or of one side of a join, and makes its plan. */
final class Merger {
    final Stage input;
    final CellScope cells;
    private List<Binding> keys = List.empty();
    private List<Binding> members = List.empty();
    private List<ManyParents> manyParents = List.empty();

    Merger(Stage input) {
        this.input = input;
        cells = new CellScope(input.heading(), "a key");
    }

    List<Binding> keys() {
        return keys;
    }

    List<Binding> members() {
        return members;
    }

    /** A scope of its own, so that the caller can tell which columns one key reads. */
    CellScope scope(Heading visible) {
        return new CellScope(visible, cells.draft, "a key");
    }

    /** The formula of a key. Only here may a level have many parents. */
    Formula key(CellScope scope, Term term) {
        return Naming.at(term, () -> {
            Option<ManyParents> many =
                    term.bare() instanceof Term.Level level ? ManyParents.of(scope, level) : Option.none();
            manyParents = manyParents.appendAll(many);
            return many.<Formula>map(ManyParents::parent).getOrElse(() -> scope.coordinate(term));
        });
    }

    void addKey(String name, Formula formula) {
        keys = keys.append(new Binding(name, formula));
    }

    /** The member of the result that holds this, which is an aggregate or else a formula of a group's only cell. */
    Formula.Reference member(Formula formula, Supplier<String> name) {
        DoubleCounting.checkSums(
                formula, input.heading(), input.guards(), keys.flatMap(key -> Formulas.column(key.formula())));
        Binding member = members.find(known -> known.formula().equals(formula))
                .getOrElse(() -> new Binding(name.get(), formula));
        members = members.contains(member) ? members : members.append(member);
        return new Formula.Reference(member.name(), formula.type());
    }

    /** A formula over the result, as it reads inside an aggregate; none if it reads what this merge does not give. */
    Option<Formula> inside(Formula outside) {
        if (!keys.appendAll(members).map(Binding::name).containsAll(Formulas.columns(outside))) {
            return Option.none();
        }
        return Option.of(Formulas.replace(
                outside,
                part -> Formulas.column(part)
                        .map(name -> members.find(member -> member.name().equals(name))
                                .map(Binding::formula)
                                .getOrElse(() -> Signatures.cast(
                                        new Formula.ResultDimension(
                                                name, keyNamed(name).formula().type()),
                                        part.type())))));
    }

    private Binding keyNamed(String name) {
        return keys.find(key -> key.name().equals(name)).get();
    }

    List<Set<String>> finest() {
        return List.of(keys.map(Binding::name).toSet());
    }

    /** The result's dimensions. It refuses a merge that would count totals twice. */
    Heading heading(List<Set<String>> granularities) {
        DoubleCounting.checkTotals(input.heading(), keys, granularities);
        return plan(granularities, false).heading().withMembers(List.empty());
    }

    /** The input with the hidden columns that the keys of this granularity and the members read. */
    Plan cells(Set<String> granularity) {
        return ManyParents.spread(cells.draft.over(input.plan()), parentsIn(granularity));
    }

    private List<ManyParents> parentsIn(Set<String> granularity) {
        return keys.filter(key -> granularity.contains(key.name())).flatMap(this::parents);
    }

    private Option<ManyParents> parents(Binding key) {
        return manyParents.find(
                many -> Formulas.columns(key.formula()).contains(many.parent().name()));
    }

    Plan plan(List<Set<String>> granularities, boolean grandTotal) {
        List<Binding> aggregates = members.map(member -> member.map(formula -> formula instanceof Formula.Aggregate
                ? formula
                : AggregateSignatures.aggregate(BuiltInAggregate.MIN, formula)));
        List<Plan> parts = granularities
                .groupBy(this::parentsIn)
                .values()
                .<Plan>map(sets -> {
                    List<Binding> given = keys.map(
                            key -> parents(key).isDefined() && !sets.head().contains(key.name())
                                    ? key.map(formula -> new Formula.Literal(null, formula.type()))
                                    : key);
                    return Merge.of(
                            cells(sets.head()), given, sets, aggregates, grandTotal && sets.exists(Set::isEmpty));
                })
                .toList();
        return parts.size() == 1 ? parts.head() : Append.of(parts, false);
    }

    /** Refuses a sum across a dimension that only the totals drop. */
    void checkSums(Formula formula, List<Set<String>> granularities) {
        List<Binding> always = keys.filter(key -> granularities.forAll(set -> set.contains(key.name())));
        DoubleCounting.checkSums(
                formula, input.heading(), input.guards(), always.flatMap(key -> Formulas.column(key.formula())));
    }

    /** What is known of the result, whose members these are. */
    Guards guards(List<Set<String>> granularities, List<Binding> results) {
        Guards before = input.guards();
        List<Binding> kept = keys.filter(key -> key.formula() instanceof Formula.Coordinate);
        List<String> single = keys.filter(key -> granularities.forAll(set -> set.contains(key.name()))
                        && parents(key).isEmpty()
                        && before.single().containsAll(Formulas.columns(key.formula())))
                .map(Binding::name);
        List<String> repeating = keys.filter(key -> repeats(key, granularities)).map(Binding::name);
        Guards guards = Guards.NONE
                .withRow(before.row()
                        .filter(row -> kept.exists(
                                key -> key.isIdentity() && key.name().equals(row))))
                .withSingle(single)
                .padding(keys.filter(key -> Formulas.columns(key.formula()).exists(before.padded()::contains))
                        .map(Binding::name));
        // A member that was pulled is a copy still.
        for (Binding key : kept) {
            Set<String> along = before.repeatsOf(Formulas.column(key.formula()).get());
            guards = guards.repeating(key.name(), keptOf(kept, along));
        }
        for (Binding member : results) {
            Formula copied = member.formula() instanceof Formula.Aggregate aggregate
                            && aggregate.function() == BuiltInAggregate.SUM
                    ? aggregate.arguments().head()
                    : member.formula();
            Set<String> along = Formulas.column(copied).toSet().flatMap(before::repeatsOf);
            guards = guards.repeating(member.name(), keptOf(kept, along).appendAll(repeating));
        }
        return guards;
    }

    /** The names in the result of those dimensions that these keys keep. */
    private static List<String> keptOf(List<Binding> kept, Set<String> dimensions) {
        return kept.filter(key -> dimensions.containsAll(Formulas.column(key.formula())))
                .map(Binding::name);
    }

    /** Whether the key counts a fact under several values, beyond what a finer key beside it does. */
    private boolean repeats(Binding key, List<Set<String>> granularities) {
        return parents(key)
                .exists(own -> granularities.exists(
                        set -> set.contains(key.name()) && !parentsIn(set).exists(other -> other.determines(own))));
    }
}
