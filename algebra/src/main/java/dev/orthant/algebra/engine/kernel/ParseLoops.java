package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.TextBatch;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Dates;
import java.util.List;

/** Casts from text. Plain spellings are read here. The definition reads all others, and raises the errors. */
final class ParseLoops {
    private static final long HARD = Long.MIN_VALUE;
    private static final int DATE_LENGTH = "1995-01-31".length();
    private static final int SECONDS_LENGTH = "1995-01-31T08:30:00".length();
    private static final int MICRO_DIGITS = 6;
    private static final byte[] TRUE = Utf8.padded("true");
    private static final byte[] FALSE = Utf8.padded("false");

    private ParseLoops() {}

    static CompiledExpression of(Call call, CompiledExpression operand) {
        Type type = call.type();
        // A number too large for a double is null.
        VectorStatistics statistics = ResultBounds.ofType(type).withNullable(type.equals(Type.DOUBLE));
        return CompiledExpression.strict(statistics, List.of(operand), (first, unused, result, count) -> {
                    TextBatch texts = first.texts;
                    for (int i = 0; i < count; i++) {
                        if (!result.isNull(i) && !read(type, texts.bytes, texts.starts[i], texts.ends[i], result, i)) {
                            BoxedLoops.row(call, first, first, result, i);
                        }
                    }
                })
                .harmlessIf(false);
    }

    /** Says whether the spelling was a plain one. */
    private static boolean read(Type type, byte[] text, int from, int to, Batch result, int index) {
        if (type.isNumber()) {
            return number(type, text, from, to, result, index);
        }
        long value = type.kind() == Type.Kind.BOOLEAN ? truth(text, from, to) : timestamp(text, from, to);
        result.longs[index] = type.kind() == Type.Kind.DATE ? Dates.day(value) : value;
        return value != HARD;
    }

    private static long truth(byte[] text, int from, int to) {
        byte[] word = text[from] == 't' ? TRUE : FALSE;
        boolean equal = to - from == word.length - Bytes.PADDING && Utf8.equal(text, from, word, 0, to - from);
        return !equal ? HARD : text[from] == 't' ? 1 : 0;
    }

    /** An optional minus, and digits with an optional point. */
    private static boolean number(Type type, byte[] text, int from, int to, Batch result, int index) {
        boolean negative = from < to && text[from] == '-';
        int start = negative ? from + 1 : from;
        int point = -1;
        long units = 0;
        for (int at = start; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                units = units * 10 + digit;
            } else if (text[at] == '.' && point < 0) {
                point = at;
            } else {
                return false;
            }
        }
        int digits = to - start - (point < 0 ? 0 : 1);
        int places = point < 0 ? 0 : to - point - 1;
        int missing = type.scale() - places;
        if (digits == 0 || Math.abs(missing) > Divisor.MOST_PLACES) {
            return false;
        } else if (digits > Divisor.MOST_PLACES + 1 || units < 0) {
            return missing >= 0
                    && digits + missing <= Type.MAX_PRECISION
                    && wide(text, start, to, negative, missing, result, index);
        } else if (type.kind() == Type.Kind.DOUBLE) {
            result.doubles[index] = CastLoops.toDouble(negative ? -units : units, places);
            return true;
        }
        long power = Divisor.powerOfTen(Math.abs(missing));
        long scaled = missing >= 0 ? units * power : units / power + (2 * (units % power) >= power ? 1 : 0);
        return store(missing > 0 ? Math.multiplyHigh(units, power) : 0, scaled, negative, result, index);
    }

    /** Digits and a point that are too many for a {@code long}, and so many zeros after them. */
    private static boolean wide(byte[] text, int from, int to, boolean negative, int zeros, Batch result, int index) {
        long high = 0;
        long low = 0;
        for (int at = from; at < to + zeros; at++) {
            int digit = at < to ? text[at] - '0' : 0;
            if (digit >= 0) {
                high = WideLoops.productHigh(high, low, 0, 10) + Int128.carry(low * 10, digit);
                low = low * 10 + digit;
            }
        }
        return result.statistics.storage() != PhysicalType.DOUBLE && store(high, low, negative, result, index);
    }

    /** Stores a count of units that is not negative, with its sign, and says whether the result's type holds it. */
    private static boolean store(long high, long low, boolean negative, Batch result, int index) {
        Type type = result.statistics.type();
        result.longs[index] = negative ? -low : low;
        if (result.statistics.storage() == PhysicalType.LONG) {
            return high == 0 && low >= 0 && low <= ResultBounds.mostUnits(type);
        }
        result.highs[index] = negative ? Int128.negatedHigh(high, low) : high;
        return Int128.fits(high, low, type.precision());
    }

    /** A date, which a time with seconds and up to six more digits may follow. */
    private static long timestamp(byte[] text, int from, int to) {
        if (to - from < DATE_LENGTH || text[from + 4] != '-' || text[from + 7] != '-') {
            return HARD;
        }
        long day = Dates.of(field(text, from, 4, 9999), field(text, from + 5, 2, 12), field(text, from + 8, 2, 31));
        long time = to - from == DATE_LENGTH ? 0 : time(text, from, to);
        return day == Dates.IMPOSSIBLE || time < 0 ? HARD : day * Dates.MICROS_PER_DAY + time;
    }

    private static long time(byte[] text, int from, int to) {
        int places = to - from - SECONDS_LENGTH - 1;
        if (!(places == -1 || (places > 0 && places <= MICRO_DIGITS && text[from + SECONDS_LENGTH] == '.'))
                || (text[from + DATE_LENGTH] != 'T' && text[from + DATE_LENGTH] != ' ')
                || text[from + 13] != ':'
                || text[from + 16] != ':') {
            return HARD;
        }
        int hour = field(text, from + 11, 2, 23);
        int minute = field(text, from + 14, 2, 59);
        int second = field(text, from + 17, 2, 59);
        int fraction = field(text, from + SECONDS_LENGTH + 1, places, 999_999);
        if ((hour | minute | second | fraction) < 0) {
            return HARD;
        }
        return ((hour * 60L + minute) * 60 + second) * 1_000_000 + fraction * Divisor.powerOfTen(MICRO_DIGITS - places);
    }

    /** The number in so many digits, or -1 if they are not digits or it is too large. */
    private static int field(byte[] text, int from, int length, int most) {
        int value = 0;
        for (int at = from; at < from + length; at++) {
            int digit = text[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return value <= most ? value : -1;
    }
}
