package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.optimizer.ColumnDefinitions;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Collection;
import java.util.function.Predicate;

/**
 * A join of a cube with an aggregate of itself, or with one cell of each of its partitions. A window function does the
 * same in one pass, and needs no null-safe test.
 *
 * @param base the cube that both sides are made from
 * @param kept each column of the left side, as an expression over the base
 * @param members each member of the right side, as an aggregate over a partition of the base
 */
record SelfJoin(Plan base, List<NamedExpression> kept, List<TypedExpression> partition, List<NamedExpression> members) {
    /** Expressions are substituted into one another on the way down, so the search stays short. */
    private static final int FARTHEST = 5;

    static Option<SelfJoin> of(Join join) {
        if (!join.isLookup()) {
            return Option.none();
        }
        for (Lineage left : Lineage.of(join.left()).filter(Lineage::keepsAllCells)) {
            if (join.right() instanceof Merge groups
                    && !groups.hasTotals()
                    && groups.aggregates().forAll(SelfJoin::fitsWindow)) {
                ColumnDefinitions keys = ColumnDefinitions.ofKeys(groups, groups.granularities());
                for (Lineage right : Lineage.of(groups.input()).filter(Lineage::keepsAllCells)) {
                    if (agree(join, left, right, keys.over(right.columns))) {
                        return found(join, left, groups.members().map(member -> member.map(right.columns::substitute)));
                    }
                }
            }
            for (Lineage right : Lineage.of(join.right())) {
                if (join.kind() == Join.Kind.LEFT && agree(join, left, right, right.columns)) {
                    List<String> members = join.right().heading().memberNames();
                    return found(join, left, members.map(right::onlyValue));
                }
            }
        }
        return Option.none();
    }

    private static boolean fitsWindow(TypedExpression.Aggregate aggregate) {
        return AggregateSql.fitsWindow(aggregate)
                && !Expressions.contains(aggregate, TypedExpression.ResultDimension.class::isInstance);
    }

    private static boolean agree(Join join, Lineage left, Lineage right, ColumnDefinitions keys) {
        Predicate<Match> same =
                match -> left.plain(left.columns.get(match.column())).equals(left.plain(keys.get(match.dimension())));
        return Identity.same(left.base, right.base) && join.on().forAll(same);
    }

    private static Option<SelfJoin> found(Join join, Lineage left, List<NamedExpression> members) {
        List<String> names = join.left().heading().names();
        List<NamedExpression> kept = names.map(name -> new NamedExpression(name, left.columns.get(name)));
        return Option.of(
                new SelfJoin(left.base, kept, join.on().map(match -> left.columns.get(match.column())), members));
    }

    /** A node's columns as expressions over a node below it, whose cells it keeps where they pass a filter. */
    private record Lineage(Plan base, ColumnDefinitions columns, TypedExpression filter) {
        static List<Lineage> of(Plan plan) {
            Lineage own = new Lineage(plan, new ColumnDefinitions(plan.heading().identity()), Expressions.TRUE);
            return own.andBelow(FARTHEST);
        }

        private List<Lineage> andBelow(int steps) {
            Option<Lineage> lower = steps == 0 ? Option.none() : down();
            return lower.isEmpty()
                    ? List.of(this)
                    : lower.get().andBelow(steps - 1).prepend(this);
        }

        private Option<Lineage> down() {
            boolean simple = base instanceof Selection
                    || base instanceof Project
                    || base instanceof Rename
                    || base instanceof Destroy;
            if (!simple || !(base instanceof Unary node) || !node.isCellwise(0)) {
                return Option.none();
            }
            ColumnDefinitions step = ColumnDefinitions.of(node);
            TypedExpression condition = node instanceof Selection selection ? selection.condition() : Expressions.TRUE;
            Lineage lower = new Lineage(
                    node.input(), columns.over(step), Expressions.and(List.of(condition, step.substitute(filter))));
            Collection<TypedExpression> expressions =
                    lower.columns.expressions().values();
            return Option.when(expressions.stream().allMatch(each -> size(each) <= WithClause.LARGEST_REPEATED), lower);
        }

        private static int size(TypedExpression expression) {
            return expression.children().foldLeft(1, (sum, child) -> sum + size(child));
        }

        boolean keepsAllCells() {
            return filter.equals(Expressions.TRUE);
        }

        /** A member's value in the one cell of a partition that passes the filter, as an aggregate. */
        NamedExpression onlyValue(String member) {
            return new NamedExpression(
                    member, Signatures.aggregate(BuiltInAggregate.MAX, List.of(columns.get(member)), filter));
        }

        /** A dimension that is never ALL has the same values as a member that copies it. */
        TypedExpression plain(TypedExpression expression) {
            return expression instanceof TypedExpression.Coordinate coordinate
                            && base.heading().dimension(coordinate.name()).totals() == Totals.NEVER
                    ? new TypedExpression.Reference(coordinate.name(), coordinate.type())
                    : expression;
        }
    }
}
