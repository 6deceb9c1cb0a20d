package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Types;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A level of a hierarchy, found by following each path up from a cell's value. */
final class Climb {
    private final ReferenceScope scope;
    private final HierarchyDefinition hierarchy;
    private final int level;

    /** The levels that a cell may start from, finest first, each with the cell's value there. */
    private final List<Tuple2<Integer, Meaning>> starts;

    Climb(ReferenceScope scope, UnresolvedExpression.Level expression) {
        this.scope = scope;
        hierarchy = expression.hierarchy();
        level = expression.index();
        starts = expression.start().isDefined()
                ? List.of(Tuple.of(0, scope.bind(expression.start().get())))
                : columns(scope, expression)
                        .map(start -> start.map2(name -> scope.names().get(name).get()));
        // An engine may compute the start in every cell, whether or not the level is read there.
        expression.start().forEach(unused -> scope.cells().forEach(starts.head()._2()::in));
        starts.forEach(start -> checkPromises(start._1()));
    }

    /** The columns that are levels up to this one, and that the schema lets a cell start from. */
    static List<Tuple2<Integer, String>> columns(ReferenceScope scope, UnresolvedExpression.Level expression) {
        Function<Tuple2<Integer, String>, Totals> totals = start -> scope.cube()
                .heading()
                .dimensions()
                .find(dimension -> dimension.name().equals(start._2()))
                .map(Attribute::totals)
                .getOrElse(Totals.NEVER);
        List<Tuple2<Integer, String>> all = List.rangeClosed(0, expression.index())
                .flatMap(index -> scope.find(expression.hierarchy().name(index)).map(name -> Tuple.of(index, name)));
        List<Tuple2<Integer, String>> valued = all.filter(start -> totals.apply(start) != Totals.ALWAYS);
        return valued.isEmpty()
                ? all.takeRight(1)
                : valued.splitAtInclusive(start -> totals.apply(start) == Totals.NEVER)
                        ._1();
    }

    /** The source's values at these levels, row by row. */
    private List<List<Object>> rows(List<Integer> levels) {
        ReferenceScope source =
                ReferenceScope.of(scope.trace().cube(hierarchy.source().get()), scope.trace());
        List<Meaning> columns = levels.map(index -> source.bind(UnresolvedExpression.Name.of(hierarchy.name(index))));
        return source.cells().map(row -> columns.map(column -> column.in(row))).distinct();
    }

    private void checkPromises(int from) {
        for (int child = from; child < level && hierarchy.source().isDefined(); child++) {
            checkOneParent(child, child + 1, child == from);
            checkOneParent(from, child + 1 == level ? level : from + 1, true);
        }
    }

    /** Above the start, a null is a gap in a path and not a value. */
    private void checkOneParent(int child, int parent, boolean withNull) {
        if (!hierarchy.hasMany(child, parent)) {
            List<Object> children =
                    rows(List.of(child, parent)).map(List::head).filter(value -> withNull || value != null);
            if (children.distinct().size() < children.size()) {
                throw new DataException("A value has two parents at the level " + hierarchy.name(parent) + ".");
            }
        }
    }

    private Type type(int index) {
        return hierarchy.source().isDefined()
                ? hierarchy
                        .source()
                        .get()
                        .bound()
                        .heading()
                        .column(Names.match(
                                        hierarchy.name(index),
                                        hierarchy
                                                .source()
                                                .get()
                                                .bound()
                                                .heading()
                                                .names())
                                .orElseThrow())
                        .type()
                : hierarchy.rungs().get(index).function().get().result();
    }

    Type type() {
        return starts.map(start -> start._1() == level ? start._2().type() : type(level))
                .reduce((first, second) -> Types.common(first, second).orElseThrow());
    }

    /** For a level with one parent. */
    Meaning meaning() {
        Function<List<Object>, List<List<Object>>> paths = paths(List.of(level));
        Type type = type();
        return new Meaning(
                type, cell -> scope.trace().widen(paths.apply(cell).single().single(), type));
    }

    /** For each cell, the distinct combinations that it has at these levels, none of them above this one. */
    Function<List<Object>, List<List<Object>>> paths(List<Integer> levels) {
        Map<Integer, Function<Object, List<List<Object>>>> above = starts.toMap(
                Tuple2::_1,
                start -> start._1() == level
                        ? value -> List.of(levels.map(unused -> value))
                        : hierarchy.source().isDefined()
                                ? listed(start._1(), start._2().type(), levels)
                                : value -> computed(start._1(), value)
                                        .map(path -> levels.map(index -> path.get(index - start._1())))
                                        .distinct());
        return cell -> {
            Tuple2<Integer, Meaning> start = starts.find(
                            each -> each._2().coordinate().apply(cell) != All.ALL)
                    .getOrElse(starts.last());
            Object value = start._2().coordinate().apply(cell);
            return value == All.ALL && start._1() < level
                    ? List.of(levels.map(unused -> null))
                    : above.get(start._1()).get().apply(value);
        };
    }

    private Function<Object, List<List<Object>>> listed(int from, Type given, List<Integer> levels) {
        Type listed = type(from);
        Map<Object, List<List<Object>>> rows =
                rows(levels.prepend(from)).groupBy(row -> Meaning.comparable(row.head(), listed, given));
        return value -> rows.get(Meaning.comparable(value, given, listed))
                .map(found -> found.map(List::tail))
                .getOrElse(List.of(levels.map(unused -> null)));
    }

    /** Each path from this value up to the level. */
    private List<List<Object>> computed(int from, @Nullable Object value) {
        if (from == level) {
            return List.of(List.of(value));
        }
        HierarchyDefinition.LevelDefinition rung = hierarchy.rungs().get(from + 1);
        JavaFunction function = rung.function().get();
        List<Object> parents = rung.many() ? function.callForMany(value) : List.of(function.call(new Object[] {value}));
        return parents.flatMap(parent -> computed(from + 1, parent)).map(path -> path.prepend(value));
    }
}
