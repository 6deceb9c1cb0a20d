package dev.orthant.algebra.value;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The boxed form of values: which Java objects they are, and how they sort. */
public final class Values {
    private Values() {}

    /** The one form in which Orthant holds a Java value: an {@code int} as a {@code Long}, NaN as null. */
    public static @Nullable Object fromJava(@Nullable Object value) {
        if (value == null
                || value == All.ALL
                || value instanceof Long
                || value instanceof String
                || value instanceof Boolean) {
            return value;
        } else if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        } else if (value instanceof Double number) {
            return number != 0 && Double.isFinite(number) ? number : finite(number);
        } else if (value instanceof Float number) {
            // Converted through its digits, so that 0.1f is 0.1 and not 0.10000000149.
            return finite(Double.parseDouble(number.toString()));
        } else if (value instanceof BigDecimal number) {
            return decimal(number);
        } else if (value instanceof BigInteger number) {
            return decimal(new BigDecimal(number));
        } else if (value instanceof LocalDate date) {
            return LocalDate.ofEpochDay(Dates.checked(date.toEpochDay()));
        } else if (value instanceof LocalDateTime time) {
            return timestamp(time);
        } else if (value instanceof Enum<?> constant) {
            return constant.name();
        } else if (value instanceof CharSequence || value instanceof Character) {
            return value.toString();
        }
        throw ErrorCode.INVALID_VALUE.error(
                "A cube cannot hold a " + value.getClass().getName() + ".",
                "It holds booleans, numbers, strings, enums, LocalDate and LocalDateTime.");
    }

    /** Null for a double that is not finite, and 0.0 for -0.0. */
    public static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? Double.valueOf(value + 0.0) : null;
    }

    private static BigDecimal decimal(BigDecimal number) {
        long wholeDigits = Math.max(0, (long) number.precision() - number.scale());
        if (wholeDigits + Math.max(0, number.scale()) > Type.MAX_PRECISION) {
            throw ErrorCode.OVERFLOW.error(
                    "The decimal " + number + " has more than 38 digits.", "Round it, or use a double.");
        }
        return number.scale() < 0 ? number.setScale(0) : number;
    }

    private static LocalDateTime timestamp(LocalDateTime time) {
        Dates.checked(time.toLocalDate().toEpochDay());
        if (!time.truncatedTo(ChronoUnit.MICROS).equals(time)) {
            throw ErrorCode.INVALID_VALUE.error(
                    "The timestamp " + time + " is finer than a microsecond.", "Truncate it first.");
        }
        return time;
    }

    /** Coordinate order, for two values of one kind: ascending, then null, then ALL. */
    @SuppressWarnings("unchecked")
    public static int compare(@Nullable Object first, @Nullable Object second) {
        if (first == null || second == null || first == All.ALL || second == All.ALL) {
            return Integer.compare(rank(first), rank(second));
        }
        if (first instanceof String text) {
            return compareText(text, (String) second);
        }
        return ((Comparable<Object>) first).compareTo(second);
    }

    private static int rank(@Nullable Object value) {
        return value == null ? 1 : value == All.ALL ? 2 : 0;
    }

    /** By code point. {@link String#compareTo} goes by UTF-16 unit, which puts emoji before U+E000 to U+FFFF. */
    public static int compareText(String first, String second) {
        int shared = Math.min(first.length(), second.length());
        for (int index = 0; index < shared; index++) {
            char left = first.charAt(index);
            char right = second.charAt(index);
            if (left != right) {
                return codePointRank(left) - codePointRank(right);
            }
        }
        return first.length() - second.length();
    }

    private static int codePointRank(char unit) {
        return Character.isSurrogate(unit) ? unit + 0x10000 : unit;
    }

    /** A boolean, integer, decimal, date or timestamp as the {@code long} that columns hold. */
    public static long toLong(Object value) {
        if (value instanceof Long number) {
            return number;
        } else if (value instanceof BigDecimal number) {
            // Unlike unscaledValue, this makes no BigInteger.
            return number.scaleByPowerOfTen(number.scale()).longValueExact();
        } else if (value instanceof LocalDate date) {
            return date.toEpochDay();
        } else if (value instanceof LocalDateTime time) {
            return ChronoUnit.MICROS.between(Dates.EPOCH, time);
        }
        return (Boolean) value ? 1 : 0;
    }

    /** The inverse of {@link #toLong}. */
    public static Object fromLong(long value, Type type) {
        return switch (type.kind()) {
            case DECIMAL -> BigDecimal.valueOf(value, type.scale());
            case DATE -> LocalDate.ofEpochDay(value);
            case TIMESTAMP -> Dates.EPOCH.plus(value, ChronoUnit.MICROS);
            case BOOLEAN -> Boolean.valueOf(value != 0);
            case INTEGER, DOUBLE, TEXT, NULL -> Long.valueOf(value);
        };
    }
}
