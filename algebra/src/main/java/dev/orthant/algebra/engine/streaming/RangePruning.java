package dev.orthant.algebra.engine.streaming;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Finds the ranges of values that a condition may hold in, so that a source can skip the others. A range is judged by
 * its ends, where the condition compares a constant with an expression that is monotonic in the column.
 */
public final class RangePruning {
    private final int size;
    private final ExpressionExecutor least;
    private final ExpressionExecutor greatest;

    /** Each table has one end of each range. */
    public RangePruning(Table least, Table greatest) {
        Scheduler scheduler = new Scheduler(Runnable::run, 1);
        this.size = least.size();
        this.least = new ExpressionExecutor(scheduler, least);
        this.greatest = new ExpressionExecutor(scheduler, greatest);
    }

    /** Whether the condition may hold at the lower end of each range, which may be null or ALL. */
    public boolean[] atStart(TypedExpression condition) {
        return Expressions.callsJava(condition) ? filled(true) : passing(least, condition);
    }

    /** Whether the condition may hold anywhere in each range. It means nothing for one that ends in null or ALL. */
    public boolean[] within(TypedExpression condition) {
        return Expressions.callsJava(condition) ? filled(true) : ranges(condition, true);
    }

    private boolean[] filled(boolean value) {
        boolean[] all = new boolean[size];
        Arrays.fill(all, value);
        return all;
    }

    private boolean[] passing(ExpressionExecutor ends, TypedExpression condition) {
        try {
            boolean[] passed = filled(false);
            for (int range : ends.where(condition).table().rows()) {
                passed[range] = true;
            }
            return passed;
        } catch (DataException error) {
            // Only the filter sees the cells, so it decides whether the error is raised.
            return filled(true);
        }
    }

    /** The ranges in which the condition may have this value. */
    private boolean[] ranges(TypedExpression condition, boolean wanted) {
        if (!(condition instanceof TypedExpression.Call call)) {
            return filled(true);
        }
        Scalar function = call.function();
        TypedExpression first = call.arguments().head();
        TypedExpression last = call.arguments().last();
        List<TypedExpression> rest = call.arguments().tail();
        if (function == Scalar.NOT) {
            return ranges(first, !wanted);
        } else if (function == Scalar.AND || function == Scalar.OR) {
            boolean all = (function == Scalar.AND) == wanted;
            return call.arguments()
                    .foldLeft(filled(all), (reached, operand) -> join(reached, ranges(operand, wanted), all));
        } else if ((function == Scalar.IS_NULL || function == Scalar.IS_ALL)
                && Expressions.column(first).isDefined()) {
            return filled(!wanted);
        } else if (function == Scalar.IN && wanted && isMonotonic(first) && rest.forAll(RangePruning::isConstant)) {
            return rest.foldLeft(
                    filled(false),
                    (reached, value) -> join(reached, compared(first, value, Scalar.EQUAL::holds), false));
        } else if (function.isComparison() && isMonotonic(first) && isConstant(last)) {
            return compared(first, last, order -> function.holds(order) == wanted);
        } else if (function.isComparison() && isMonotonic(last) && isConstant(first)) {
            return compared(last, first, order -> function.holds(-order) == wanted);
        }
        return filled(true);
    }

    private boolean[] compared(TypedExpression monotonic, TypedExpression constant, Predicate<Integer> holds) {
        boolean[] reached = filled(false);
        if (holds.test(-1)) {
            reached = passing(least, Expressions.call(Scalar.LESS, monotonic, constant));
        }
        if (holds.test(1)) {
            reached = join(reached, passing(greatest, Expressions.call(Scalar.GREATER, monotonic, constant)), false);
        }
        if (holds.test(0)) {
            boolean[] from = passing(least, Expressions.call(Scalar.LESS_OR_EQUAL, monotonic, constant));
            boolean[] to = passing(greatest, Expressions.call(Scalar.GREATER_OR_EQUAL, monotonic, constant));
            reached = join(reached, join(from, to, true), false);
        }
        return reached;
    }

    private static boolean[] join(boolean[] into, boolean[] other, boolean both) {
        for (int range = 0; range < into.length; range++) {
            into[range] = both ? into[range] && other[range] : into[range] || other[range];
        }
        return into;
    }

    private static boolean isConstant(TypedExpression expression) {
        return Expressions.columns(expression).isEmpty();
    }

    private static boolean isMonotonic(TypedExpression expression) {
        if (!(expression instanceof TypedExpression.Call call)) {
            return expression instanceof TypedExpression.Reference;
        }
        TypedExpression argument = call.arguments().head();
        boolean converts = call.function() == Scalar.CAST
                && Types.common(argument.type(), call.type()).isPresent();
        return (converts || call.function().definition().monotonic()) && isMonotonic(argument);
    }
}
