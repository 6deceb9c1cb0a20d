package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.ResultRange;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.ScalarDefinition;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Dates;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.LongBinaryOperator;
import java.util.stream.Stream;

/** Functions of integers, scaled decimals, dates and timestamps. Where the bounds rule out overflow, none is checked. */
final class LongLoops {
    private LongLoops() {}

    static Optional<CompiledExpression> of(Call call, List<CompiledExpression> operands) {
        Scalar function = call.function();
        if (function == Scalar.CAST) {
            return cast(operands.get(0), call.type());
        } else if (function.isComparison()) {
            return ofOneScale(operands).map(scaled -> ComparisonLoops.ofLongs(function, scaled));
        }
        // The scale of a product is the sum of its factors' scales, so those need not agree.
        return function == Scalar.MULTIPLY
                ? compute(call, operands)
                : ofOneScale(operands).flatMap(scaled -> compute(call, scaled));
    }

    private static Optional<CompiledExpression> compute(Call call, List<CompiledExpression> operands) {
        ScalarDefinition definition = call.function().definition();
        ResultRange first = ResultRange.of(operands.get(0).statistics());
        ResultRange second = ResultRange.of(operands.get(operands.size() - 1).statistics());
        Optional<VectorStatistics> bounded =
                definition.range().flatMap(range -> range.apply(first, second).statistics(call.type()));
        VectorStatistics statistics =
                bounded.orElse(VectorStatistics.of(call.type()).withNullable(false));
        Optional<CompiledExpression> checked =
                definition.onLongs().map(operator -> rowByRow(call, statistics, operands, operator));
        if (bounded.isEmpty()) {
            // A decimal past a long is no error, so it is left to the fallback.
            return call.type().kind() == Type.Kind.DECIMAL ? Optional.empty() : checked;
        }
        return switch (call.function()) {
            case ADD -> Optional.of(CompiledExpression.strict(statistics, operands, LongLoops::add));
            case SUBTRACT -> Optional.of(CompiledExpression.strict(statistics, operands, LongLoops::subtract));
            case MULTIPLY -> Optional.of(CompiledExpression.strict(statistics, operands, LongLoops::multiply));
            case REMAINDER ->
                Optional.of(CompiledExpression.strict(statistics.withNullable(true), operands, LongLoops::remainder));
            default -> checked;
        };
    }

    /** For functions that cost more than a call, or that must not see the arbitrary value under a null. */
    private static CompiledExpression rowByRow(
            Call call, VectorStatistics statistics, List<CompiledExpression> operands, LongBinaryOperator function) {
        CompiledExpression.Loop loop = (first, second, result, count) -> {
            for (int i = 0; i < count; i++) {
                try {
                    result.longs[i] = result.isNull(i) ? 0 : function.applyAsLong(first.longs[i], second.longs[i]);
                } catch (ArithmeticException overflow) {
                    // The boxed body raises the error with its proper message.
                    Evaluation.apply(call, new Object[] {first.get(i), second.get(i)});
                    throw overflow;
                }
            }
        };
        return CompiledExpression.strict(statistics, operands, loop).fallible();
    }

    private static Optional<List<CompiledExpression>> ofOneScale(List<CompiledExpression> operands) {
        int scale = operands.stream().mapToInt(CompiledExpression::scale).max().orElse(0);
        List<CompiledExpression> scaled = operands.stream()
                .flatMap(operand -> operand.scale() == scale
                        ? Stream.of(operand)
                        : rescaled(operand, Type.decimal(Type.MAX_PRECISION, scale)).stream())
                .toList();
        return scaled.size() == operands.size() ? Optional.of(scaled) : Optional.empty();
    }

    private static Optional<CompiledExpression> rescaled(CompiledExpression operand, Type type) {
        int places = type.scale() - operand.scale();
        return places < 0 ? Optional.empty() : times(operand, BigInteger.TEN.pow(places), type);
    }

    private static Optional<CompiledExpression> times(CompiledExpression operand, BigInteger factor, Type type) {
        long multiplier = factor.longValue();
        CompiledExpression.Loop loop = (values, unused, result, count) -> {
            for (int i = 0; i < count; i++) {
                result.longs[i] = values.longs[i] * multiplier;
            }
        };
        ResultRange range = ResultRange.of(operand.statistics()).times(factor);
        return range.statistics(type).map(statistics -> CompiledExpression.strict(statistics, List.of(operand), loop));
    }

    private static Optional<CompiledExpression> cast(CompiledExpression operand, Type type) {
        VectorStatistics from = operand.statistics();
        if (type.equals(Type.DOUBLE)) {
            return DoubleLoops.converted(operand);
        } else if (type.isNumber()) {
            return rescaled(operand, type);
        } else if (type.equals(Type.TIMESTAMP)) {
            return times(operand, BigInteger.valueOf(Dates.MICROS_PER_DAY), type);
        } else if (!type.equals(Type.DATE)) {
            return Optional.empty();
        }
        long firstDay = Math.floorDiv(from.least(), Dates.MICROS_PER_DAY);
        long lastDay = Math.floorDiv(from.greatest(), Dates.MICROS_PER_DAY);
        VectorStatistics days = VectorStatistics.longs(type, false, firstDay, lastDay);
        return Optional.of(CompiledExpression.strict(days, List.of(operand), (times, unused, result, count) -> {
            for (int i = 0; i < count; i++) {
                result.longs[i] = Math.floorDiv(times.longs[i], Dates.MICROS_PER_DAY);
            }
        }));
    }

    private static void add(Batch first, Batch second, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = first.longs[i] + second.longs[i];
        }
    }

    private static void subtract(Batch first, Batch second, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = first.longs[i] - second.longs[i];
        }
    }

    private static void multiply(Batch first, Batch second, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = first.longs[i] * second.longs[i];
        }
    }

    private static void remainder(Batch first, Batch second, Batch result, int count) {
        result.allowNulls(count);
        for (int i = 0; i < count; i++) {
            long divisor = second.longs[i];
            result.nulls[i] |= divisor == 0;
            result.longs[i] = divisor == 0 ? 0 : first.longs[i] % divisor;
        }
    }
}
