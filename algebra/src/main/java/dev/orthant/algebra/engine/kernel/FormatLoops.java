package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.TextBatch;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Dates;
import java.util.List;

/** Casts to text. A value is written backwards from the end of the room that it gets, so its length need not be known. */
final class FormatLoops {
    /** More than any value needs, apart from its decimal places, with the eight digits that are written at once. */
    private static final int ROOM = 48;

    private static final int EIGHT_DIGITS = 100_000_000;
    private static final int DOUBLE_DIGITS = 15;
    private static final int MICRO_DIGITS = 6;
    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final int HARD = -1;

    private final StringBuilder printed = new StringBuilder();

    private FormatLoops() {}

    static CompiledExpression of(Call call, CompiledExpression operand) {
        Type.Kind kind = operand.statistics().type().kind();
        int scale = operand.scale();
        int room = ROOM + (kind == Type.Kind.DOUBLE ? Divisor.MOST_PLACES : scale);
        return CompiledExpression.variadic(TextLoops.TEXTS, List.of(operand), () -> {
            FormatLoops format = new FormatLoops();
            return (operands, result, count) -> {
                TextBatch texts = result.texts;
                for (int i = 0; i < count; i++) {
                    int end = texts.reserve(room) + room;
                    int start = result.isNull(i) ? end : format.write(kind, scale, operands[0], i, texts.bytes, end);
                    if (start == HARD) {
                        BoxedLoops.row(call, operands[0], operands[0], result, i);
                    } else {
                        texts.finish(i, end);
                        texts.starts[i] = start;
                    }
                }
            };
        });
    }

    /** This and the methods below say where the text starts. */
    private int write(Type.Kind kind, int scale, Batch values, int index, byte[] into, int end) {
        return switch (kind) {
            case INTEGER, DECIMAL ->
                Int128.fitsLong(values.high(index), values.longs[index])
                        ? decimal(values.longs[index], scale, into, end)
                        : wide(values.highs[index], values.longs[index], scale, into, end);
            case DOUBLE -> real(values.doubles[index], into, end);
            case DATE -> date(values.longs[index], into, end);
            case TIMESTAMP -> timestamp(values.longs[index], into, end);
            case BOOLEAN -> word(values.longs[index] == 0 ? "false" : "true", into, end);
            case TEXT, NULL -> HARD;
        };
    }

    private static int word(String word, byte[] into, int end) {
        int start = end - word.length();
        for (int index = 0; index < word.length(); index++) {
            into[start + index] = (byte) word.charAt(index);
        }
        return start;
    }

    private static int decimal(long units, int scale, byte[] into, int end) {
        if (units == Long.MIN_VALUE) {
            return HARD;
        }
        long whole = Math.abs(units);
        int at = end;
        if (scale > 0) {
            at = after('.', whole, scale, into, at);
            whole = scale > Divisor.MOST_PLACES ? 0 : whole / Divisor.powerOfTen(scale);
        }
        at = after('-', whole, digits(whole), into, at);
        return units < 0 ? at : at + 1;
    }

    /** The digits of the two parts that a division by 10^18 gives. Those before the point then make way for it. */
    private static int wide(long high, long low, int scale, byte[] into, int end) {
        long unit = Divisor.powerOfTen(Divisor.MOST_PLACES);
        double size = Math.abs(WideDivision.approximate(high, low));
        if (!WideDivision.divides(size, unit)) {
            return HARD;
        }
        long guess = (long) (size / unit);
        long rest = (high < 0 ? -low : low) - guess * unit;
        long upper = guess + Math.floorDiv(rest, unit);
        int at = after('0', Math.floorMod(rest, unit), Divisor.MOST_PLACES, into, end) + 1;
        at = after('-', upper, Math.max(digits(upper), scale + 1 - Divisor.MOST_PLACES), into, at);
        if (scale > 0) {
            System.arraycopy(into, at, into, at - 1, end - scale - at);
            into[end - scale - 1] = '.';
            at--;
        }
        return high < 0 ? at : at + 1;
    }

    private static int digits(long number) {
        // 1233 / 4096 is just below the logarithm of 2, so the guess is right or one short.
        int guess = ((Long.SIZE - Long.numberOfLeadingZeros(number)) * 1233) >>> 12;
        return guess + ((number | 1) >= Divisor.powerOfTen(guess) ? 1 : 0);
    }

