package dev.orthant.io.infer;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Types;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Optional;

/** Finds the first type that holds all the values of one notation, and loses no digit of them. */
final class NarrowestType {
    private static final int DOUBLE_BITS = 53;

    /** Programs print a double with up to this many digits. */
    private static final int DOUBLE_DIGITS = 19;

    private Type.Kind kind = Type.Kind.INTEGER;
    private int wholeDigits;
    private int scale;
    private boolean fitsLong = true;
    private boolean fitsDouble = true;

    void add(Object value) {
        if (value instanceof BigDecimal number) {
            int bits = number.unscaledValue().bitLength();
            wholeDigits = Math.max(wholeDigits, number.precision() - number.scale());
            scale = Math.max(scale, number.scale());
            fitsLong &= bits < Long.SIZE;
            fitsDouble &= number.scale() == 0
                    ? bits <= DOUBLE_BITS
                    : number.precision() <= DOUBLE_DIGITS
                            || number.stripTrailingZeros().precision() <= DOUBLE_DIGITS;
        } else if (value instanceof Double) {
            kind = Type.Kind.DOUBLE;
        } else if (value instanceof LocalDateTime) {
            kind = Type.Kind.TIMESTAMP;
        } else if (value instanceof LocalDate) {
            kind = kind == Type.Kind.TIMESTAMP ? kind : Type.Kind.DATE;
        } else {
            kind = Type.Kind.BOOLEAN;
        }
    }

    /** None for numbers too long for any type. */
    Optional<Type> type() {
        if (kind == Type.Kind.INTEGER && wholeDigits + scale <= Type.MAX_PRECISION) {
            return Optional.of(scale == 0 && fitsLong ? Type.INTEGER : Type.decimal(Type.MAX_PRECISION, scale));
        }
        if (kind == Type.Kind.INTEGER || kind == Type.Kind.DOUBLE) {
            return fitsDouble ? Optional.of(Type.DOUBLE) : Optional.empty();
        }
        return Optional.of(Types.ofKind(kind));
    }
}
