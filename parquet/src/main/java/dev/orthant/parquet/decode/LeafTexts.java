package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.parquet.format.LeafType;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Single values as text, spelt as DuckDB casts them: those that a cube has no type for, and those within a list. */
final class LeafTexts {
    private static final int MONTHS_PER_YEAR = 12;
    private static final long SECONDS_PER_DAY = 86_400;

    private LeafTexts() {}

    static @Nullable Object[] of(LeafType leaf, RawValues raw) {
        IntFunction<@Nullable String> spelling = spelling(leaf, raw);
        @Nullable Object[] texts = new Object[raw.size];
        for (int row = 0; row < texts.length; row++) {
            texts[row] = raw.isNull(row) ? null : spelling.apply(row);
        }
        return texts;
    }

    private static IntFunction<@Nullable String> spelling(LeafType leaf, RawValues raw) {
        String zone = leaf.zoned() ? "+00" : "";
        return switch (leaf.meaning()) {
            case BOOLEAN, INTEGER, UNSIGNED, DECIMAL, DATE, TEXT -> {
                Vector values = LeafValues.convert(leaf, raw.copy());
                boolean onlyPlaces = leaf.meaning() == LeafType.Meaning.DECIMAL && leaf.precision() == leaf.scale();
                yield row -> {
                    String text = Spelling.text(requireNonNull(values.get(row)));
                    return onlyPlaces ? text.replace("0.", ".") : text;
                };
            }
            case FLOAT -> row -> number(FloatDigits.widen(LeafValues.floatAt(raw, row)));
            case DOUBLE -> row -> number(Double.longBitsToDouble(raw.numbers[row]));
            case TIME -> row -> clock(raw.numbers[row], leaf.scale()) + zone;
            case TIMESTAMP -> {
                long[] ticks = LeafValues.convert(leaf, raw.copy()).longs();
                yield leaf.scale() == LeafType.NANOS && !raw.isBytes
                        ? row -> timestamp(raw.numbers[row], LeafType.NANOS) + zone
                        : row -> timestamp(ticks[row], LeafType.MICROS) + zone;
            }
            case INTERVAL -> row -> interval(raw.bytes, raw.start(row));
            case UNMARKED, BLOB -> row -> escaped(raw.bytes, raw.start(row), raw.ends[row]);
            case UUID -> row -> uuid(ByteBuffer.wrap(raw.bytes, raw.start(row), raw.length(row)));
            case NULL -> row -> null;
        };
    }

    private static String uuid(ByteBuffer bytes) {
        return new UUID(bytes.getLong(), bytes.getLong()).toString();
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
        } else if (value == 0) {
            return Double.toString(value);
        }
        BigDecimal digits = Numbers.exact(value).stripTrailingZeros();
        int exponent = digits.precision() - digits.scale() - 1;
        return exponent < -4 || exponent >= 16
                ? digits.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                        + (exponent < 0 ? "e-" : "e+")
                        + padded(Math.abs(exponent), 2)
                : digits.setScale(Math.max(1, digits.scale())).toPlainString();
    }

    private static long perSecond(int places) {
        return (long) Math.pow(10, places);
    }

    private static String timestamp(long ticks, int places) {
        long perDay = SECONDS_PER_DAY * perSecond(places);
        return LocalDate.ofEpochDay(Math.floorDiv(ticks, perDay)) + " " + clock(Math.floorMod(ticks, perDay), places);
    }

    private static String clock(long ticks, int places) {
        require(ticks >= 0, "a time of day is negative");
        long seconds = ticks / perSecond(places);
        long fraction = ticks % perSecond(places);
        return padded(seconds / 3600, 2) + ":" + padded(seconds / 60 % 60, 2) + ":" + padded(seconds % 60, 2)
                + BigDecimal.valueOf(fraction, places)
                        .stripTrailingZeros()
                        .toPlainString()
                        .substring(1);
    }

    private static String padded(long number, int digits) {
        String text = Long.toString(number);
        return "0".repeat(Math.max(0, digits - text.length())) + text;
    }

    /** Months, days and milliseconds. */
    private static String interval(byte[] bytes, int at) {
        int months = (int) Bytes.eight(bytes, at);
        int days = (int) Bytes.eight(bytes, at + Integer.BYTES);
        long millis = Bytes.few(bytes, at + 2 * Integer.BYTES, Integer.BYTES);
        String calendar =
                part(months / MONTHS_PER_YEAR, "year") + part(months % MONTHS_PER_YEAR, "month") + part(days, "day");
        return millis == 0 && !calendar.isEmpty() ? calendar.strip() : calendar + clock(millis, LeafType.MILLIS);
    }

    private static String part(int count, String unit) {
        return count == 0 ? "" : count + " " + unit + (Math.abs(count) == 1 ? " " : "s ");
    }

    private static String escaped(byte[] bytes, int from, int to) {
        StringBuilder text = new StringBuilder();
        for (int at = from; at < to; at++) {
            byte sign = bytes[at];
            if (sign >= ' ' && sign <= '~' && "\\'\"".indexOf(sign) < 0) {
                text.append((char) sign);
            } else {
                text.append("\\x").append(HexFormat.of().withUpperCase().toHexDigits(sign));
            }
        }
        return text.toString();
    }
}
