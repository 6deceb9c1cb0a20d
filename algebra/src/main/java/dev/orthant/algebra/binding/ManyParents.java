package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Spread;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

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
    /** The key that this expression is, if it is such a level. */
    static Option<ManyParents> of(StepChecks checks, CellScope scope, UnresolvedExpression.Level level) {
        HierarchyDefinition hierarchy = level.hierarchy();
        if (!hierarchy.hasMany(0, level.index())) {
            return Option.none();
        }
        List<HierarchyLookup.Start> starts =
                HierarchyLookup.starts(scope, level, level.start().map(scope::bind));
        HierarchyLookup.Start start = starts.head();
        if (!hierarchy.hasMany(start.level(), level.index())) {
            return Option.none();
        }
        if (starts.size() > 1) {
            checks.mixedTotals(
                    scope.heading.dimension(Expressions.column(start.value()).get()));
        }
        Type type;
        if (hierarchy.source().isDefined()) {
            HierarchyLookup.startColumn(hierarchy, start);
            type = HierarchyLookup.column(hierarchy, level.index()).type();
        } else {
            Signatures.call(function(hierarchy, start.level() + 1), List.of(start.value()));
            type = function(hierarchy, level.index()).result();
        }
        String column = scope.draft.column(hierarchy.name(start.level()), start.value());
        TypedExpression.Reference parent = scope.draft.add(
                List.of("parents", hierarchy, column, level.index()), level.name(), type, (plan, name) -> plan);
        return Option.of(new ManyParents(hierarchy, start.level(), column, level.index(), parent));
    }

    private static JavaFunction function(HierarchyDefinition hierarchy, int level) {
        return hierarchy.rungs().get(level).function().get();
    }

    /** Whether each value of this key has one value of the other, a higher level in the same row. */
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
        List<NamedExpression> keys = together.map(key -> new NamedExpression(
                        key.parent.name(),
                        HierarchyLookup.column(hierarchy, key.level).reference()))
                .prepend(new NamedExpression(
                        from, HierarchyLookup.column(hierarchy, start).reference()));
        return HierarchyLookup.promised(
                hierarchy, start, top, Merge.of(hierarchy.source().get().plan(), keys, List.empty()));
    }

    private Plan computed(Plan cells, String from, List<ManyParents> together, int top) {
        TypedExpression.Reference origin = new TypedExpression.Reference(
                from, cells.heading().column(column).type());
        Plan rows = Merge.of(
                cells,
                List.of(new NamedExpression(from, cells.heading().column(column).reference())),
                List.empty());
        HiddenColumns names = new HiddenColumns(List.of(from));
        List<TypedExpression> values = List.of(origin);
        for (int index = start + 1; index <= top; index++) {
            TypedExpression value = Signatures.call(function(hierarchy, index), List.of(values.last()));
            if (hierarchy.rungs().get(index).many()) {
                String name = names.fresh(hierarchy.name(index));
                rows = Spread.of(
                        rows, name, function(hierarchy, index), value.children().head());
                value = new TypedExpression.Reference(name, value.type());
            }
            values = values.append(value);
        }
        List<TypedExpression> levels = values;
        return Merge.of(
                rows,
                together.map(key -> new NamedExpression(key.parent.name(), levels.get(key.level - start)))
                        .prepend(NamedExpression.of(origin)),
                List.empty());
    }
}
