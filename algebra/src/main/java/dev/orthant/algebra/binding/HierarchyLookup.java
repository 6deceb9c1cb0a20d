package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.ViolationMessage;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Operands;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** A level of a hierarchy is a left join with the distinct pairs of two of its levels, so no fact is lost. */
final class HierarchyLookup {
    private HierarchyLookup() {}

    /** Where a lookup starts: a level that is a column of the cube, or whose value an expression gives. */
    record Start(int level, TypedExpression value, Totals totals) {
        boolean mayBeAll() {
            return totals != Totals.NEVER;
        }
    }

    static TypedExpression level(CellScope scope, UnresolvedExpression.Level level, Option<TypedExpression> given) {
        List<Start> starts = starts(scope, level, given);
        if (starts.exists(start -> level.hierarchy().hasMany(start.level(), level.index()))) {
            throw ErrorCode.INVALID_LEVEL.error(
                    "A value may have many parents at the level " + Spelling.quoted(level.name())
                            + ", so that level stands only as a whole key of `by`, `merge` or `join`.");
        }
        if (starts.size() == 1 && starts.head().level() == level.index()) {
            return starts.head().value();
        }
        List<TypedExpression> branches = starts.flatMap(start -> {
            TypedExpression found = ancestor(scope.hidden, level, start);
            Option<TypedExpression> known = Expressions.column(start.value())
                    .filter(name -> start.mayBeAll())
                    .map(name -> Expressions.not(scope.heading.dimension(name).isAll()));
            return known.toList().append(found);
        });
        return branches.size() == 1 ? branches.head() : Signatures.call(Scalar.CASE, branches);
    }

    /** The levels to start from, finest first: a cell uses the first of them that is not ALL in it. */
    static List<Start> starts(CellScope scope, UnresolvedExpression.Level level, Option<TypedExpression> given) {
        HierarchyDefinition hierarchy = level.hierarchy();
        if (given.isDefined()) {
            if (Expressions.contains(given.get(), TypedExpression.Aggregate.class::isInstance)) {
                throw ErrorCode.INVALID_LEVEL.error(
                        "Inside an aggregate, a level cannot start from another aggregate.");
            }
            return List.of(new Start(0, given.get(), Totals.NEVER));
        }
        List<Start> starts = List.empty();
        Option<Start> allTotals = Option.none();
        for (int index = 0; index <= level.index() && starts.forAll(Start::mayBeAll); index++) {
            for (String name : Name.of(hierarchy.name(index)).findIn(scope.names())) {
                Totals totals = scope.heading.isDimension(name)
                        ? scope.heading.dimension(name).totals()
                        : Totals.NEVER;
                if (totals == Totals.ALWAYS) {
                    allTotals = Option.of(new Start(index, scope.definition(name), totals));
                } else {
                    starts = starts.append(new Start(index, scope.read(name), totals));
                }
            }
        }
        if (starts.isEmpty() && allTotals.isEmpty()) {
            String spelt = Spelling.escaped(Spelling.name(hierarchy.name()) + "." + Spelling.name(level.name()));
            throw ErrorCode.INVALID_LEVEL.error(
                    "`" + spelt + "` starts from a column named like that level or a finer one ("
                            + Names.list(List.rangeClosed(0, level.index()).map(hierarchy::name))
                            + "), and there is none here.",
                    "Say where to start, as in " + spelt + "(column).");
        }
        allTotals
                .filter(unused -> scope.used().isEmpty())
                .forEach(start -> Expressions.column(start.value()).forEach(scope::read));
        return starts.isEmpty() ? allTotals.toList() : starts;
    }

    private static TypedExpression ancestor(HiddenColumns hidden, UnresolvedExpression.Level level, Start start) {
        HierarchyDefinition hierarchy = level.hierarchy();
        if (start.level() == level.index()) {
            return start.value();
        }
        if (hierarchy.source().isEmpty()) {
            return List.rangeClosed(start.level() + 1, level.index())
                    .foldLeft(
                            start.value(),
                            (below, index) -> Signatures.call(hierarchy.function(index), List.of(below)));
        }
        Attribute from = startColumn(hierarchy, start);
        Attribute to = column(hierarchy, level.index());
        String column = hidden.column(from.name(), start.value());
        return hidden.add(List.of(hierarchy, start, level.index()), level.name(), to.type(), (plan, name) -> {
            Plan pairs = checkParents(
                    hierarchy, start.level(), level.index(), pairs(hierarchy, start.level(), level.index()));
            Plan parents = Project.select(Declare.of(pairs, List.of(from.name())), List.of(to.kept()));
            // The join drops the key, so it may have any name but the new member's.
            String key = name.equals(from.name()) ? to.name() : from.name();
            Plan named = name.equals(to.name())
                    ? parents
                    : Rename.of(parents, LinkedHashMap.of(from.name(), key, to.name(), name));
            return JoinKeyCoercion.lookUp(plan, named, List.of(new Match(column, key)));
        });
    }

    /** The source's column for the level to start from, which must compare with the start's value. */
    static Attribute startColumn(HierarchyDefinition hierarchy, Start start) {
        Attribute from = column(hierarchy, start.level());
        if (Types.common(from.type(), start.value().type()).isEmpty()) {
            String message = "The level " + Spelling.quoted(from.name()) + " of " + Spelling.quoted(hierarchy.name())
                    + " is " + from.type().kind() + ", but " + Operands.describe(start.value()) + ".";
            throw Operands.refused(start.value(), message);
        }
        return from;
    }

    static Attribute column(HierarchyDefinition hierarchy, int level) {
        return NameResolver.column(hierarchy.source().get().plan().heading(), Name.of(hierarchy.name(level)));
    }

    private static Plan pairs(HierarchyDefinition hierarchy, int from, int to) {
        List<NamedExpression> keys =
                List.of(from, to).map(level -> column(hierarchy, level).kept());
        return Merge.of(hierarchy.source().get().plan(), keys, List.empty());
    }

    /** The plan, with a check of each level between these two that is declared to have one parent per value. */
    static Plan checkParents(HierarchyDefinition hierarchy, int from, int to, Plan plan) {
        Plan checked = plan;
        for (int level = from; level < to; level++) {
            if (!hierarchy.hasMany(level, level + 1)) {
                checked = oneParent(hierarchy, level, level + 1, level > from, checked);
            }
        }
        // The checks above skip a null in a middle level, so the two ends are checked against each other too.
        return to > from + 1 && !hierarchy.hasMany(from, to) ? oneParent(hierarchy, from, to, false, checked) : checked;
    }

    private static Plan oneParent(HierarchyDefinition hierarchy, int from, int to, boolean skipNull, Plan plan) {
        TypedExpression.Reference child = column(hierarchy, from).reference();
        Plan pairs = pairs(hierarchy, from, to);
        Plan duplicates = JoinKeyCoercion.duplicates(
                skipNull ? Filter.of(pairs, Expressions.isNotNull(child)) : pairs, List.of(NamedExpression.of(child)));
        ViolationMessage message = ViolationMessage.of(
                        "one " + Spelling.name(hierarchy.name(to)) + " for each " + Spelling.name(hierarchy.name(from)))
                .text("In the hierarchy " + Spelling.quoted(hierarchy.name()) + ", the "
                        + Spelling.quoted(hierarchy.name(from)) + " ")
                .value(child.name())
                .text(" has ")
                .value(duplicates.heading().members().head().name())
                .text(" parents at the level " + Spelling.quoted(hierarchy.name(to))
                        + ", but `->` promises one. Mend the data, or allow many with `->>`.");
        return Check.of(plan, duplicates, message);
    }
}
