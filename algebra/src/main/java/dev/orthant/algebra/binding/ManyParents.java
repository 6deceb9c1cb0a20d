package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.HierarchyLookup.Start;
import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Spread;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.IntFunction;

/**
 * A key at a level where a value may have many parents. The cells are left-joined with the distinct rows of the start
 * and of those levels that one granularity has, so a cell counts once under each parent and once in any total.
 *
 * @param start the level to start from
 * @param column the input column that holds that level's values
 * @param parent the hidden dimension that the join adds
 */
record ManyParents(
        HierarchyDefinition hierarchy, int start, String column, int level, TypedExpression.Reference parent) {
    /** The key for this level, if a value may have many parents there. */
    static Option<ManyParents> of(StepChecks checks, CellScope scope, UnresolvedExpression.Level level) {
        HierarchyDefinition hierarchy = level.hierarchy();
        if (!hierarchy.hasMany(0, level.index())) {
            return Option.none();
        }
        List<Start> starts = HierarchyLookup.starts(scope, level, level.start().map(scope::bind));
        Start start = starts.head();
        if (!hierarchy.hasMany(start.level(), level.index())) {
            return Option.none();
        }
        if (starts.size() > 1) {
            checks.mixedTotals(
                    scope.heading.dimension(Expressions.column(start.value()).get()));
        }
        Attribute result = result(hierarchy, start, level.index());
        TypedExpression value =
                climbsAtOnce(hierarchy, start.level()) ? Signatures.cast(start.value(), result.type()) : start.value();
        String column = scope.hidden.column(hierarchy.name(start.level()), value);
        TypedExpression.Reference parent = scope.hidden.add(
                List.of("parents", hierarchy, column, level.index()),
                level.name(),
                result.type(),
                (plan, name) -> plan);
        return Option.of(new ManyParents(
                hierarchy, start.level(), column, level.index(), scope.hidden.ordered(parent, result.order())));
    }

    /** Checks the start's type, and gives the type and the order of the level. */
    private static Attribute result(HierarchyDefinition hierarchy, Start start, int level) {
        if (hierarchy.source().isEmpty()) {
            Signatures.call(hierarchy.function(start.level() + 1), List.of(start.value()));
            return new Attribute(
                    hierarchy.name(level), hierarchy.function(level).result());
        }
        HierarchyLookup.startColumn(hierarchy, start);
        return hierarchy.hasAncestors(level)
                ? new Ancestors(hierarchy, level)
                        .column(
                                climbsAtOnce(hierarchy, start.level())
                                        ? start.value().type()
                                        : Type.NULL)
                : HierarchyLookup.column(hierarchy, level);
    }

    /** Whether the start is the child of a parent-and-child link, so that the cells' own values are climbed from. */
    private static boolean climbsAtOnce(HierarchyDefinition hierarchy, int start) {
        return hierarchy.hasAncestors(start + 1);
    }

    /** Whether a cell has one value of the other key, a higher level in the same row, for each of its values of this one. */
    boolean determines(ManyParents other) {
        return path().equals(other.path()) && level < other.level && !hierarchy.hasMany(level, other.level);
    }

    private List<Object> path() {
        return List.of(hierarchy, start, column);
    }

    /** The cells, each repeated for the parents that it has at these keys. */
    static Plan spread(Plan cells, List<ManyParents> keys) {
        return keys.distinct().groupBy(ManyParents::path).values().foldLeft(cells, (plan, together) -> {
            ManyParents first = together.head();
            if (climbsAtOnce(first.hierarchy, first.start)) {
                return new Ancestors(first.hierarchy, first.level).spread(plan, first.column, first.parent.name());
            }
            HiddenColumns names =
                    new HiddenColumns(plan.heading().names().appendAll(keys.map(key -> key.parent.name())));
            String from = names.fresh(first.hierarchy.name(first.start));
            int top = together.map(ManyParents::level).max().get();
            Plan rows = first.hierarchy.source().isDefined()
                    ? first.listed(from, together, top)
                    : first.computed(plan, from, together, top);
            return JoinKeyCoercion.lookUp(plan, rows, List.of(new Match(first.column, from)));
        });
    }

    private Plan listed(String from, List<ManyParents> together, int top) {
        Plan rows = hierarchy.source().get().plan();
        List<TypedExpression> values = List.rangeClosed(0, top)
                .map(index -> HierarchyLookup.column(hierarchy, index).reference());
        if (hierarchy.hasAncestors(top)) {
            Ancestors ancestors = new Ancestors(hierarchy, top);
            Type type = ancestors.column(Type.NULL).type();
            HiddenColumns hidden = new HiddenColumns(rows.heading());
            String child = hidden.column(hierarchy.name(top - 1), Signatures.cast(values.get(top - 1), type));
            String ancestor = hidden.fresh(hierarchy.name(top));
            rows = ancestors.spread(hidden.over(rows), child, ancestor);
            values = values.update(top, new TypedExpression.Reference(ancestor, type));
        }
        return HierarchyLookup.checkParents(hierarchy, start, top, distinct(rows, from, together, values::get));
    }

    private Plan computed(Plan cells, String from, List<ManyParents> together, int top) {
        Attribute child = cells.heading().column(column);
        Plan rows = Merge.of(cells, List.of(new NamedExpression(from, child.reference())), List.empty());
        HiddenColumns names = new HiddenColumns(List.of(from));
        List<TypedExpression> values = List.of(child.withName(from).reference());
        for (int index = start + 1; index <= top; index++) {
            TypedExpression value = Signatures.call(hierarchy.function(index), List.of(values.last()));
            if (hierarchy.rungs().get(index).many()) {
                String name = names.fresh(hierarchy.name(index));
                rows = Spread.of(
                        rows, name, hierarchy.function(index), value.children().head());
                value = new TypedExpression.Reference(name, value.type());
            }
            values = values.append(value);
        }
        List<TypedExpression> levels = values;
        return distinct(rows, from, together, index -> levels.get(index - start));
    }

    /** The distinct rows of the start, named {@code from}, and of these keys, given the value at each level. */
    private Plan distinct(Plan rows, String from, List<ManyParents> keys, IntFunction<TypedExpression> value) {
        List<NamedExpression> parents = keys.map(key -> new NamedExpression(key.parent.name(), value.apply(key.level)));
        return Merge.of(rows, parents.prepend(new NamedExpression(from, value.apply(start))), List.empty());
    }
}
