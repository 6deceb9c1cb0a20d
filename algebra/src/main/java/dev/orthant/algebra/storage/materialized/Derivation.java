package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Conditions;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.FormulaText;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Names;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.HashSet;
import java.util.function.BiFunction;

/** Writes a merge over the facts as a merge over one cuboid, or refuses. */
final class Derivation {
    private final Merge merge;
    private final Outline outline;
    private final HashSet<String> taken = new HashSet<>();
    private final HashMap<Formula, Formula> joined = new HashMap<>();
    private Plan plan;

    private Derivation(Merge merge, Outline outline, Plan cells) {
        this.merge = merge;
        this.outline = outline;
        this.plan = cells;
        cells.heading().names().appendAll(merge.heading().names()).forEach(taken::add);
    }

    /** The terms of the outline that are left to test. It refuses if no cuboid of the layout can serve. */
    static List<Formula> remainingTerms(Outline outline, Layout layout) {
        Outline kept = layout.outline;
        if (!kept.base().equals(outline.base())) {
            throw new Refusal(
                    kept.repeatsFacts() || outline.repeatsFacts()
                            ? "a key with many parents counts a fact more than once"
                            : "it is made from other cells");
        }
        for (Formula term : kept.terms()) {
            if (!outline.terms().contains(term)) {
                throw new Refusal("it holds only the facts where " + FormulaText.brief(term));
            }
        }
        return outline.terms().removeAll(kept.terms());
    }

    /**
     * @param name what plans call the cuboid
     * @param granularities those of the merge that are wanted
     */
    static Plan of(
            Merge merge,
            Outline outline,
            List<Set<String>> granularities,
            String name,
            Layout layout,
            Cuboid cuboid,
            BiFunction<Lookup, Lookup, Option<Lookup>> dependencies) {
        Heading heading = layout.heading(cuboid.granularity());
        KeyFunctions functions = new KeyFunctions(
                layout.written
                        .keys()
                        .zip(layout.outline.keys())
                        .filter(key -> cuboid.granularity().contains(key._1().name()))
                        .map(key ->
                                Tuple.of(key._2(), heading.dimension(key._1().name()))),
                dependencies);
        List<Binding> keys = merge.keys()
                .zipWith(
                        outline.keys(),
                        (key, formula) -> key.map(unused -> granularities.exists(set -> set.contains(key.name()))
                                ? require(functions, formula, "the key ")
                                : new Formula.Literal(null, formula.type())));
        List<Formula> terms = remainingTerms(outline, layout).map(term -> require(functions, term, "the condition "));
        boolean sameGroups = granularities.forAll(set -> cuboid.keys()
                .forAll(own -> Conditions.pins(Formulas.and(terms), own)
                        || keys.exists(
                                key -> set.contains(key.name()) && keeps(key.formula(), heading.dimension(own)))));
        Recombination recombination = new Recombination(
                layout.columns, functions, () -> cuboid.cells().shelf());
        List<Formula> results =
                outline.aggregates().map(aggregate -> recombination.of((Formula.Aggregate) aggregate, sameGroups));
        // The grand total over no facts is a cell that stands for none.
        Option<Formula> hasFacts = Option.when(
                layout.isGrandTotal(cuboid.granularity()),
                () -> Formulas.call(Scalar.GREATER, heading.members().head().reference(), Formulas.literal(0L)));
        return new Derivation(
                        merge,
                        outline,
                        Graphs.scan(name, heading, cuboid.cells().table()))
                .plan(terms.prependAll(hasFacts), keys, granularities, results);
    }

    private static Formula require(KeyFunctions functions, Formula formula, String what) {
        return functions
                .of(formula)
                .getOrElseThrow(
                        () -> new Refusal(what + FormulaText.brief(formula) + " does not follow from its keys"));
    }

    /** Whether the formula tells all values of the dimension apart. A plain reference reads ALL as null. */
    private static boolean keeps(Formula formula, Attribute dimension) {
        return formula.equals(dimension.coordinate())
                || (formula.equals(dimension.reference()) && dimension.totals() != Totals.SOMETIMES);
    }

    private Plan plan(List<Formula> terms, List<Binding> keys, List<Set<String>> granularities, List<Formula> results) {
        for (Formula term : terms) {
            Formula condition = join(term);
            plan = Filter.of(plan, condition);
        }
        List<Binding> given = keys.map(key -> key.map(this::join));
        List<Binding> wanted = merge.members().zipWith(results, (member, result) -> member.map(unused -> join(result)));
        List<Binding> members = wanted.flatMap(
                        member -> Formulas.find(member.formula(), Formula.Aggregate.class::isInstance)
                                .map(aggregate -> member.map(unused -> aggregate)))
                .distinctBy(Binding::formula)
                .map(member -> wanted.contains(member) ? member : new Binding(fresh(member.name()), member.formula()));
        plan = Merge.of(plan, given, granularities, members, merge.grandTotal() && granularities.exists(Set::isEmpty));
        List<Binding> finished = wanted.map(member -> member.map(formula -> Formulas.replace(
                formula,
                part -> members.find(each -> each.formula().equals(part))
                        .map(each -> new Formula.Reference(each.name(), part.type())))));
        plan = finished.equals(plan.heading().keptMembers()) ? plan : Project.of(plan, finished);
        return Plans.stamp(checked(), Origin.UNKNOWN, merge.origin());
    }

    /** A hierarchy must keep its promises even if nothing reads the level. Those that are read have been checked. */
    private Plan checked() {
        return outline.lookups()
                .removeAll(outline.formulas().flatMap(Lookup::all).map(Lookup::cube))
                .flatMap(Plans::nodes)
                .foldLeft(
                        plan,
                        (checked, node) -> node instanceof Check check
                                ? check.withInputs(List.of(checked, check.violations()))
                                : checked);
    }

    /** The formula with a column in the place of each lookup, which the plan gets by a join. */
    private Formula join(Formula formula) {
        return Formulas.replace(
                formula,
                part -> Lookup.in(part).map(lookup -> {
                    Formula column = joined.get(part);
                    if (column == null) {
                        List<Match> on = part.children().map(this::column).zipWith(lookup.dimensions(), Match::new);
                        taken.addAll(lookup.dimensions().asJava());
                        String name = fresh(lookup.name());
                        plan = Join.of(Join.Kind.LEFT, plan, lookup.as(name), on);
                        column = new Formula.Reference(name, part.type());
                        joined.put(part, column);
                    }
                    return column;
                }));
    }

    /** The name of a column that has the formula's values, and null for ALL. */
    private String column(Formula formula) {
        Formula value = join(formula);
        return Formulas.column(value)
                .filter(name -> plan.heading().column(name).totals() == Totals.NEVER)
                .getOrElse(() -> {
                    String name = fresh("argument");
                    plan = Project.of(plan, plan.heading().keptMembers().append(new Binding(name, value)));
                    return name;
                });
    }

    private String fresh(String hint) {
        String name = Names.fresh(hint, taken::contains);
        taken.add(name);
        return name;
    }
}
