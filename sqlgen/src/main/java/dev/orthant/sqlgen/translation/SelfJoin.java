package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Restrict;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * A join of a cube with an aggregate of itself, or with one cell of each of its partitions. A window function says the
 * same in one pass, and needs no null-safe test.
 *
 * @param base the cube that both sides are made from
 * @param kept each column of the left side, as an expression over the base
 * @param members each member of the right side, as an aggregate over a partition of the base
 */
record SelfJoin(
        Plan base, Map<String, TypedExpression> kept, List<TypedExpression> partition, List<NamedExpression> members) {
    /** Expressions are written into one another on the way down, so the search stays short. */
    private static final int FARTHEST = 5;

    static Option<SelfJoin> of(Join join) {
        if (join.kind() == Join.Kind.FULL || !join.unjoined().isEmpty()) {
            return Option.none();
        }
        Option<Merge> merge = Option.of(join.right())
                .filter(Merge.class::isInstance)
                .map(Merge.class::cast)
                .filter(groups -> !groups.hasTotals() && groups.aggregates().forAll(SelfJoin::fitsWindow));
        for (Lineage left : Lineage.of(join.left()).filter(each -> each.filter.equals(Expressions.TRUE))) {
            for (Merge groups : merge) {
                for (Lineage right : Lineage.of(groups.input()).filter(each -> each.filter.equals(Expressions.TRUE))) {
                    Map<String, TypedExpression> keys =
                            groups.keys().toMap(NamedExpression::name, key -> right.onBase(key.expression()));
                    if (agree(join, left, right, keys)) {
                        return found(join, left, groups.members().map(member -> member.map(right::onBase)));
                    }
                }
            }
            for (Lineage right : Lineage.of(join.right())) {
                if (join.kind() == Join.Kind.LEFT && agree(join, left, right, right.columns)) {
                    return found(
                            join,
                            left,
                            join.right()
                                    .heading()
                                    .memberNames()
                                    .map(name -> new NamedExpression(
                                            name,
                                            AggregateSignatures.aggregate(
                                                    BuiltInAggregate.MAX,
                                                    List.of(right.columns
                                                            .get(name)
                                                            .get()),
                                                    right.filter))));
                }
            }
        }
        return Option.none();
    }

    private static boolean fitsWindow(TypedExpression.Aggregate aggregate) {
        return AggregateSql.fitsWindow(aggregate)
                && !Expressions.contains(aggregate, TypedExpression.ResultDimension.class::isInstance);
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean agree(Join join, Lineage left, Lineage right, Map<String, TypedExpression> keys) {
        return left.base == right.base
                && join.on()
                        .forAll(match -> left.plain(
                                        left.columns.get(match.column()).get())
                                .equals(left.plain(keys.get(match.dimension()).get())));
    }

    private static Option<SelfJoin> found(Join join, Lineage left, List<NamedExpression> members) {
        return Option.of(new SelfJoin(
                left.base,
                left.columns,
                join.on().map(match -> left.columns.get(match.column()).get()),
                members));
    }

    /** A node's columns as expressions over a node below it, whose cells it keeps where they pass a filter. */
    private record Lineage(Plan base, Map<String, TypedExpression> columns, TypedExpression filter) {
        static List<Lineage> of(Plan plan) {
            List<Lineage> found = List.of(new Lineage(plan, own(plan), Expressions.TRUE));
            for (Option<Lineage> next = found.head().down();
                    next.isDefined() && found.size() <= FARTHEST;
                    next = next.get().down()) {
                found = found.append(next.get());
            }
            return found;
        }

        private static Map<String, TypedExpression> own(Plan plan) {
            Heading heading = plan.heading();
            return heading.columns()
                    .toLinkedMap(
                            Attribute::name,
                            column -> heading.isDimension(column.name()) ? column.coordinate() : column.reference());
        }

        private Option<Lineage> down() {
            if (!(base instanceof Unary node)) {
                return Option.none();
            }
            Map<String, TypedExpression> below = own(node.input());
            TypedExpression condition = Expressions.TRUE;
            if (node instanceof Project project) {
                below = project.members().foldLeft(below, (map, member) -> map.put(member.name(), member.expression()));
            } else if (node instanceof Rename rename) {
                below = below.mapKeys(rename::newName);
            } else if (node instanceof Filter kept) {
                condition = kept.condition();
            } else if (node instanceof Restrict kept) {
                condition = kept.condition();
            } else if (!(node instanceof Destroy destroy) || destroy.needsCheck()) {
                return Option.none();
            }
            Lineage step = new Lineage(node.input(), below, condition);
            Lineage lower = new Lineage(
                    node.input(),
                    columns.mapValues(step::onBase),
                    Expressions.and(List.of(condition, step.onBase(filter))));
            return Option.when(lower.columns.values().forAll(Lineage::isSmall), lower);
        }

        private static boolean isSmall(TypedExpression expression) {
            return size(expression) <= WithClause.LARGEST_REPEATED;
        }

        private static int size(TypedExpression expression) {
            return expression.children().foldLeft(1, (sum, child) -> sum + size(child));
        }

        TypedExpression onBase(TypedExpression expression) {
            return Expressions.replace(
                    expression,
                    part -> Expressions.column(part).map(name -> {
                        TypedExpression below = columns.get(name).get();
                        return part instanceof TypedExpression.Reference
                                        && below instanceof TypedExpression.Coordinate coordinate
                                ? new TypedExpression.Reference(coordinate.name(), coordinate.type())
                                : below;
                    }));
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
