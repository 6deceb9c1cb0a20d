package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Combine;
import dev.orthant.algebra.plan.ElementFunction;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;

/** {@code merge} and {@code by}. Both are one {@link Merge}, whose keys do the pulls and destroys that a projection needs. */
final class MergeBinder {
    private static final String USE_AS = "Give one of them another name with `as`.";

    private MergeBinder() {}

    static BoundPlan merge(BoundPlan input, Step.Merge step) {
        Heading heading = input.heading();
        MergeBuilder merge = new MergeBuilder(input);
        List<Attribute> mapped =
                step.mappings().map(mapping -> NameResolver.dimension(heading, mapping.dimension(), "merge"));
        List<String> taken = heading.dimensions().removeAll(mapped).map(Attribute::name);
        for (Attribute dimension : heading.dimensions()) {
            List<Step.Mapping> mappings = step.mappings()
                    .zip(mapped)
                    .filter(pair -> pair._2().equals(dimension))
                    .map(pair -> pair._1());
            if (mappings.isEmpty()) {
                merge.keep(dimension);
            }
            for (Step.Mapping mapping : mappings) {
                Name written = mapping.dimension();
                Name name = mapping.name().getOrElse(Name.at(written.text(), written.location()));

                NameResolver.checkFree(name, taken, USE_AS);
                taken = taken.prepend(name.text());
                merge.addKey(name.text(), key(name, mapping(merge, dimension, mapping.expression())));
            }
        }
        return finish(merge, merge.finest(), false, step.elements());
    }

    private static TypedExpression mapping(MergeBuilder merge, Attribute dimension, UnresolvedExpression unresolved) {
        if (unresolved.isAll()) {
            return new TypedExpression.Literal(All.ALL, dimension.type());
        }
        Heading heading = merge.input.heading();
        for (UnresolvedExpression part : unresolved.parts()) {
            if (part instanceof Name name && !NameResolver.column(heading, name).equals(dimension)) {
                String message = "`merge` maps " + Spelling.quoted(dimension.name())
                        + " through an expression of itself, but this names " + Spelling.quoted(name.text()) + ".";
                throw name.error(ErrorCode.INVALID_STEP, message, "Use `by` for keys over any columns.");
            }
        }
        Heading visible = new Heading(List.of(dimension), List.empty());
        return merge.key(new CellScope(visible, merge.cells.hidden, "a key"), unresolved);
    }

    static BoundPlan by(BoundPlan input, Step.By step) {
        MergeBuilder merge = new MergeBuilder(input);
        Map<String, UnresolvedExpression> written = new HashMap<>();
        List<Set<String>> granularities = Granularities.of(step.keys(), key -> addKey(merge, written, key));
        return finish(merge, granularities, true, step.elements());
    }

    /** @param written the expression of each key so far, over the input's columns alone */
    private static String addKey(MergeBuilder merge, Map<String, UnresolvedExpression> written, KeyClause.Single key) {
        UnresolvedExpression unresolved = key.expression();
        Name name = key.name().getOrElse(() -> defaultName(unresolved));
        Option<NamedExpression> earlier =
                merge.keys().find(known -> known.name().equals(name.text()));
        boolean mention = key.name().isEmpty() && unresolved.bare() instanceof Name;
        if (earlier.isDefined() && mention && name.findIn(merge.cells.names()).isEmpty()) {
            return name.text();
        }
        TypedExpression bound;
        if (unresolved.bare() instanceof UnresolvedExpression.TopValues top) {
            UnresolvedExpression.TopValues plain = TopAndOther.overColumns(top, written, merge.cells.names());
            bound = NameResolver.at(unresolved, () -> TopAndOther.key(merge, plain));
            written.putIfAbsent(name.text(), plain);
        } else {
            bound = merge.key(merge.cells, unresolved);
            written.putIfAbsent(name.text(), unresolved);
        }
        TypedExpression expression = key(name, bound);
        if (earlier.isEmpty()) {
            merge.addKey(name.text(), expression);
        } else if (!earlier.get().expression().equals(expression)) {
            NameResolver.checkFree(name, List.of(name.text()), USE_AS);
        }
        return name.text();
    }

    private static Name defaultName(UnresolvedExpression key) {
        return key.ownName()
                .map(name -> Name.at(name, key.location()))
                .getOrElseThrow(() -> key.error(ErrorCode.INVALID_STEP, "This key needs a name.", "Add `as` and one."));
    }

    /** A key that keeps its ALL cannot be cast, so the type of its handle must match exactly. */
    private static TypedExpression key(Name name, TypedExpression expression) {
        if (expression instanceof TypedExpression.Coordinate || Expressions.isAll(expression)) {
            NameResolver.checkKind(name, expression.type());
            return expression;
        }
        return NameResolver.assigned(name, expression);
    }

    private static BoundPlan finish(
            MergeBuilder merge, List<Set<String>> granularities, boolean grandTotal, Elements elements) {
        Heading result = merge.heading(granularities);
        if (elements instanceof Elements.Combining combining) {
            return combine(merge, granularities, grandTotal, combining.function());
        }
        MergeScope scope = new MergeScope(merge, granularities, result);
        List<String> members = DeriveBinder.define(scope, ((Elements.Members) elements).assignments());
        BoundPlan merged =
                new BoundPlan(merge.plan(granularities, grandTotal), merge.fanOut(granularities, merge.members()));
        return DeriveBinder.finish(merged, scope, members);
    }

    private static BoundPlan combine(
            MergeBuilder merge, List<Set<String>> granularities, boolean grandTotal, ElementFunction function) {
        checkMembers(function, merge.keyNames());
        List<Plan> parts = granularities.map(
                set -> Combine.of(merge.plan(List.of(set), grandTotal), List.of(side(merge, set)), function));
        List<NamedExpression> members = function.members()
                .map(member -> new NamedExpression(member.name(), new TypedExpression.Literal(null, member.type())));
        return new BoundPlan(
                parts.size() == 1 ? parts.head() : Append.of(parts, false), merge.fanOut(granularities, members));
    }

    static void checkMembers(ElementFunction function, List<String> dimensions) {
        List<String> taken = dimensions;
        for (Attribute member : function.members()) {
            NameResolver.checkFree(Name.of(member.name()), taken, "Give the member another name.");
            taken = taken.prepend(member.name());
        }
    }

    /** The input cells of a merge, each with its position in this granularity. */
    static Combine.Side side(MergeBuilder merge, Set<String> granularity) {
        List<NamedExpression> keys =
                merge.keys().filter(key -> granularity.contains(key.name()) && !Expressions.isAll(key.expression()));
        Plan cells = merge.cells(granularity);
        HiddenColumns hidden = new HiddenColumns(cells.heading().names());
        List<Match> on = keys.map(key -> new Match(hidden.column(key.name(), key.expression()), key.name()));
        return new Combine.Side(hidden.over(cells), on, merge.input.heading());
    }
}
