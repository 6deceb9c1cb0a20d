package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Function;

/** {@code merge}, {@code by} and {@code drill}. Each granularity is computed from the input cells. */
final class Merges {
    private static final UnresolvedExpression ALL = new UnresolvedExpression.Constant(All.ALL, false);

    private Merges() {}

    static List<List<Object>> merge(ReferenceScope input, Step.Merge merge, Heading result) {
        List<UnresolvedExpression> keys = input.cube()
                .heading()
                .dimensionNames()
                .flatMap(dimension -> merge.mappings()
                        .filter(mapping ->
                                input.find(mapping.dimension().text()).contains(dimension))
                        .map(mapping -> confined(input, dimension, mapping.expression()))
                        .orElse(List.of(UnresolvedExpression.Name.of(dimension))));
        return combine(input, keys, false, merge.elements(), result);
    }

    /** In a merge, a level starts from the dimension that it maps, whatever other columns the cube has. */
    private static UnresolvedExpression confined(
            ReferenceScope input, String dimension, UnresolvedExpression expression) {
        if (expression.bare() instanceof UnresolvedExpression.Level level
                && level.start().isEmpty()) {
            HierarchyDefinition all = level.hierarchy();
            int from = all.rungs().indexWhere(rung -> input.find(rung.name()).contains(dimension));
            return new UnresolvedExpression.Level(
                    new HierarchyDefinition(all.name(), all.rungs().drop(from), all.source()),
                    level.index() - from,
                    Option.none());
        }
        return expression;
    }

    static List<List<Object>> by(ReferenceScope input, Step.By by, Heading result) {
        KeyClause all = new KeyClause.Compound(KeyClause.Form.TOGETHER, by.keys());
        List<KeyClause.Single> keys = singles(all)
                .distinctBy(Merges::name)
                .foldLeft(List.empty(), (earlier, key) -> earlier.append(spelledOut(input, key, earlier)));
        return granularities(all)
                .distinct()
                .flatMap(granularity -> combine(
                        input,
                        keys.map(key -> granularity.contains(name(key)) ? key.expression() : ALL),
                        granularity.isEmpty(),
                        by.elements(),
                        result));
    }

    /** In the {@code per} of a {@code top}, the name of an earlier key stands for that key. */
    private static KeyClause.Single spelledOut(
            ReferenceScope input, KeyClause.Single key, List<KeyClause.Single> earlier) {
        if (!(key.expression().bare() instanceof UnresolvedExpression.TopValues top)) {
            return key;
        }
        List<String> names = earlier.map(Merges::name).appendAll(input.names().keySet());
        List<UnresolvedExpression> per = top.per()
                .map(group -> earlier.find(other -> group.bare() instanceof UnresolvedExpression.Name name
                                && name.findIn(names).contains(name(other)))
                        .map(KeyClause.Single::expression)
                        .getOrElse(group));
        return new KeyClause.Single(
                new UnresolvedExpression.TopValues(top.count(), top.key(), top.score(), per, top.label()), key.name());
    }

    private static String name(KeyClause.Single key) {
        return key.name()
                .map(UnresolvedExpression.Name::text)
                .getOrElse(() -> key.expression().ownName().get());
    }

    private static List<KeyClause.Single> singles(KeyClause clause) {
        return clause instanceof KeyClause.Compound compound
                ? compound.parts().flatMap(Merges::singles)
                : List.of((KeyClause.Single) clause);
    }

    private static List<Set<String>> granularities(KeyClause clause) {
        if (!(clause instanceof KeyClause.Compound compound)) {
            return List.of(HashSet.of(name((KeyClause.Single) clause)));
        }
        List<KeyClause> parts = compound.parts();
        Function<List<KeyClause>, Set<String>> names =
                some -> some.flatMap(Merges::singles).map(Merges::name).toSet();
        return switch (compound.form()) {
            case ROLLUP -> List.rangeClosed(0, parts.size()).map(parts::take).map(names);
            case CUBE -> parts.combinations().map(names);
            case SETS -> parts.flatMap(Merges::granularities);
            case TOGETHER ->
                parts.map(Merges::granularities)
                        .fold(List.of(HashSet.empty()), (sets, more) -> sets.flatMap(set -> more.map(set::union)));
        };
    }

