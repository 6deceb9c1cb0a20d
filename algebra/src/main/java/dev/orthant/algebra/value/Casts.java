package dev.orthant.algebra.value;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a value of one type into another. */
public final class Casts {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final int DATE_LENGTH = "1995-01-31".length();

    private Casts() {}

    /** What {@code cast(value as type)} gives. Null and ALL stay as they are. */
    public static @Nullable Object cast(@Nullable Object value, Type type) {
        if (value == null || value == All.ALL) {
            return value;
        }
        if (type.kind() == Type.Kind.TEXT) {
            return Spelling.text(value);
        }
        if (value instanceof String text) {
            return parse(text, type);
        }
        return switch (type.kind()) {
            case BOOLEAN -> Boolean.valueOf(Values.toLong(value) != 0);
            case INTEGER ->
                value instanceof Long || value instanceof Boolean
                        ? Long.valueOf(Values.toLong(value))
                        : Numbers.fit(Numbers.exact(value), type);
            case DECIMAL -> Numbers.fit(Numbers.exact(value), type);
            case DOUBLE -> Values.finite(((Number) value).doubleValue());
            case DATE -> value instanceof LocalDateTime time ? time.toLocalDate() : value;
            case TIMESTAMP -> value instanceof LocalDate date ? date.atStartOfDay() : value;
            case TEXT, NULL -> throw new IllegalArgumentException("cast to " + type);
        };
    }

    /** A Java value as a value of a column of this type. It may widen, but it may lose nothing. */
    public static @Nullable Object assign(@Nullable Object javaValue, Type type) {
        Object value = Values.fromJava(javaValue);
        Type actual = Types.of(value);
        if (!Types.widens(actual.kind(), type.kind())) {
            throw ErrorCode.INVALID_VALUE.error(
                    "The " + actual.kind() + " " + Spelling.literal(value) + " is not of type " + type + ".");
        }
        if (type.kind() == Type.Kind.DECIMAL
                && value instanceof BigDecimal number
                && number.scale() > type.scale()
                && number.stripTrailingZeros().scale() > type.scale()) {
            throw ErrorCode.INVALID_VALUE.error(
                    number.toPlainString() + " has more decimal places than " + type + " holds.");
        }
        return actual.equals(type) ? value : cast(value, type);
    }

    private static @Nullable Object parse(String original, Type type) {
        String text = original.strip();
        if (type.isNumber() && NUMBER.matcher(text).matches()) {
            return Numbers.fit(new BigDecimal(text), type);
        }
        if (type.kind() == Type.Kind.BOOLEAN && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))) {
            return Boolean.valueOf(text);
        }
        String problem = "The text " + Spelling.literal(original) + " cannot be cast to " + type + ".";
        if (!Types.isTemporal(type)) {
            throw ErrorCode.INVALID_VALUE.error(problem);
        }
        try {
            Object time =
                    text.length() == DATE_LENGTH ? LocalDate.parse(text) : LocalDateTime.parse(text.replace(' ', 'T'));
            return cast(Values.fromJava(time), type);
        } catch (DateTimeException error) {
            throw ErrorCode.INVALID_VALUE.error(error, problem, "Write it like 1995-01-31 or 1995-01-31T08:30:00.");
        }
    }
}
