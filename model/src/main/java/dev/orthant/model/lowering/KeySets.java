package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Steps and conditions on granularities, each of which is the set of the keys that are not ALL. */
final class KeySets {
    private KeySets() {}

    /**
     * A {@code by} of rows that the model has joined, with just these granularities and the keys in this order. A key that no
     * granularity has is ALL throughout.
     */
    static Pipeline by(
            Pipeline rows, List<Assignment> keys, List<Set<String>> granularities, List<Assignment> members) {
        Set<String> apart = keys.filter(key ->
                        granularities.forAll(set -> set.contains(key.name().text())))
                .flatMap(key -> key.expression().bare() instanceof Name column ? List.of(column.text()) : List.empty())
                .toSet();
        Predicate<String> copied =
                column -> !apart.containsAll(rows.bound().fanOut().repeatsOf(column));
        return by(
                rows,
                keys,
                granularities,
                members.map(each -> new Assignment(each.name(), eachCopy(each.expression(), copied))),
                Steps::then);
    }

    /** The same for a table's own rows, of which the checks against double counting may know something. */
    static Pipeline checkedBy(
            Pipeline rows, List<Assignment> keys, List<Set<String>> granularities, List<Assignment> members) {
        return by(rows, keys, granularities, members, Binder::append);
    }

    /** The model means each copy that it makes to count, and this is how a query says so. */
    private static UnresolvedExpression eachCopy(UnresolvedExpression expression, Predicate<String> copied) {
        UnresolvedExpression inner = Syntax.map(expression, operand -> eachCopy(operand, copied));
        return inner.bare() instanceof Aggregation call
                        && call.function() == BuiltInAggregate.SUM
                        && call.arguments()
                                .exists(summed -> summed.bare() instanceof Name column && copied.test(column.text()))
                ? Syntax.with(
                        inner,
                        call.children().update(0, summed -> Syntax.call(Scalar.MULTIPLY, summed, Syntax.constant(1L))))
                : inner;
    }

    private static Pipeline by(
            Pipeline rows,
            List<Assignment> keys,
            List<Set<String>> granularities,
            List<Assignment> members,
            BiFunction<Pipeline, Step, Pipeline> append) {
        List<String> names = keys.map(key -> key.name().text());
        List<Set<String>> wanted = granularities.distinct().sortBy(set -> -set.size());
        // Dimensions come in the order of their first mention. The optimizer drops a granularity that is only there for
        // that.
        boolean inOrder =
                wanted.flatMap(set -> names.filter(set::contains)).distinct().equals(names);
        List<Set<String>> sets = inOrder ? wanted : wanted.prepend(names.toSet());
        List<KeyClause> clauses = sets.size() == 1
                ? keys.map(Steps::key)
                : List.of(new KeyClause.Compound(
                        KeyClause.Form.SETS,
                        sets.map(set -> new KeyClause.Compound(
                                KeyClause.Form.TOGETHER,
                                keys.filter(key -> set.contains(key.name().text()))
                                        .map(Steps::key)))));
        return keep(append.apply(rows, new Step.By(clauses, new Elements.Members(members))), wanted, sets);
    }

    /** The cells of some of the granularities that a cube has. */
    static Pipeline keep(Pipeline cube, List<Set<String>> wanted, List<Set<String>> present) {
        List<Set<String>> others = present.removeAll(wanted);
        if (others.isEmpty()) {
            return cube;
        }
        // A later step must see which keys are never ALL, even where the test could do without saying so.
        List<String> keys = Steps.dimensions(cube);
        List<UnresolvedExpression> never = keys.filter(
                        key -> wanted.forAll(set -> set.contains(key)) && others.exists(set -> !set.contains(key)))
                .map(key -> is(key, true));
        return Steps.where(
                cube, never.appendAll(Syntax.terms(test(keys, wanted, others))).distinct());
    }

    /** A short condition that is true in the first granularities, and false in the others. */
    static UnresolvedExpression test(List<String> keys, List<Set<String>> wanted, List<Set<String>> others) {
        List<UnresolvedExpression> terms = List.empty();
        List<Set<String>> left = others;
        List<String> agreed = keys.filter(
                key -> wanted.forAll(set -> set.contains(key) == wanted.head().contains(key)));
        for (String key : agreed) {
            boolean live = wanted.head().contains(key);
            if (left.exists(set -> set.contains(key) != live)) {
                terms = terms.append(is(key, live));
                left = left.filter(set -> set.contains(key) == live);
            }
        }
        if (left.isEmpty()) {
            return Syntax.and(terms);
        }
        String key = keys.removeAll(agreed).head();
        List<Set<String>> rest = left;
        List<UnresolvedExpression> ways = List.of(true, false)
                .map(live -> Syntax.and(Syntax.terms(test(
                                keys.remove(key),
                                wanted.filter(set -> set.contains(key) == live),
                                rest.filter(set -> set.contains(key) == live)))
                        .remove(Syntax.TRUE)
                        .prepend(is(key, live))));
        return Syntax.and(terms.append(new Apply(Scalar.OR, ways)));
    }

    static UnresolvedExpression is(String key, boolean live) {
        UnresolvedExpression isAll = Syntax.call(Scalar.IS_ALL, Syntax.name(key));
        return live ? Syntax.call(Scalar.NOT, isAll) : isAll;
    }
}