    static List<List<Object>> drill(ReferenceScope input, Pipeline pipeline) {
        List<KeyClause> keys = List.empty();
        Pipeline upstream = pipeline;
        for (;
                !(upstream.step() instanceof Step.By);
                upstream = upstream.previous().get()) {
            keys = upstream.step() instanceof Step.Drill drill ? drill.keys().appendAll(keys) : keys;
        }
        Step.By by = (Step.By) upstream.step();
        ReferenceScope facts =
                ReferenceScope.of(input.trace().cube(upstream.previous().get()), input.trace());
        return by(
                        facts,
                        new Step.By(by.keys().appendAll(keys), by.elements()),
                        input.trace().heading(pipeline))
                .filter(cell -> input.cube().elements().containsKey(input.cube().position(cell)));
    }

    private static List<List<Object>> combine(
            ReferenceScope input,
            List<UnresolvedExpression> keys,
            boolean grandTotal,
            Elements elements,
            Heading result) {
        Map<List<Object>, List<List<Object>>> groups =
                Landing.groups(input, keys, result.dimensions().map(Attribute::type));
        input.trace().limit(groups.size());
        if (grandTotal && groups.isEmpty()) {
            groups = groups.put(keys.map(key -> All.ALL), List.empty());
        }
        BiFunction<List<Object>, List<List<Object>>, Option<List<Object>>> element = (position, cells) -> elements
                        instanceof Elements.Combining combining
                ? combining.function().combine(List.of(input.cube().group(cells)))
                : Option.of(members(input.over(cells), result, position, ((Elements.Members) elements).assignments()));
        if (elements instanceof Elements.Members) {
            // A hierarchy's promise is checked even if no cell climbs it.
            Option<List<Object>> unused = element.apply(keys.map(key -> null), List.empty());
        }
        return groups.toList()
                .flatMap(group -> element.apply(group._1(), group._2()).map(group._1()::appendAll));
    }

    static List<Object> members(ReferenceScope group, Heading result, List<Object> position, List<Assignment> members) {
        return values(meanings(group, result, position, members));
    }

    private static List<Object> values(List<Meaning> constants) {
        return constants.map(member -> member.in(List.empty()));
    }

    static List<Meaning> meanings(
            ReferenceScope group, Heading result, List<Object> position, List<Assignment> members) {
        return meanings(
                group,
                result,
                position,
                members,
                List.empty(),
                (expression, earlier) ->
                        Folds.aggregate(seeing(group, earlier), (UnresolvedExpression.Aggregation) expression));
    }

    /** Inside an aggregate a name is an input column or, failing that, an earlier member. */
    static ReferenceScope seeing(ReferenceScope group, Map<String, Meaning> earlier) {
        return new ReferenceScope(
                group.cube(), group.cells(), group.names().merge(earlier), group.outer(), group.trace());
    }

    /**
     * One element. Outside an aggregate a name is a key or an earlier member.
     *
     * @param columns those of a join's sides, which come before a name that matches only when case is ignored
     * @param others gives any other expression, from the earlier members
     */
    static List<Object> members(
            ReferenceScope group,
            Heading result,
            List<Object> position,
            List<Assignment> members,
            List<String> columns,
            BiFunction<UnresolvedExpression, Map<String, Meaning>, Meaning> others) {
        return values(meanings(group, result, position, members, columns, others));
    }

    private static List<Meaning> meanings(
            ReferenceScope group,
            Heading result,
            List<Object> position,
            List<Assignment> members,
            List<String> columns,
            BiFunction<UnresolvedExpression, Map<String, Meaning>, Meaning> others) {
        Map<String, Meaning> keys = result.dimensions()
                .zip(position)
                .toMap(
                        key -> key._1().name(),
                        key -> Meaning.constant(key._1().type(), key._2()).ordered(Orders.of(key._1())));
        List<Object> here = List.empty();
        Map<String, Meaning> all = members.foldLeft(HashMap.empty(), (earlier, member) -> {
            Map<String, Meaning> own = earlier.merge(keys);
            Map<String, Meaning> exact = columns.filter(
                            column -> !own.containsKey(column) && own.keySet().exists(column::equalsIgnoreCase))
                    .toMap(column -> column, column -> others.apply(UnresolvedExpression.Name.of(column), earlier));
            ReferenceScope scope = new ReferenceScope(
                    Relation.of(result, List.empty()),
                    List.of(here),
                    own.merge(exact),
                    expression -> others.apply(expression, earlier),
                    group.trace());
            Meaning value = Shapes.assigned(scope, member.name(), member.expression());
            return earlier.put(
                    member.name().text(),
                    Meaning.constant(value.type(), value.in(here)).ordered(value.order()));
        });
        return members.map(member -> all.get(member.name().text()).get());
    }
}
