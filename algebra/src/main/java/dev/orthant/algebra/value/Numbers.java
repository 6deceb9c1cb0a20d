package dev.orthant.algebra.value;

import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Exact arithmetic on boxed numbers. */
public final class Numbers {
    /** Rounding further from the point than this changes nothing more, even for a double. */
    private static final int FARTHEST_DIGIT = 400;

    private Numbers() {}

    /** The value of any number. A double counts as the digits that it prints with. */
    public static BigDecimal exact(Object number) {
        if (number instanceof BigDecimal decimal) {
            return decimal;
        }
        return number instanceof Long whole ? BigDecimal.valueOf(whole) : digits((Double) number);
    }

    /** The fewest digits that read back as this double. Before Java 19, the JDK sometimes prints more. */
    static BigDecimal digits(double number) {
        BigDecimal printed = BigDecimal.valueOf(number);
        for (int precision = 15; precision < printed.precision(); precision++) {
            BigDecimal shorter = printed.round(new MathContext(precision));
            if (shorter.doubleValue() == number) {
                return shorter;
            }
        }
        return printed;
    }

    /** The number in this type, rounded half away from zero; an error if it has too many digits before the point. */
    public static @Nullable Object fit(BigDecimal number, Type type) {
        if (type.kind() == Type.Kind.DOUBLE) {
            return Values.finite(number.doubleValue());
        }
        BigDecimal rounded = number.setScale(type.scale(), RoundingMode.HALF_UP);
        if (type.kind() == Type.Kind.INTEGER) {
            if (rounded.unscaledValue().bitLength() >= Long.SIZE) {
                throw ErrorCode.OVERFLOW.error(
                        "Integer overflow: " + rounded.toPlainString() + " does not fit in 64 bits.",
                        "Cast the integers to decimal(38, 0) or double first.");
            }
            return rounded.longValue();
        }
        if (rounded.precision() > type.precision()) {
            throw ErrorCode.OVERFLOW.error(
                    "Decimal overflow: " + rounded.toPlainString() + " does not fit in " + type + ".");
        }
        return rounded;
    }

    /** Half away from zero, to this many digits after the point; before it if they are negative. */
    public static BigDecimal round(BigDecimal number, long digits) {
        return number.setScale((int) Math.max(-FARTHEST_DIGIT, Math.min(number.scale(), digits)), RoundingMode.HALF_UP);
    }

    /** The multiple of {@code width} at or below the number. */
    public static BigDecimal bucket(BigDecimal number, BigDecimal width) {
        return number.divide(width.abs(), 0, RoundingMode.FLOOR).multiply(width.abs());
    }
}
