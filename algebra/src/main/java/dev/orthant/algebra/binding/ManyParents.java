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
        Type type;
        if (hierarchy.source().isDefined()) {
            HierarchyLookup.startColumn(hierarchy, start);
            type = HierarchyLookup.column(hierarchy, level.index()).type();
        } else {
            Signatures.call(hierarchy.function(start.level() + 1), List.of(start.value()));
            type = hierarchy.function(level.index()).result();
        }
        String column = scope.hidden.column(hierarchy.name(start.level()), start.value());
        TypedExpression.Reference parent = scope.hidden.add(
                List.of("parents", hierarchy, column, level.index()), level.name(), type, (plan, name) -> plan);
        return Option.of(new ManyParents(hierarchy, start.level(), column, level.index(), parent));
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
        Plan source = hierarchy.source().get().plan();
        IntFunction<TypedExpression> value =
                index -> HierarchyLookup.column(hierarchy, index).reference();
        return HierarchyLookup.checkParents(hierarchy, start, top, distinct(source, from, together, value));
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
