package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Casts;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/** Functions of doubles. */
public final class DoubleLoops {
    /** Whole numbers up to this are doubles exactly. */
    private static final long EXACT = 1L << 53;

    /** So are powers of ten up to this one. */
    private static final int EXACT_POWER = 22;

    private static final VectorStatistics DOUBLES = VectorStatistics.of(Type.DOUBLE);

    private DoubleLoops() {}

    /** Any numbers, as doubles. */
    public static CompiledExpression widened(CompiledExpression numbers) {
        if (numbers.statistics().storage() == PhysicalType.DOUBLE) {
            return numbers;
        }
        return converted(numbers)
                .orElseGet(() -> CompiledExpression.boxed(
                        Type.DOUBLE, List.of(numbers), values -> Casts.cast(values[0], Type.DOUBLE)));
    }

    static Optional<CompiledExpression> converted(CompiledExpression numbers) {
        VectorStatistics statistics = numbers.statistics();
        int scale = statistics.type().scale();
        // One division of two exact doubles rounds once, as a conversion by way of the digits does.
        boolean exact = scale <= EXACT_POWER && statistics.least() >= -EXACT && statistics.greatest() <= EXACT;
        if (statistics.storage() != PhysicalType.LONG || (scale > 0 && !exact)) {
            return Optional.empty();
        }
        double unit = BigDecimal.TEN.pow(scale).doubleValue();
        return Optional.of(CompiledExpression.strict(
                DOUBLES.withNullable(false), List.of(numbers), (values, unused, result, count) -> {
                    for (int i = 0; i < count; i++) {
                        result.doubles[i] = values.longs[i] / unit;
                    }
                }));
    }

    static Optional<CompiledExpression> of(TypedExpression.Call call, List<CompiledExpression> operands) {
        Scalar function = call.function();
        if (function.isComparison()) {
            return Optional.of(ComparisonLoops.ofDoubles(function, operands));
        }
        if (function.definition().onDoubles().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(CompiledExpression.strict(DOUBLES, operands, (first, second, result, count) -> {
            compute(function, first.doubles, second.doubles, result.doubles, count);
            normalize(result, count);
        }));
    }

    /** The four basic operations have loops of their own, which the JIT vectorizes. */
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
                    result[i] = first[i] * second[i];
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < count; i++) {
                    result[i] = first[i] / second[i];
                }
            }
            default -> {
                DoubleBinaryOperator operator =
                        function.definition().onDoubles().orElseThrow();
                for (int i = 0; i < count; i++) {
                    result[i] = operator.applyAsDouble(first[i], second[i]);
                }
            }
        }
    }

    /** What is not finite becomes null, and -0.0 becomes 0.0. */
    private static void normalize(Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.doubles[i] += 0.0;
            if (!Double.isFinite(result.doubles[i])) {
                result.allowNulls(count);
                result.nulls[i] = true;
            }
        }
    }
}
