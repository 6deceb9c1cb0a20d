package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ResultRange;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * Rounds numbers to multiples of one step, in two passes. The first counts the steps in each number, and the second
 * turns the counts into results. A number whose count is too large for either is left to the definition.
 */
final class RoundingStep {
    private static final long HARD = Long.MIN_VALUE;

    /** Below so many units of the step's last place, every boundary between two results has at most 15 digits. */
    private static final double MOST_UNITS_OF_DOUBLE = 1e14;

    /** Adding this rounds a double to a whole number, which then stands in the low bits of the sum. */
    private static final double ROUNDER = 0x1.8p52;

    private final Call call;
    private final RoundingMode mode;

    /** The count of steps in a number is its units, or the double itself, times the factor, over the divisor. */
    private final long factor;

    private final Divisor divisor;

    /** The step, in units of the result's scale. */
    private final long resultUnits;

    private final int resultScale;

    /** How many steps a result holds as a {@code long}, and as a wide decimal. */
    private final long mostSteps;

    private final long mostWideSteps;

    private RoundingStep(Call call, RoundingMode mode, long factor, long divisor, long resultUnits, int resultScale) {
        this.call = call;
        this.mode = mode;
        this.factor = factor;
        this.divisor = new Divisor(divisor);
        this.resultUnits = resultUnits;
        this.resultScale = resultScale;
        mostSteps = ResultBounds.mostUnits(call.type()) / resultUnits;
        mostWideSteps = ResultRange.of(call.type())
                .greatest()
                .divide(BigInteger.valueOf(resultUnits))
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    /** Rounds the call's first argument to a step, unless that is zero or has too many digits for {@code long}s. */
    static Optional<RoundingStep> of(Call call, BigDecimal step, RoundingMode mode) {
        BigDecimal inUnits =
                step.scaleByPowerOfTen(call.arguments().head().type().scale());
        int places = places(inUnits);
        int resultScale =
                call.type().equals(Type.DOUBLE) ? places(step) : call.type().scale();
        BigDecimal divisor = inUnits.scaleByPowerOfTen(places);
        BigDecimal resultUnits = step.scaleByPowerOfTen(resultScale);
        if (step.signum() == 0 || places > Divisor.MOST_PLACES || !isSmall(divisor) || !isSmall(resultUnits)) {
            return Optional.empty();
        }
        return Optional.of(new RoundingStep(
                call,
                mode,
                Divisor.powerOfTen(places),
                divisor.longValueExact(),
                resultUnits.longValueExact(),
                resultScale));
    }

    private static int places(BigDecimal number) {
        return Math.max(0, number.stripTrailingZeros().scale());
    }

    private static boolean isSmall(BigDecimal whole) {
        return whole.compareTo(BigDecimal.valueOf(Divisor.powerOfTen(Divisor.MOST_PLACES))) <= 0;
    }

    /** Rounds the numbers from one index up to another. The array is scratch space. */
    void round(Batch numbers, Batch second, Batch result, long[] steps, int from, int to) {
        if (numbers.statistics.storage() == PhysicalType.DOUBLE) {
            countInDoubles(numbers.doubles, steps, from, to);
        } else if (numbers.statistics.storage() == PhysicalType.WIDE || factor > 1) {
            countInWide(numbers, steps, from, to);
        } else {
            countInLongs(numbers.longs, steps, from, to);
        }
        // The arbitrary count under a null would often be too large, and so mispredict the branch below.
        for (int i = from; result.hasNulls && i < to; i++) {
            steps[i] *= result.nulls[i] ? 0 : 1;
        }
        PhysicalType storage = result.statistics.storage();
        long most = storage == PhysicalType.WIDE ? mostWideSteps : mostSteps;
        for (int i = from; i < to; i++) {
            long units = steps[i] * resultUnits;
            if (steps[i] > most || steps[i] < -most) {
                BoxedLoops.row(call, numbers, second, result, i);
            } else if (storage == PhysicalType.LONG) {
                result.longs[i] = units;
            } else if (storage == PhysicalType.DOUBLE) {
                result.doubles[i] = CastLoops.toDouble(units, resultScale);
            } else {
                result.highs[i] = Math.multiplyHigh(steps[i], resultUnits);
                result.longs[i] = units;
            }
        }
    }

    private void countInLongs(long[] numbers, long[] steps, int from, int to) {
        long threshold = threshold();
        for (int i = from; i < to; i++) {
            steps[i] = quotient(numbers[i], numbers[i] >> 63, threshold);
        }
    }

    private void countInWide(Batch numbers, long[] steps, int from, int to) {
        long threshold = threshold();
        for (int i = from; i < to; i++) {
            long high = numbers.high(i);
            double approximate = WideDivision.approximate(high, numbers.longs[i]) * factor;
            long guess = (long) (approximate / divisor.value);
            long rest = numbers.longs[i] * factor - guess * divisor.value;
            steps[i] = WideDivision.divides(approximate, divisor.value)
                    ? guess + quotient(rest, high >> 63, threshold)
                    : HARD;
        }
    }

    /** A quotient is rounded up if twice its remainder, less one for a negative number, reaches this. */
    private long threshold() {
        return mode == RoundingMode.CEILING ? 1 : mode == RoundingMode.HALF_UP ? divisor.value : 2 * divisor.value;
    }

    private long quotient(long dividend, long sign, long threshold) {
        long floor = divisor.floor(dividend);
        return floor + ((threshold - 1 - sign - 2 * (dividend - floor * divisor.value)) >>> 63);
    }

    /**
     * A double rounds by the digits that it prints with. Those reach a boundary of at most 15 digits exactly when the
     * double reaches the double nearest to that boundary, which one division gives. So it is enough to guess the
     * nearest boundary and to see on which side of it the double lies.
     */
    private void countInDoubles(double[] numbers, long[] steps, int from, int to) {
        double units = (double) divisor.value;
        double one = (double) factor;
        double inverse = one / units;
        double limit = (MOST_UNITS_OF_DOUBLE - 2 * units) / one;
        boolean nearest = mode == RoundingMode.HALF_UP;
        double offset = nearest ? 0.5 : 0;
        long base = Double.doubleToRawLongBits(ROUNDER) - (nearest ? 1 : 0);
        for (int i = from; i < to; i++) {
            long sign = nearest ? Double.doubleToRawLongBits(numbers[i]) >> 63 : 0;
            double number = nearest ? Math.abs(numbers[i]) : numbers[i];
            double guess = number * inverse - offset + ROUNDER;
            double boundary = (guess - ROUNDER + offset) * units / one;
            long count =
                    Double.doubleToRawLongBits(guess) - base - (Double.doubleToRawLongBits(number - boundary) >>> 63);
            steps[i] = Math.abs(number) >= limit ? HARD : (count ^ sign) - sign;
        }
    }
}
