package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.streaming.RangePruning;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;

/** Where the cells that pass a condition may lie. It is a box only in the simplest case: any buckets of each axis. */
@FunctionalInterface
interface QueryBox {
    QueryBox EVERYWHERE = (lows, highs) -> true;

    /** Whether a cell between these buckets, inclusive, may pass. */
    boolean meets(int[] lows, int[] highs);

    static QueryBox of(TypedExpression condition, java.util.List<Axis> axes) {
        List<String> read = Expressions.columns(condition);
        for (int axis = 0; axis < axes.size(); axis++) {
            if (read.equals(List.of(axes.get(axis).column.name()))) {
                return along(axis, buckets(axes.get(axis), condition));
            }
        }
        if (Expressions.isCall(condition, Scalar.OR)) {
            List<QueryBox> boxes = condition.children().map(operand -> of(operand, axes));
            return (lows, highs) -> boxes.exists(box -> box.meets(lows, highs));
        } else if (read.size() > 1 && Expressions.isCall(condition, Scalar.AND)) {
            // The conjuncts on one column go together: a region may meet both ends of a range, and yet not the range.
            QueryBox[] boxes = Expressions.conjuncts(condition)
                    .groupBy(Expressions::columns)
                    .toList()
                    .flatMap(group -> group._1().size() == 1 ? List.of(Expressions.and(group._2())) : group._2())
                    .map(operand -> of(operand, axes))
                    .toJavaArray(QueryBox[]::new);
            return (lows, highs) -> {
                for (QueryBox box : boxes) {
                    if (!box.meets(lows, highs)) {
                        return false;
                    }
                }
                return true;
            };
        }
        return condition instanceof TypedExpression.Literal && !condition.equals(Expressions.TRUE)
                ? (lows, highs) -> false
                : EVERYWHERE;
    }

    /** The buckets that a condition on the axis's column may hold in. A bucket of one value is simply tested. */
    private static boolean[] buckets(Axis axis, TypedExpression condition) {
        Table least = axis.ends(false);
        RangePruning pruning = new RangePruning(least, axis.exact ? least : axis.ends(true));
        boolean[] reached = pruning.atStart(condition);
        if (!axis.exact) {
            System.arraycopy(pruning.within(condition), 0, reached, 0, axis.ranges());
        }
        return reached;
    }

    private static QueryBox along(int axis, boolean[] reached) {
        int[] before = new int[reached.length + 1];
        for (int bucket = 0; bucket < reached.length; bucket++) {
            before[bucket + 1] = before[bucket] + (reached[bucket] ? 1 : 0);
        }
        return (lows, highs) -> before[highs[axis] + 1] > before[lows[axis]];
    }
}
