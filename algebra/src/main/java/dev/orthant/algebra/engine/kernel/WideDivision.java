package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.kernel.CompiledExpression.Loop;
import dev.orthant.algebra.plan.expression.ResultRange;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import java.util.List;

/**
 * Divides numbers of 128 bits. A double guesses the quotient. What the guess leaves over is small, so the low half of
 * the dividend gives it exactly, and it corrects the guess.
 */
final class WideDivision {
    /** Below this, what a guess leaves over fits a {@code long} with room to spare. */
    private static final double MOST_DIVIDEND = 0x1p110;

    private static final double MOST_QUOTIENT = 0x1p62;

    /** Makes a quotient of two approximate numbers no greater than the true one. */
    private static final double CAUTION = 1 - 0x1p-49;

    private WideDivision() {}

    /** The number, within a few roundings. */
    static double approximate(long high, long low) {
        return (double) (high + (low >>> 63)) * 0x1p64 + (double) low;
    }

    /** Whether a dividend of about this size can be divided so, by a divisor of at most 10^18. */
    static boolean divides(double dividend, long divisor) {
        return Math.abs(dividend) < MOST_DIVIDEND && Math.abs(dividend) < MOST_QUOTIENT * divisor;
    }

    /** The operands have one scale. */
    static CompiledExpression remainder(Call call, VectorStatistics statistics, List<CompiledExpression> operands) {
        long fixed = operands.get(1).isFixed()
                ? Math.abs(operands.get(1).statistics().least())
                : 0;
        if (fixed > 0 && fixed <= Divisor.powerOfTen(Divisor.MOST_PLACES)) {
            return CompiledExpression.strict(statistics, operands, byConstant(call, new Divisor(fixed)))
                    .costly();
        }
        ResultRange divisors = ResultBounds.range(operands.get(1));
        boolean mayBeZero =
                divisors.least().signum() <= 0 && divisors.greatest().signum() >= 0;
        return CompiledExpression.strict(
                        statistics.withNullable(mayBeZero), operands, (first, second, result, count) -> {
                            for (int i = 0; i < count; i++) {
                                if (!result.isNull(i) && !reduce(first, second, result, i)) {
                                    BoxedLoops.row(call, first, second, result, i);
                                }
                            }
                        })
                .costly();
    }

    private static Loop byConstant(Call call, Divisor divisor) {
        return (numbers, divisors, result, count) -> {
            for (int i = 0; i < count; i++) {
                double approximate = approximate(numbers.high(i), numbers.longs[i]);
                if (divides(approximate, divisor.value)) {
                    long guess = (long) (approximate / divisor.value);
                    long rest = numbers.longs[i] - guess * divisor.value;
                    result.longs[i] = divisor.remainder(rest, numbers.high(i) >> 63);
                } else {
                    BoxedLoops.row(call, numbers, divisors, result, i);
                }
            }
        };
    }

    /** Takes multiples of any divisor off the dividend until less is left. It declines a zero and a huge quotient. */
    private static boolean reduce(Batch first, Batch second, Batch result, int index) {
        boolean negative = first.high(index) < 0;
        long high = negative ? Int128.negatedHigh(first.high(index), first.longs[index]) : first.high(index);
        long low = negative ? -first.longs[index] : first.longs[index];
        long divisorHigh = second.high(index) < 0
                ? Int128.negatedHigh(second.high(index), second.longs[index])
                : second.high(index);
        long divisorLow = second.high(index) < 0 ? -second.longs[index] : second.longs[index];
        double divisor = approximate(divisorHigh, divisorLow);
        if (approximate(high, low) >= MOST_QUOTIENT * divisor) {
            return false;
        }
        while (Int128.compare(high, low, divisorHigh, divisorLow) >= 0) {
            long times = Math.max(1, (long) (approximate(high, low) / divisor * CAUTION));
            high -= WideLoops.productHigh(0, times, divisorHigh, divisorLow)
                    + WideLoops.borrow(low, times * divisorLow);
            low -= times * divisorLow;
        }
        if (result.statistics.storage() == PhysicalType.WIDE) {
            result.highs[index] = negative ? Int128.negatedHigh(high, low) : high;
        }
        result.longs[index] = negative ? -low : low;
        return true;
    }
}
