package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Types;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.LinkedHashSet;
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
        List<Tuple2<Integer, String>> all = List.rangeClosed(
                        0, expression.index() - (expression.hierarchy().hasAncestors(expression.index()) ? 1 : 0))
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
        for (int parent = from + 1; parent <= level && hierarchy.source().isDefined(); parent++) {
            if (!hierarchy.hasMany(parent - 1, parent)) {
                // Above the start, a null is a gap in a path and not a value.
                boolean skipsNull = parent > from + 1;
                checkOneParent(rows(List.of(from, parent - 1, parent)).reject(row -> skipsNull && row.get(1) == null));
            }
        }
        if (from < level && hierarchy.source().isDefined() && !hierarchy.hasMany(from, level)) {
            checkOneParent(rows(List.of(from, level)));
        }
        if (from < level && hierarchy.hasAncestors(level)) {
            Map<Object, List<List<Object>>> links = links().groupBy(List::head);
            if (links().exists(link -> selfAndAbove(link.last(), links).contains(link.head()))) {
                throw new DataException("A value is above itself.");
            }
        }
    }

    /** @param paths distinct rows, each of which ends in a parent */
    private static void checkOneParent(List<List<Object>> paths) {
        if (paths.distinctBy(List::init).size() < paths.size()) {
            throw new DataException("A value has two parents.");
        }
    }

    /** Each child with its parent, without the roots. */
    private List<List<Object>> links() {
        return rows(List.of(level - 1, level))
                .map(link -> link.map(value -> scope.trace().widen(value, type())))
                .filter(link -> !link.contains(null) && !link.head().equals(link.last()));
    }

    /** @param links the links, by their children */
    private static List<Object> selfAndAbove(@Nullable Object value, Map<Object, List<List<Object>>> links) {
        LinkedHashSet<@Nullable Object> found = new LinkedHashSet<>();
        for (List<Object> next = List.of(value); !next.isEmpty(); ) {
            next = next.distinct().reject(found::contains);
            next.forEach(found::add);
            next = next.flatMap(child -> links.getOrElse(child, List.empty())).map(List::last);
        }
        return List.ofAll(found);
    }

    /** The paths to the level below {@code ->*}, each continued to the value there and to each one above it. */
    private Function<Object, List<List<Object>>> ancestors(int from, Type given, List<Integer> levels) {
        Function<Object, List<List<Object>>> below = from == level - 1
                ? value -> List.of(levels.map(unused -> value))
                : listed(from, given, levels.map(index -> Math.min(index, level - 1)));
        Map<Object, List<List<Object>>> links = links().groupBy(List::head);
        return value -> below.apply(value)
                .flatMap(path -> selfAndAbove(scope.trace().widen(path.get(levels.indexOf(level)), type()), links)
                        .map(ancestor -> path.zipWith(levels, (own, index) -> index == level ? ancestor : own)))
                .distinct();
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
        List<Type> children = starts.filter(start -> start._1() < level && hierarchy.hasAncestors(level))
                .flatMap(start -> List.of(
                        type(level - 1), start._1() == level - 1 ? start._2().type() : Type.NULL));
        return starts.map(start -> start._1() == level ? start._2().type() : type(level))
                .appendAll(children)
                .reduce((first, second) -> Types.common(first, second).orElseThrow());
    }

    /** For a level with one parent. */
    Meaning meaning() {
        Function<List<Object>, List<List<Object>>> paths = paths(List.of(level));
        Type type = type();
        return new Meaning(
                type,
                cell -> scope.trace().widen(paths.apply(cell).single().single(), type),
                starts.flatMap(this::order).headOption());
    }

    private Option<ColumnOrder.Listed> order(Tuple2<Integer, Meaning> start) {
        Option<ColumnOrder.Listed> own = start._2().order().filter(unused -> start._1() == level);
        return own.orElse(hierarchy
                .source()
                .flatMap(source -> ReferenceScope.of(scope.trace().cube(source), scope.trace())
                        .bind(UnresolvedExpression.Name.of(hierarchy.name(level)))
                        .order()));
    }

    /** For each cell, the distinct combinations that it has at these levels, none of them above this one. */
    Function<List<Object>, List<List<Object>>> paths(List<Integer> levels) {
        Map<Integer, Function<Object, List<List<Object>>>> above = starts.toMap(
                Tuple2::_1,
                start -> start._1() == level
                        ? value -> List.of(levels.map(unused -> value))
                        : hierarchy.hasAncestors(level)
                                ? ancestors(start._1(), start._2().type(), levels)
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