    /** A double that reads back from 15 digits prints with those. A huge or tiny one is hard. */
    private int real(double value, byte[] into, int end) {
        double size = Math.abs(value);
        if (size >= Divisor.powerOfTen(DOUBLE_DIGITS - 1) || (size < 1e-7 && size > 0)) {
            return HARD;
        }
        int scale = Divisor.MOST_PLACES;
        while (size * Divisor.powerOfTen(scale) > Divisor.powerOfTen(DOUBLE_DIGITS)) {
            scale--;
        }
        long units = Math.round(value * Divisor.powerOfTen(scale));
        return CastLoops.toDouble(units, scale) == value
                ? trimmed(units, scale, into, end)
                : longReal(value, into, end);
    }

    /** As in {@code Numbers.digits}, the digits are the JDK's, rounded to the fewest that read back. */
    private int longReal(double value, byte[] into, int end) {
        printed.setLength(0);
        printed.append(Math.abs(value));
        long units = 0;
        int point = 0;
        int at = 0;
        for (; at < printed.length() && printed.charAt(at) != 'E'; at++) {
            if (printed.charAt(at) == '.') {
                point = at;
            } else {
                units = units * 10 + printed.charAt(at) - '0';
            }
        }
        int scale =
                at - point - 1 - (at < printed.length() ? Integer.parseInt(printed, at + 1, printed.length(), 10) : 0);
        long sign = value < 0 ? -1 : 1;
        for (int dropped = digits(units) - DOUBLE_DIGITS; dropped > 0; dropped--) {
            long shorter = sign * ((units + Divisor.powerOfTen(dropped) / 2) / Divisor.powerOfTen(dropped));
            if (CastLoops.toDouble(shorter, scale - dropped) == value) {
                return trimmed(shorter, scale - dropped, into, end);
            }
        }
        return trimmed(sign * units, scale, into, end);
    }

    /** Without trailing zeros, except for one right after the point. */
    private static int trimmed(long digits, int places, byte[] into, int end) {
        long units = digits;
        int scale = places;
        for (; scale > 4 && units % 10_000 == 0; scale -= 4) {
            units /= 10_000;
        }
        for (; scale > 1 && units % 10 == 0; scale--) {
            units /= 10;
        }
        return decimal(units, scale, into, end);
    }

    private static int date(long day, byte[] into, int end) {
        long months = Dates.monthNumber(day);
        long digits = eightDigits((int) (months / 12 * 10_000 + (months % 12 + 1) * 100 + Dates.dayOfMonth(day)));
        Bytes.put(into, end - 10, (digits & 0xFFFF_FFFFL) | (digits & 0xFFFF_0000_0000L) << 8 | 0x2D00_002D_0000_0000L);
        into[end - 2] = (byte) (digits >>> 48);
        into[end - 1] = (byte) (digits >>> 56);
        return end - 10;
    }

    private static int timestamp(long micros, byte[] into, int end) {
        long day = Dates.day(micros);
        long time = micros - day * Dates.MICROS_PER_DAY;
        long seconds = time / MICROS_PER_SECOND;
        long fraction = time % MICROS_PER_SECOND;
        int at = end;
        if (fraction > 0) {
            int places = MICRO_DIGITS;
            for (; fraction % 10 == 0; places--) {
                fraction /= 10;
            }
            at = after('.', fraction, places, into, at);
        }
        // Hours, minutes and seconds, with a zero where each colon goes.
        long clock = eightDigits((int) (seconds / 3600 * 1_000_000 + seconds / 60 % 60 * 1000 + seconds % 60));
        Bytes.put(into, at - 8, clock + (':' - '0') * 0x0000_0100_0001_0000L);
        into[at - 9] = 'T';
        return date(day, into, at - 9);
    }

    /** Writes a mark and then the last so many digits of a number that is not negative. */
    private static int after(char mark, long number, int digits, byte[] into, int end) {
        long rest = number;
        for (int at = end; at > end - digits; at -= Long.BYTES) {
            Bytes.put(into, at - Long.BYTES, eightDigits((int) (rest % EIGHT_DIGITS)));
            rest /= EIGHT_DIGITS;
        }
        into[end - digits - 1] = (byte) mark;
        return end - digits - 1;
    }

    /** Splits a number into halves, quarters and digits, dividing all the parts at once by multiplying. */
    private static long eightDigits(int number) {
        long halves = (number / 10_000) | (long) (number % 10_000) << 32;
        long hundreds = ((halves * 10_486) >>> 20) & 0x0000_007F_0000_007FL;
        long quarters = hundreds | (halves - 100 * hundreds) << 16;
        long tens = ((quarters * 103) >>> 10) & 0x000F_000F_000F_000FL;
        return (tens | (quarters - 10 * tens) << 8) + Bytes.repeated('0');
    }
}
