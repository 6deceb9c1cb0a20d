package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import java.math.BigInteger;
import java.util.Optional;

/** The range of an exact result, worked out from those of its operands. */
public record ResultRange(BigInteger least, BigInteger greatest) {
    public static ResultRange of(VectorStatistics statistics) {
        return new ResultRange(BigInteger.valueOf(statistics.least()), BigInteger.valueOf(statistics.greatest()));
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

    ResultRange or(ResultRange other) {
        return new ResultRange(least.min(other.least), greatest.max(other.greatest));
    }

    /** The statistics of such results, if all fit both the type and a {@code long}. */
    public Optional<VectorStatistics> statistics(Type type) {
        boolean fits = least.bitLength() < Long.SIZE
                && greatest.bitLength() < Long.SIZE
                && (type.kind() != Type.Kind.DECIMAL
                        || least.abs().max(greatest.abs()).compareTo(BigInteger.TEN.pow(type.precision())) < 0);
        return fits
                ? Optional.of(VectorStatistics.longs(type, false, least.longValue(), greatest.longValue()))
                : Optional.empty();
    }
}
