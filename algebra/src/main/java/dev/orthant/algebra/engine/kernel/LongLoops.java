package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.kernel.CompiledExpression.Loop;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ResultRange;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Values;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Arithmetic on integers and scaled decimals. Where the bounds rule out overflow, none is checked. */
final class LongLoops {
    private LongLoops() {}

    static Optional<CompiledExpression> of(Call call, List<CompiledExpression> operands) {
        // The scale of a product is the sum of its factors' scales, so those need not agree.
        return call.function() == Scalar.MULTIPLY
                ? compute(call, operands)
                : ofOneScale(operands)
                        .filter(scaled -> CompiledExpression.allHeldAs(PhysicalType.LONG, scaled))
                        .flatMap(scaled -> compute(call, scaled));
    }

    private static Optional<CompiledExpression> compute(Call call, List<CompiledExpression> operands) {
        Optional<ResultRange> range = ResultBounds.range(call, operands);
        Optional<VectorStatistics> bounded = range.filter(known -> known.fits(call.type()) && known.fits(Type.INTEGER))
                .map(known -> known.statistics(call.type()));
        if (call.function() == Scalar.REMAINDER) {
            return bounded.map(statistics -> remainder(statistics, operands));
        }
        Loop loop = switch (call.function()) {
            case ADD -> LongLoops::add;
            case SUBTRACT -> LongLoops::subtract;
            case MULTIPLY -> LongLoops::multiply;
            case NEGATE -> LongLoops::negate;
            case ABS -> LongLoops::abs;
            case LEAST -> LongLoops::least;
            case GREATEST -> LongLoops::greatest;
            case DAYS_BETWEEN -> (from, to, result, count) -> subtract(to, from, result, count);
            default -> null;
        };
        if (loop == null) {
            return CalendarLoops.of(call, operands, bounded);
        } else if (bounded.isPresent()) {
            return Optional.of(CompiledExpression.strict(bounded.get(), operands, loop));
        }
        // A decimal past a long is no error, so it is left to the wide loops.
        return range.filter(unused -> call.type().equals(Type.INTEGER))
                .map(known -> CompiledExpression.strict(known.statistics(Type.INTEGER), operands, checked(call, loop))
                        .harmlessIf(false));
    }

    /** A row that may have overflowed is left to the definition, which raises the error. */
    private static Loop checked(Call call, Loop loop) {
        Scalar function = call.function();
        return (first, second, result, count) -> {
            loop.run(first, second, result, count);
            for (int i = 0; i < count; i++) {
                if (overflowed(function, first.longs[i], second.longs[i], result.longs[i])) {
                    BoxedLoops.row(call, first, second, result, i);
                }
            }
        };
    }

    private static boolean overflowed(Scalar function, long left, long right, long result) {
        if (function == Scalar.MULTIPLY) {
            return Math.multiplyHigh(left, right) != result >> 63;
        } else if (function == Scalar.ADD) {
            return ((left ^ result) & (right ^ result)) < 0;
        }
        return function == Scalar.SUBTRACT ? ((left ^ right) & (left ^ result)) < 0 : result == Long.MIN_VALUE;
    }

    /** Exact numbers at the greatest of their scales, if their bounds show that they fit 38 digits there. */
    static Optional<List<CompiledExpression>> ofOneScale(List<CompiledExpression> operands) {
        int scale = operands.stream().mapToInt(CompiledExpression::scale).max().orElse(0);
        List<CompiledExpression> scaled = operands.stream()
                .flatMap(operand -> operand.scale() == scale
                        ? Stream.of(operand)
                        : rescaled(operand, Type.decimal(Type.MAX_PRECISION, scale)).stream())
                .toList();
        return scaled.size() == operands.size() ? Optional.of(scaled) : Optional.empty();
    }

    /** The same exact numbers in a type with no fewer places, if their bounds show that they fit. */
    static Optional<CompiledExpression> rescaled(CompiledExpression operand, Type type) {
        int places = type.scale() - operand.scale();
        return places < 0 || operand.storage() == PhysicalType.DOUBLE
                ? Optional.empty()
                : times(operand, BigInteger.TEN.pow(places), type);
    }

    static Optional<CompiledExpression> times(CompiledExpression operand, BigInteger factor, Type type) {
        ResultRange range = ResultBounds.range(operand).times(factor);
        VectorStatistics statistics = range.statistics(type);
        if (!range.fits(type)) {
            return Optional.empty();
        } else if (statistics.storage() == PhysicalType.WIDE) {
            return Optional.of(CompiledExpression.strict(statistics, List.of(operand), WideLoops.times(factor)));
        } else if (operand.isFixed() && operand.harmless() && !operand.nullable()) {
            return Optional.of(CompiledExpression.constant(Values.fromLong(statistics.least(), type), type));
        }
        long multiplier = factor.longValue();
        return Optional.of(CompiledExpression.strict(statistics, List.of(operand), (values, unused, result, count) -> {
            for (int i = 0; i < count; i++) {
                result.longs[i] = values.longs[i] * multiplier;
            }
        }));
    }

    private static CompiledExpression remainder(VectorStatistics statistics, List<CompiledExpression> operands) {
        VectorStatistics divisors = operands.get(1).statistics();
        if (operands.get(1).isFixed() && Math.abs(divisors.least()) > 0) {
            Divisor divisor = new Divisor(Math.abs(divisors.least()));
            return CompiledExpression.strict(statistics, operands, (first, unused, result, count) -> {
                for (int i = 0; i < count; i++) {
                    result.longs[i] = divisor.remainder(first.longs[i], first.longs[i] >> 63);
                }
            });
        }
        boolean mayBeZero = divisors.least() <= 0 && divisors.greatest() >= 0;
        return CompiledExpression.strict(
                        statistics.withNullable(mayBeZero), operands, (first, second, result, count) -> {
                            for (int i = 0; i < count; i++) {
                                long divisor = second.longs[i];
                                result.longs[i] = first.longs[i] % (divisor == 0 ? 1 : divisor);
                            }
                            if (mayBeZero) {
                                result.allowNulls(count);
                                for (int i = 0; i < count; i++) {
                                    result.nulls[i] |= second.longs[i] == 0;
                                }
                            }
                        })
                .costly();
    }

    static void add(Batch first, Batch second, Batch result, int count) {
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

    private static void negate(Batch first, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = -first.longs[i];
        }
    }

    private static void abs(Batch first, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = Math.abs(first.longs[i]);
        }
    }

    private static void least(Batch first, Batch second, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = BlendLoops.select(
                    ComparisonLoops.less(first.longs[i], second.longs[i]), first.longs[i], second.longs[i]);
        }
    }

    private static void greatest(Batch first, Batch second, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = BlendLoops.select(
                    ComparisonLoops.less(first.longs[i], second.longs[i]), second.longs[i], first.longs[i]);
        }
    }
}
