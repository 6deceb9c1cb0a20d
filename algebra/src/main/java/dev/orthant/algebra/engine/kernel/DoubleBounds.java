package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** The bounds of a function of doubles, and whether it can give a null of its own. Rounding never reverses an order. */
final class DoubleBounds {
    private DoubleBounds() {}

    static VectorStatistics of(
            Scalar function, DoubleBinaryOperator body, VectorStatistics first, VectorStatistics second) {
        double low = first.leastDouble();
        double high = first.greatestDouble();
        boolean mayBeZero = second.leastDouble() <= 0 && second.greatestDouble() >= 0;
        VectorStatistics any = VectorStatistics.of(Type.DOUBLE);
        return switch (function) {
            case ADD, SUBTRACT, MULTIPLY, NEGATE, LEAST, GREATEST, FLOOR, CEIL, EXP ->
                atCorners(body, low, high, second);
            case DIVIDE -> mayBeZero ? any : atCorners(body, low, high, second);
            case SQRT ->
                atCorners(body, Math.max(0, low), Math.max(0, high), second).withNullable(low < 0);
            case LN, LOG10 ->
                atCorners(body, Math.max(Double.MIN_VALUE, low), Math.max(Double.MIN_VALUE, high), second)
                        .withNullable(low <= 0);
            case ABS -> VectorStatistics.doubles(false, Math.max(0, Math.max(low, -high)), Math.max(-low, high));
            case REMAINDER -> {
                double most = Math.max(-second.leastDouble(), second.greatestDouble());
                yield VectorStatistics.doubles(
                        mayBeZero, Math.max(-most, Math.min(0, low)), Math.min(most, Math.max(0, high)));
            }
            default -> any;
        };
    }

    /** For a function that only rises or only falls with each operand, while the other stays as it is. */
    private static VectorStatistics atCorners(
            DoubleBinaryOperator body, double low, double high, VectorStatistics second) {
        double[] corners = {
            body.applyAsDouble(low, second.leastDouble()),
            body.applyAsDouble(low, second.greatestDouble()),
            body.applyAsDouble(high, second.leastDouble()),
            body.applyAsDouble(high, second.greatestDouble())
        };
        Arrays.sort(corners);
        boolean overflows = Double.isInfinite(corners[0]) || Double.isInfinite(corners[3]);
        return VectorStatistics.doubles(
                overflows, Math.min(corners[0], Double.MAX_VALUE), Math.max(corners[3], -Double.MAX_VALUE));
    }
}
