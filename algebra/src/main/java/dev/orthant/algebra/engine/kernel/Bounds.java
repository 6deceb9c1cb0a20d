package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Shape;
import dev.orthant.algebra.model.Type;
import java.math.BigInteger;
import java.util.Optional;

/** The range of an exact result, worked out from those of its operands. */
record Bounds(BigInteger least, BigInteger greatest) {
    static Bounds of(Shape shape) {
        return new Bounds(BigInteger.valueOf(shape.least()), BigInteger.valueOf(shape.greatest()));
    }

    Bounds plus(Bounds other) {
        return new Bounds(least.add(other.least), greatest.add(other.greatest));
    }

    Bounds negated() {
        return new Bounds(greatest.negate(), least.negate());
    }

    Bounds times(BigInteger factor) {
        return factor.signum() < 0
                ? negated().times(factor.negate())
                : new Bounds(least.multiply(factor), greatest.multiply(factor));
    }

    Bounds times(Bounds other) {
        return times(other.least).or(times(other.greatest));
    }

    Bounds or(Bounds other) {
        return new Bounds(least.min(other.least), greatest.max(other.greatest));
    }

    /** The shape of such results, if all fit both the type and a {@code long}. */
    Optional<Shape> shape(Type type) {
        boolean fits = least.bitLength() < Long.SIZE
                && greatest.bitLength() < Long.SIZE
                && (type.kind() != Type.Kind.DECIMAL
                        || least.abs().max(greatest.abs()).compareTo(BigInteger.TEN.pow(type.precision())) < 0);
        return fits ? Optional.of(Shape.longs(type, false, least.longValue(), greatest.longValue())) : Optional.empty();
    }
}
