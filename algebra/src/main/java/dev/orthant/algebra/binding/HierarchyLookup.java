package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.ColumnOrder;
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
            return ancestor(scope.hidden, level, starts.head());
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
        // A column of parents has not been climbed yet, so `->*` never starts at its own level.
        int last = hierarchy.hasAncestors(level.index()) ? level.index() - 1 : level.index();
        for (int index = 0; index <= last && starts.forAll(Start::mayBeAll); index++) {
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
                    "`" + spelt + "` starts from a column named like "
                            + (last == level.index() ? "that level or a finer one (" : "a finer level (")
                            + Names.list(List.rangeClosed(0, last).map(hierarchy::name)) + "), and there is none here.",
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
            return inOrderOfLevel(hidden, hierarchy, start);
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
        TypedExpression.Reference found =
                hidden.add(List.of(hierarchy, start, level.index()), level.name(), to.type(), (plan, name) -> {
                    Plan pairs = checkParents(
                            hierarchy,
                            start.level(),
                            level.index(),
                            paths(hierarchy, List.of(start.level(), level.index())));
                    Plan parents = Project.select(Declare.of(pairs, List.of(from.name())), List.of(to.kept()));
                    // The join drops the key, so it may have any name but the new member's.
                    String key = name.equals(from.name()) ? to.name() : from.name();
                    Plan named = name.equals(to.name())
                            ? parents
                            : Rename.of(parents, LinkedHashMap.of(from.name(), key, to.name(), name));
                    return JoinKeyCoercion.lookUp(plan, named, List.of(new Match(column, key)));
                });
        return hidden.ordered(found, to.order());
    }

    /** A column that is the level already needs no lookup, but takes the level's order if it has none. */
    private static TypedExpression inOrderOfLevel(HiddenColumns hidden, HierarchyDefinition hierarchy, Start start) {
        Option<ColumnOrder> order = hierarchy
                .source()
                .map(unused -> column(hierarchy, start.level()))
                .filter(listed ->
                        Types.common(listed.type(), start.value().type()).isPresent())
                .flatMap(Attribute::declaredOrder);
        if (order.isEmpty() || hidden.orderOf(start.value()).exists(ColumnOrder::isDeclared)) {
            return start.value();
        }
        return hidden.reordered(
                new TypedExpression.Reference(
                        hidden.column(hierarchy.name(start.level()), start.value()),
                        start.value().type()),
                order);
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

    /** The distinct rows of the source at these levels. */
    private static Plan paths(HierarchyDefinition hierarchy, List<Integer> levels) {
        return Merge.of(
                hierarchy.source().get().plan(),
                levels.map(level -> column(hierarchy, level).kept()),
                List.empty());
    }

    /**
     * The plan, with a check of each promise of one parent between these levels. It is checked for each value of the
     * start, so a name may stand under two parents as long as each value below it has one.
     */
    static Plan checkParents(HierarchyDefinition hierarchy, int from, int to, Plan plan) {
        Plan checked = plan;
        for (int level = from + 1; level <= to; level++) {
            if (!hierarchy.hasMany(level - 1, level)) {
                boolean direct = level == from + 1 || (level == to && !hierarchy.hasMany(from, to));
                checked = oneParent(hierarchy, from, Option.when(!direct, level - 1), level, checked);
            }
        }
        return checked;
    }

    /** @param through the level whose values tell the paths of one start apart; a null there is a gap, and is skipped */
    private static Plan oneParent(HierarchyDefinition hierarchy, int from, Option<Integer> through, int to, Plan plan) {
        List<Integer> below = through.toList().prepend(from);
        Plan paths = paths(hierarchy, below.append(to));
        for (int level : through) {
            paths = Filter.of(
                    paths, Expressions.isNotNull(column(hierarchy, level).reference()));
        }
        List<NamedExpression> children =
                below.map(level -> column(hierarchy, level).kept());
        Plan duplicates = JoinKeyCoercion.duplicates(paths, children);
        ViolationMessage message = ViolationMessage.of("one " + Spelling.name(hierarchy.name(to)) + " for each "
                        + below.map(level -> Spelling.name(hierarchy.name(level)))
                                .mkString(" and "))
                .text("In the hierarchy " + Spelling.quoted(hierarchy.name()) + ", the "
                        + Spelling.quoted(hierarchy.name(from)) + " ")
                .value(children.head().name())
                .text(" has ")
                .value(duplicates.heading().members().head().name())
                .text(" parents at the level " + Spelling.quoted(hierarchy.name(to)));
        for (int level : through) {
            message = message.text(" above the " + Spelling.quoted(hierarchy.name(level)) + " ")
                    .value(children.last().name());
        }
        return Check.of(
                plan, duplicates, message.text(", but `->` promises one. Mend the data, or allow many with `->>`."));
    }
}
