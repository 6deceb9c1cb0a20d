package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Dates;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Chooses the loop for a cast, and converts exact numbers to doubles. */
final class CastLoops {
    /** Whole numbers up to this are doubles exactly. */
    private static final long EXACT = 1L << 53;

    private CastLoops() {}

    static Optional<CompiledExpression> of(Call call, CompiledExpression operand) {
        Type from = operand.statistics().type();
        Type to = call.type();
        List<CompiledExpression> operands = List.of(operand);
        if (from.equals(Type.TEXT)) {
            return operand.storage() == PhysicalType.TEXT
                    ? Optional.of(ParseLoops.of(call, operand))
                    : Optional.empty();
        }
        return switch (to.kind()) {
            case TEXT -> Optional.of(FormatLoops.of(call, operand));
            case DOUBLE -> Optional.of(toDoubles(call, operand));
            case INTEGER, DECIMAL -> LongLoops.rescaled(operand, to).or(() -> RoundingLoops.of(call, operands));
            case TIMESTAMP -> LongLoops.times(operand, BigInteger.valueOf(Dates.MICROS_PER_DAY), to);
            case DATE ->
                ResultBounds.ofRising(call, operands)
                        .map(days -> CompiledExpression.strict(days, operands, CastLoops::toDays));
            case BOOLEAN ->
                Optional.of(CompiledExpression.strict(ConditionalLoops.TRUTH, operands, CastLoops::toTruths));
            case NULL -> Optional.empty();
        };
    }

    /** The double nearest to a scaled decimal. */
    static double toDouble(long units, int scale) {
        if (scale == 0) {
            return (double) units;
        } else if (scale <= Divisor.MOST_PLACES && units >= -EXACT && units <= EXACT) {
            // One division of two exact doubles rounds once, as a conversion by way of the digits does.
            return units / (double) Divisor.powerOfTen(scale);
        }
        return Int128.quotient(units >> 63, units, scale, 1);
    }

    private static CompiledExpression toDoubles(Call call, CompiledExpression numbers) {
        VectorStatistics from = numbers.statistics();
        int scale = numbers.scale();
        List<CompiledExpression> operands = List.of(numbers);
        VectorStatistics statistics = ResultBounds.ofRising(call, operands).orElseThrow();
        if (numbers.storage() == PhysicalType.WIDE) {
            return CompiledExpression.strict(statistics, operands, (values, unused, result, count) -> {
                        for (int i = 0; i < count; i++) {
                            result.doubles[i] = Int128.quotient(values.highs[i], values.longs[i], scale, 1);
                        }
                    })
                    .costly();
        } else if (scale == 0 || scale > Divisor.MOST_PLACES || from.least() < -EXACT || from.greatest() > EXACT) {
            return CompiledExpression.strict(statistics, operands, (values, unused, result, count) -> {
                for (int i = 0; i < count; i++) {
                    result.doubles[i] = toDouble(values.longs[i], scale);
                }
            });
        }
        double unit = (double) Divisor.powerOfTen(scale);
        return CompiledExpression.strict(statistics, operands, (values, unused, result, count) -> {
            for (int i = 0; i < count; i++) {
                result.doubles[i] = values.longs[i] / unit;
            }
        });
    }

    private static void toDays(Batch times, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = Dates.day(times.longs[i]);
        }
    }

    private static void toTruths(Batch numbers, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = (numbers.longs[i] | -numbers.longs[i]) >>> 63;
        }
    }
}
