package dev.orthant.io.infer;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** What the fields of a column mean: their notation, and the type that holds their values. */
record ColumnFormat(FieldFormat notation, Type type) {
    static final ColumnFormat TEXT = new ColumnFormat(text -> text, Type.TEXT);

    /** The value of a stripped field in exactly this type, or null if it has none or would lose something. */
    @Nullable
    Object value(String field) {
        Object value = notation.read(field);
        if (value == null) {
            return null;
        }
        return switch (type.kind()) {
            case INTEGER, DECIMAL -> exact(Numbers.exact(value));
            case DOUBLE -> Values.finite(((Number) value).doubleValue());
            case DATE -> value instanceof LocalDateTime time ? atMidnight(time) : value;
            case TIMESTAMP -> value instanceof LocalDate date ? date.atStartOfDay() : value;
            default -> value;
        };
    }

    boolean takes(String field) {
        return notation.isMissing(field) || value(field) != null;
    }

    private @Nullable Object exact(BigDecimal number) {
        if (number.scale() > type.scale() && number.stripTrailingZeros().scale() > type.scale()) {
            return null;
        }
        BigDecimal scaled = number.setScale(type.scale());
        if (type.kind() == Type.Kind.DECIMAL) {
            return scaled.precision() <= type.precision() ? scaled : null;
        }
        return scaled.unscaledValue().bitLength() < Long.SIZE ? Long.valueOf(scaled.longValue()) : null;
    }

    private static @Nullable LocalDate atMidnight(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : null;
    }
}
