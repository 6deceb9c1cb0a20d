package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Dates;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.LongBinaryOperator;
import java.util.stream.Stream;

/** Functions of integers, scaled decimals, dates and timestamps. Where the bounds rule out overflow, none is checked. */
final class LongLoops {
    private LongLoops() {}

    static Optional<CompiledExpression> of(TypedExpression.Call call, List<CompiledExpression> operands) {
        Scalar function = call.function();
        Type type = call.type();
        if (function.isComparison()) {
            return ofOneScale(operands).map(scaled -> ComparisonLoops.ofLongs(function, scaled));
        }
        return switch (function) {
            case ADD, SUBTRACT, REMAINDER, LEAST, GREATEST ->
                ofOneScale(operands).flatMap(scaled -> arithmetic(call, scaled));
            case MULTIPLY, NEGATE, ABS -> arithmetic(call, operands);
            case CAST -> cast(operands.get(0), type);
            case YEAR,
                    QUARTER,
                    MONTH,
                    DAY,
                    HOUR,
                    WEEKDAY,
                    ISO_YEAR,
                    ISO_WEEK,
                    YEAR_START,
                    QUARTER_START,
                    MONTH_START,
                    WEEK_START,
                    ADD_DAYS,
                    ADD_MONTHS,
                    DAYS_BETWEEN ->
                Optional.of(rowByRow(
                        call,
                        VectorStatistics.of(type).withNullable(false),
                        operands,
                        Evaluation.onCalendar(function)));
            default -> Optional.empty();
        };
    }

    private static Optional<CompiledExpression> arithmetic(
            TypedExpression.Call call, List<CompiledExpression> operands) {
        ResultRange first = ResultRange.of(operands.get(0).statistics());
        ResultRange second = ResultRange.of(operands.get(operands.size() - 1).statistics());
        Type type = call.type();
        return switch (call.function()) {
            case ADD -> plainOrChecked(call, first.plus(second), operands, LongLoops::add, Math::addExact);
            case SUBTRACT ->
                plainOrChecked(call, first.plus(second.negated()), operands, LongLoops::subtract, Math::subtractExact);
            case MULTIPLY ->
                plainOrChecked(call, first.times(second), operands, LongLoops::multiply, Math::multiplyExact);
            case NEGATE ->
                first.negated()
                        .statistics(type)
                        .map(statistics -> rowByRow(call, statistics, operands, (value, unused) -> -value));
            case ABS ->
                first.or(first.negated())
                        .statistics(type)
                        .map(statistics -> rowByRow(call, statistics, operands, (value, unused) -> Math.abs(value)));
            case REMAINDER ->
                second.or(second.negated())
                        .statistics(type)
                        .map(statistics -> CompiledExpression.strict(
                                statistics.withNullable(true), operands, LongLoops::remainder));
            default ->
                first.or(second)
                        .statistics(type)
                        .map(statistics -> rowByRow(
                                call, statistics, operands, call.function() == Scalar.LEAST ? Math::min : Math::max));
        };
    }

    private static Optional<CompiledExpression> plainOrChecked(
            TypedExpression.Call call,
            ResultRange bounds,
            List<CompiledExpression> operands,
            CompiledExpression.Loop plain,
            LongBinaryOperator checked) {
        Optional<CompiledExpression> unchecked = bounds.statistics(call.type())
                .map(statistics -> CompiledExpression.strict(statistics, operands, plain));
        // A decimal past a long is no error, so it is left to the fallback.
        return unchecked.isPresent() || !call.type().equals(Type.INTEGER)
                ? unchecked
                : Optional.of(rowByRow(call, VectorStatistics.of(Type.INTEGER).withNullable(false), operands, checked));
    }

    /** For functions that cost more than a call, or that must not see what stands under a null. */
    private static CompiledExpression rowByRow(
            TypedExpression.Call call,
            VectorStatistics statistics,
            List<CompiledExpression> operands,
            LongBinaryOperator function) {
        return CompiledExpression.strict(statistics, operands, (first, second, result, count) -> {
                    for (int i = 0; i < count; i++) {
                        try {
                            result.longs[i] =
                                    result.isNull(i) ? 0 : function.applyAsLong(first.longs[i], second.longs[i]);
                        } catch (ArithmeticException overflow) {
                            // The definition has the words for it.
                            Evaluation.apply(call, new Object[] {first.get(i), second.get(i)});
                            throw overflow;
                        }
                    }
                })
                .risky();
    }

    private static Optional<List<CompiledExpression>> ofOneScale(List<CompiledExpression> operands) {
        int scale = operands.stream()
                .mapToInt(operand -> operand.statistics().type().scale())
                .max()
                .orElse(0);
        List<CompiledExpression> scaled = operands.stream()
                .flatMap(operand -> operand.statistics().type().scale() == scale
                        ? Stream.of(operand)
                        : rescaled(operand, Type.decimal(Type.MAX_PRECISION, scale)).stream())
                .toList();
        return scaled.size() == operands.size() ? Optional.of(scaled) : Optional.empty();
    }

    private static Optional<CompiledExpression> rescaled(CompiledExpression operand, Type type) {
        int places = type.scale() - operand.statistics().type().scale();
        return places < 0 ? Optional.empty() : times(operand, BigInteger.TEN.pow(places), type);
    }

    private static Optional<CompiledExpression> times(CompiledExpression operand, BigInteger factor, Type type) {
        long multiplier = factor.longValue();
        return ResultRange.of(operand.statistics())
                .times(factor)
                .statistics(type)
                .map(statistics ->
                        CompiledExpression.strict(statistics, List.of(operand), (values, unused, result, count) -> {
                            for (int i = 0; i < count; i++) {
                                result.longs[i] = values.longs[i] * multiplier;
                            }
                        }));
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
        VectorStatistics days = VectorStatistics.longs(
                type,
                false,
                Math.floorDiv(from.least(), Dates.MICROS_PER_DAY),
                Math.floorDiv(from.greatest(), Dates.MICROS_PER_DAY));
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
