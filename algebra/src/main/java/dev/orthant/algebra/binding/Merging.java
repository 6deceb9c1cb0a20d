package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.binding.syntax.Terms;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Combine;
import dev.orthant.algebra.plan.ElementFunction;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/** {@code merge} and {@code by}. Both are one {@link Merge}, whose keys do the pulls and destroys that a projection needs. */
final class Merging {
    private static final String USE_AS = "Give one of them another name with `as`.";

    private Merging() {}

    static Stage merge(Stage input, Step.Merge step) {
        Heading heading = input.heading();
        Merger merger = new Merger(input);
        List<Attribute> mapped =
                step.mappings().map(mapping -> Naming.dimension(heading, mapping.dimension(), "merge"));
        List<String> taken = heading.dimensions().removeAll(mapped).map(Attribute::name);
        for (Attribute dimension : heading.dimensions()) {
            List<Step.Mapping> mappings = step.mappings()
                    .zip(mapped)
                    .filter(pair -> pair._2().equals(dimension))
                    .map(pair -> pair._1());
            if (mappings.isEmpty()) {
                merger.addKey(dimension.name(), dimension.coordinate());
            }
            for (Step.Mapping mapping : mappings) {
                Term.Name name = mapping.name()
                        .getOrElse(() -> new Term.Name(
                                mapping.dimension().text(),
                                Term.Side.EITHER,
                                Type.Kind.NULL,
                                mapping.dimension().location()));
                Naming.checkFree(name, taken, USE_AS);
                taken = taken.prepend(name.text());
                merger.addKey(name.text(), key(name, mapping(merger, dimension, mapping.term())));
            }
        }
        return finish(merger, merger.finest(), false, step.elements());
    }

    private static Formula mapping(Merger merger, Attribute dimension, Term term) {
        if (term.bare().equals(new Term.Constant(All.ALL))) {
            return new Formula.Literal(All.ALL, dimension.type());
        }
        Heading heading = merger.input.heading();
        for (Term part : Terms.parts(term)) {
            if (part instanceof Term.Name name && !Naming.column(heading, name).equals(dimension)) {
                throw Naming.fault(
                        name,
                        "`merge` maps " + Spelling.quoted(dimension.name())
                                + " through an expression of itself, but this names " + Spelling.quoted(name.text())
                                + ". Use `by` for keys over any columns.");
            }
        }
        return merger.key(merger.scope(new Heading(List.of(dimension), List.empty())), term);
    }

    static Stage by(Stage input, Step.By step) {
        Merger merger = new Merger(input);
        List<Set<String>> granularities = Granularities.of(step.keys(), key -> addKey(merger, key));
        return finish(merger, granularities, true, step.elements());
    }

    private static String addKey(Merger merger, KeyClause.Single key) {
        Term term = key.term();
        Term.Name name = key.name()
                .getOrElse(() -> new Term.Name(
                        Terms.ownName(term)
                                .getOrElseThrow(() -> Naming.fault(term, "This key needs a name. Add `as` and one.")),
                        Term.Side.EITHER,
                        Type.Kind.NULL,
                        Terms.location(term)));
        Option<Binding> earlier = merger.keys().find(known -> known.name().equals(name.text()));
        boolean mention = key.name().isEmpty() && term.bare() instanceof Term.Name;
        if (earlier.isDefined()
                && mention
                && Naming.match(name, merger.cells.names()).isEmpty()) {
            return name.text();
        }
        Formula formula = key(
                name,
                term.bare() instanceof Term.TopValues top
                        ? Naming.at(term, () -> TopAndOther.key(merger, top))
                        : merger.key(merger.cells, term));
        if (earlier.isEmpty()) {
            merger.addKey(name.text(), formula);
        } else if (!earlier.get().formula().equals(formula)) {
            Naming.checkFree(name, List.of(name.text()), USE_AS);
        }
        return name.text();
    }

    /** A key that keeps its ALL cannot be cast, so its handle must be exact. */
    static Formula key(Term.Name name, Formula formula) {
        if (formula instanceof Formula.Coordinate
                || (formula instanceof Formula.Literal literal && literal.value() == All.ALL)) {
            Naming.checkKind(name, formula.type());
            return formula;
        }
        return Naming.assigned(name, formula);
    }

    private static Stage finish(Merger merger, List<Set<String>> granularities, boolean grandTotal, Elements elements) {
        Heading result = merger.heading(granularities);
        if (elements instanceof Elements.Combining combining) {
            return combine(merger, granularities, grandTotal, combining.function());
        }
        MergeScope scope = new MergeScope(merger, granularities, result);
        List<String> members = Deriving.define(scope, ((Elements.Members) elements).assignments());
        Stage merged =
                new Stage(merger.plan(granularities, grandTotal), merger.guards(granularities, merger.members()));
        return Deriving.finish(merged, scope, members);
    }

    private static Stage combine(
            Merger merger, List<Set<String>> granularities, boolean grandTotal, ElementFunction function) {
        checkMembers(function, merger.keys().map(Binding::name));
        List<Plan> parts = granularities.map(
                set -> Combine.of(merger.plan(List.of(set), grandTotal), List.of(side(merger, set)), function));
        List<Binding> members =
                function.members().map(member -> new Binding(member.name(), new Formula.Literal(null, member.type())));
        return new Stage(
                parts.size() == 1 ? parts.head() : Append.of(parts, false), merger.guards(granularities, members));
    }

    static void checkMembers(ElementFunction function, List<String> dimensions) {
        List<String> taken = dimensions;
        for (Attribute member : function.members()) {
            Naming.checkFree(Term.Name.of(member.name()), taken, "Give the member another name.");
            taken = taken.prepend(member.name());
        }
    }

    /** The merger's cells, each with the position of this granularity that it lands on. */
    static Combine.Side side(Merger merger, Set<String> granularity) {
        List<Binding> keys = merger.keys()
                .filter(key -> granularity.contains(key.name())
                        && !(key.formula() instanceof Formula.Literal literal && literal.value() == All.ALL));
        Plan cells = merger.cells(granularity);
        Draft draft = new Draft(cells.heading().names());
        List<Match> on = keys.map(key -> new Match(draft.column(key.name(), key.formula()), key.name()));
        return new Combine.Side(draft.over(cells), on, merger.input.heading());
    }
}
