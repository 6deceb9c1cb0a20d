package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpressions;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Combine;
import dev.orthant.algebra.plan.ElementFunction;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/** {@code merge} and {@code by}. Both are one {@link Merge}, whose keys do the pulls and destroys that a projection needs. */
final class MergeBinder {
    private static final String USE_AS = "Give one of them another name with `as`.";

    private MergeBinder() {}

    static BoundPlan merge(BoundPlan input, Step.Merge step) {
        Heading heading = input.heading();
        MergeBuilder merger = new MergeBuilder(input);
        List<Attribute> mapped =
                step.mappings().map(mapping -> NameResolver.dimension(heading, mapping.dimension(), "merge"));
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
                Name name = mapping.name()
                        .getOrElse(() -> Name.at(
                                mapping.dimension().text(), mapping.dimension().location()));

                NameResolver.checkFree(name, taken, USE_AS);
                taken = taken.prepend(name.text());
                merger.addKey(name.text(), key(name, mapping(merger, dimension, mapping.expression())));
            }
        }
        return finish(merger, merger.finest(), false, step.elements());
    }

    private static TypedExpression mapping(MergeBuilder merger, Attribute dimension, UnresolvedExpression unresolved) {
        if (unresolved.isAll()) {
            return new TypedExpression.Literal(All.ALL, dimension.type());
        }
        Heading heading = merger.input.heading();
        for (UnresolvedExpression part : UnresolvedExpressions.parts(unresolved)) {
            if (part instanceof Name name && !NameResolver.column(heading, name).equals(dimension)) {
                throw NameResolver.error(
                        name,
                        ErrorCode.INVALID_STEP,
                        "`merge` maps " + Spelling.quoted(dimension.name())
                                + " through an expression of itself, but this names " + Spelling.quoted(name.text())
                                + ".",
                        "Use `by` for keys over any columns.");
            }
        }
        return merger.key(merger.scope(new Heading(List.of(dimension), List.empty())), unresolved);
    }

    static BoundPlan by(BoundPlan input, Step.By step) {
        MergeBuilder merger = new MergeBuilder(input);
        List<Set<String>> granularities = Granularities.of(step.keys(), key -> addKey(merger, key));
        return finish(merger, granularities, true, step.elements());
    }

    private static String addKey(MergeBuilder merger, KeyClause.Single key) {
        UnresolvedExpression unresolved = key.expression();
        Name name = key.name()
                .getOrElse(() -> Name.at(
                        UnresolvedExpressions.ownName(unresolved)
                                .getOrElseThrow(() -> NameResolver.error(
                                        unresolved,
                                        ErrorCode.INVALID_STEP,
                                        "This key needs a name.",
                                        "Add `as` and one.")),
                        UnresolvedExpressions.location(unresolved)));
        Option<NamedExpression> earlier =
                merger.keys().find(known -> known.name().equals(name.text()));
        boolean mention = key.name().isEmpty() && unresolved.bare() instanceof Name;
        if (earlier.isDefined()
                && mention
                && NameResolver.match(name, merger.cells.names()).isEmpty()) {
            return name.text();
        }
        TypedExpression expression = key(
                name,
                unresolved.bare() instanceof UnresolvedExpression.TopValues top
                        ? NameResolver.at(unresolved, () -> TopAndOther.key(merger, top))
                        : merger.key(merger.cells, unresolved));
        if (earlier.isEmpty()) {
            merger.addKey(name.text(), expression);
        } else if (!earlier.get().expression().equals(expression)) {
            NameResolver.checkFree(name, List.of(name.text()), USE_AS);
        }
        return name.text();
    }

    /** A key that keeps its ALL cannot be cast, so its handle must be exact. */
    static TypedExpression key(Name name, TypedExpression expression) {
        if (expression instanceof TypedExpression.Coordinate
                || (expression instanceof TypedExpression.Literal literal && literal.value() == All.ALL)) {
            NameResolver.checkKind(name, expression.type());
            return expression;
        }
        return NameResolver.assigned(name, expression);
    }

    private static BoundPlan finish(
            MergeBuilder merger, List<Set<String>> granularities, boolean grandTotal, Elements elements) {
        Heading result = merger.heading(granularities);
        if (elements instanceof Elements.Combining combining) {
            return combine(merger, granularities, grandTotal, combining.function());
        }
        MergeScope scope = new MergeScope(merger, granularities, result);
        List<String> members = DeriveBinder.define(scope, ((Elements.Members) elements).assignments());
        BoundPlan merged =
                new BoundPlan(merger.plan(granularities, grandTotal), merger.fanOut(granularities, merger.members()));
        return DeriveBinder.finish(merged, scope, members);
    }

    private static BoundPlan combine(
            MergeBuilder merger, List<Set<String>> granularities, boolean grandTotal, ElementFunction function) {
        checkMembers(function, merger.keys().map(NamedExpression::name));
        List<Plan> parts = granularities.map(
                set -> Combine.of(merger.plan(List.of(set), grandTotal), List.of(side(merger, set)), function));
        List<NamedExpression> members = function.members()
                .map(member -> new NamedExpression(member.name(), new TypedExpression.Literal(null, member.type())));
        return new BoundPlan(
                parts.size() == 1 ? parts.head() : Append.of(parts, false), merger.fanOut(granularities, members));
    }

    static void checkMembers(ElementFunction function, List<String> dimensions) {
        List<String> taken = dimensions;
        for (Attribute member : function.members()) {
            NameResolver.checkFree(Name.of(member.name()), taken, "Give the member another name.");
            taken = taken.prepend(member.name());
        }
    }

    /** The merger's cells, each with the position of this granularity that it lands on. */
    static Combine.Side side(MergeBuilder merger, Set<String> granularity) {
        List<NamedExpression> keys = merger.keys()
                .filter(key -> granularity.contains(key.name())
                        && !(key.expression() instanceof TypedExpression.Literal literal
                                && literal.value() == All.ALL));
        Plan cells = merger.cells(granularity);
        HiddenColumns draft = new HiddenColumns(cells.heading().names());
        List<Match> on = keys.map(key -> new Match(draft.column(key.name(), key.expression()), key.name()));
        return new Combine.Side(draft.over(cells), on, merger.input.heading());
    }
}
