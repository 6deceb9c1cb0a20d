package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Dates;
import java.math.BigInteger;

/** The range of an exact result, worked out from those of its operands. */
public record ResultRange(BigInteger least, BigInteger greatest) {
    public static ResultRange of(VectorStatistics statistics) {
        ResultRange range = of(statistics.least(), statistics.greatest());
        return statistics.storage() == PhysicalType.WIDE
                ? new ResultRange(range.least.shiftLeft(Long.SIZE), Int128.toBigInteger(statistics.greatest(), -1))
                : range;
    }

    /** Every value of a type that is held as a whole number. */
    public static ResultRange of(Type type) {
        return switch (type.kind()) {
            case BOOLEAN -> of(0, 1);
            case DATE -> of(Dates.FIRST_DAY, Dates.LAST_DAY);
            case TIMESTAMP ->
                of(Dates.FIRST_DAY * Dates.MICROS_PER_DAY, (Dates.LAST_DAY + 1) * Dates.MICROS_PER_DAY - 1);
            case DECIMAL -> {
                BigInteger most = BigInteger.TEN.pow(type.precision()).subtract(BigInteger.ONE);
                yield new ResultRange(most.negate(), most);
            }
            case INTEGER, DOUBLE, TEXT, NULL -> of(Long.MIN_VALUE, Long.MAX_VALUE);
        };
    }

    static ResultRange of(long least, long greatest) {
        return new ResultRange(BigInteger.valueOf(least), BigInteger.valueOf(greatest));
    }

    ResultRange plus(ResultRange other) {
        return new ResultRange(least.add(other.least), greatest.add(other.greatest));
    }

    ResultRange negated() {
        return new ResultRange(greatest.negate(), least.negate());
    }

    public ResultRange times(BigInteger factor) {
        return factor.signum() < 0
                ? negated().times(factor.negate())
                : new ResultRange(least.multiply(factor), greatest.multiply(factor));
    }

    ResultRange times(ResultRange other) {
        return times(other.least).or(times(other.greatest));
    }

    /** By a positive number, towards zero. */
    ResultRange dividedBy(long divisor) {
        BigInteger by = BigInteger.valueOf(divisor);
        return new ResultRange(least.divide(by), greatest.divide(by));
    }

    ResultRange or(ResultRange other) {
        return new ResultRange(least.min(other.least), greatest.max(other.greatest));
    }

    ResultRange min(ResultRange other) {
        return new ResultRange(least.min(other.least), greatest.min(other.greatest));
    }

    ResultRange max(ResultRange other) {
        return new ResultRange(least.max(other.least), greatest.max(other.greatest));
    }

    ResultRange abs() {
        return max(negated()).max(of(0, 0));
    }

    /** A remainder has the sign of its dividend, is no larger than that, and is smaller than its divisor. */
    ResultRange remainder(ResultRange divisor) {
        BigInteger most = divisor.abs().greatest.subtract(BigInteger.ONE).max(BigInteger.ZERO);
        return or(of(0, 0)).within(new ResultRange(most.negate(), most));
    }

    /** Each end, moved into the other range. */
    public ResultRange within(ResultRange limits) {
        return new ResultRange(
                least.max(limits.least).min(limits.greatest),
                greatest.max(limits.least).min(limits.greatest));
    }

    /** Whether the type holds all such results. */
    public boolean fits(Type type) {
        return equals(within(of(type)));
    }

    /** The statistics of those results that the type holds: {@code long}s if they all fit, and else wide decimals. */
    public VectorStatistics statistics(Type type) {
        ResultRange held = within(of(type));
        return held.fits(Type.INTEGER)
                ? VectorStatistics.longs(type, false, held.least.longValue(), held.greatest.longValue())
                : new VectorStatistics(
                        type, PhysicalType.WIDE, false, Int128.high(held.least), Int128.high(held.greatest));
    }
}
