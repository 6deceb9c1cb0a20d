package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/** Functions of doubles. Adding 0.0 to a result turns -0.0 into 0.0. */
public final class DoubleLoops {
    /** A whole number below this, times the high or the low half of a double's digits, is exact. */
    private static final double SMALL_QUOTIENT = 0x1p26;

    private static final long HIGH_HALF = -1L << 27;

    /** The exponent's bits, which are all set in a double that is not finite. */
    private static final long EXPONENT = 0x7FFL << 52;

    private DoubleLoops() {}

    /** The double nearest to a scaled decimal. */
    public static double toDouble(long units, int scale) {
        return CastLoops.toDouble(units, scale);
    }

    static Optional<CompiledExpression> of(Call call, List<CompiledExpression> operands) {
        Scalar function = call.function();
        return function.definition().onDoubles().map(body -> {
            VectorStatistics statistics = DoubleBounds.of(
                    function,
                    body,
                    operands.get(0).statistics(),
                    operands.get(operands.size() - 1).statistics());
            CompiledExpression compiled =
                    CompiledExpression.strict(statistics, operands, (first, second, result, count) -> {
                        compute(function, first.doubles, second.doubles, result.doubles, count);
                        if (statistics.nullable()) {
                            nullUnlessFinite(result, count);
                        }
                    });
            return switch (function) {
                case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, ABS, LEAST, GREATEST, FLOOR, CEIL -> compiled;
                default -> compiled.costly();
            };
        });
    }

    /** What costs no more than a call has a loop of its own, which the JIT can vectorize. */
    private static void compute(Scalar function, double[] first, double[] second, double[] result, int count) {
        switch (function) {
            case ADD -> {
                for (int i = 0; i < count; i++) {
                    result[i] = first[i] + second[i];
                }
            }
            case SUBTRACT -> {
                for (int i = 0; i < count; i++) {
                    result[i] = first[i] - second[i];
                }
            }
            case MULTIPLY -> {
                for (int i = 0; i < count; i++) {
                    result[i] = first[i] * second[i] + 0.0;
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < count; i++) {
                    result[i] = first[i] / second[i] + 0.0;
                }
            }
            case REMAINDER -> {
                for (int i = 0; i < count; i++) {
                    result[i] = remainder(first[i], second[i]) + 0.0;
                }
            }
            case NEGATE -> {
                for (int i = 0; i < count; i++) {
                    result[i] = 0.0 - first[i];
                }
            }
            case ABS -> {
                for (int i = 0; i < count; i++) {
                    result[i] = Math.abs(first[i]);
                }
            }
            case LEAST -> {
                for (int i = 0; i < count; i++) {
                    result[i] = Math.min(first[i], second[i]);
                }
            }
            case GREATEST -> {
                for (int i = 0; i < count; i++) {
                    result[i] = Math.max(first[i], second[i]);
                }
            }
            case FLOOR -> {
                for (int i = 0; i < count; i++) {
                    result[i] = Math.floor(first[i]);
                }
            }
            case CEIL -> {
                for (int i = 0; i < count; i++) {
                    result[i] = Math.ceil(first[i]) + 0.0;
                }
            }
            case SQRT -> {
                for (int i = 0; i < count; i++) {
                    result[i] = Math.sqrt(first[i]);
                }
            }
            case POWER -> {
                for (int i = 0; i < count; i++) {
                    result[i] = (second[i] == 2 ? Math.pow(first[i], 2) : Math.pow(first[i], second[i])) + 0.0;
                }
            }
            default -> {
                DoubleBinaryOperator body = function.definition().onDoubles().orElseThrow();
                for (int i = 0; i < count; i++) {
                    result[i] = body.applyAsDouble(first[i], second[i]) + 0.0;
                }
            }
        }
    }

    /** The same as {@code %}, which is many times slower. Each product and difference here is exact. */
    private static double remainder(double dividend, double divisor) {
        double size = Math.abs(dividend);
        double width = Math.abs(divisor);
        double quotient = Math.floor(size / width);
        if (quotient >= SMALL_QUOTIENT || size > Double.MAX_VALUE / 2) {
            return dividend % divisor;
        }
        double high = Double.longBitsToDouble(Double.doubleToRawLongBits(width) & HIGH_HALF);
        double rest = size - quotient * high - quotient * (width - high);
        // The division may have rounded up to the next whole number.
        return Math.copySign(rest < 0 ? rest + width : rest, dividend);
    }

    private static void nullUnlessFinite(Batch result, int count) {
        long any = 0;
        for (int i = 0; !result.hasNulls && i < count; i++) {
            any |= notFinite(result.doubles[i]);
        }
        if (result.hasNulls || any != 0) {
            result.allowNulls(count);
            for (int i = 0; i < count; i++) {
                result.nulls[i] |= notFinite(result.doubles[i]) != 0;
            }
        }
    }

    private static long notFinite(double value) {
        return (EXPONENT - 1 - (Double.doubleToRawLongBits(value) & EXPONENT)) >>> 63;
    }
}
