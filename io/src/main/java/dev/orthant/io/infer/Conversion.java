package dev.orthant.io.infer;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.TextVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import dev.orthant.io.field.ByteDictionary;
import dev.orthant.io.field.FieldTags;
import dev.orthant.io.field.RawColumn;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Turns fields that are known to fit a format into a vector. A word is read once, however often it occurs. */
record Conversion(RawColumn fields, ColumnFormat format, Conventions conventions) {
    private static final long[] POWERS = LongStream.iterate(1, power -> power * 10)
            .limit(FieldTags.MAX_SCALE + 1)
            .toArray();
    private static final long EXACT_IN_DOUBLE = 1L << 53;

    /** Whether the fields held as values can be used as they are, and all fit the type if their extremes do. */
    static boolean extremesSuffice(RawColumn fields, ColumnFormat format) {
        Type type = format.type();
        if (format.notation() instanceof NumberSpelling numbers) {
            int most = numbers.mark() != '.' ? 0 : type.equals(Type.DOUBLE) ? FieldTags.MAX_SCALE : type.scale();
            return fields.greatestScale() <= most;
        }
        return type.equals(Type.TIMESTAMP);
    }

    Vector vector() {
        if (format.type().equals(Type.TEXT)) {
            return texts();
        }
        boolean direct = fields.hasValues()
                && !fields.hasTotals()
                && !conventions.hasNullValues()
                && extremesSuffice(fields, format)
                && fitsLongs();
        return direct ? fromValues() : fromWords();
    }

    private @Nullable Object value(String spelling) {
        String field = Conventions.strip(spelling);
        return conventions.isNullValue(field) ? null : Objects.requireNonNull(format.value(field), field);
    }

    /** Bounds on the values, from the spellings alone. */
    VectorStatistics statistics() {
        Type type = format.type();
        if (type.equals(Type.TEXT) || type.equals(Type.DOUBLE) || !fitsLongs()) {
            return VectorStatistics.of(type);
        }
        LongSummaryStatistics range = fields.spellings()
                .map(this::value)
                .filter(Objects::nonNull)
                .mapToLong(Values::toLong)
                .summaryStatistics();
        return range.getCount() == 0
                ? VectorStatistics.longs(type, true, 0, 0)
                : VectorStatistics.longs(type, true, range.getMin(), range.getMax());
    }

    private boolean fitsLongs() {
        return format.type().kind() != Type.Kind.DECIMAL
                || (format.type().scale() <= FieldTags.MAX_SCALE
                        && fields.spellings()
                                .noneMatch(field -> value(field) instanceof BigDecimal number
                                        && number.unscaledValue().bitLength() >= Long.SIZE));
    }

    private Vector texts() {
        int[] codes = fields.codes();
        ByteDictionary words = fields.words();
        List<String> dictionary = new ArrayList<>(words.size());
        int[] ranks = new int[words.size()];
        for (int code : words.order()) {
            String text = words.text(code);
            boolean isNull = conventions.isNullText(text);
            ranks[code] = isNull ? RawColumn.NULL : dictionary.size();
            if (!isNull) {
                dictionary.add(text);
            }
        }
        int nullCode = dictionary.size();
        for (int row = 0; row < codes.length; row++) {
            int rank = codes[row] < 0 ? codes[row] : ranks[codes[row]];
            codes[row] = rank >= 0 ? rank : rank == RawColumn.NULL ? nullCode : nullCode + 1;
        }
        return KeyVector.of(codes, TextVector.of(dictionary.toArray()));
    }

    private Vector fromWords() {
        int[] codes = fields.codes();
        ByteDictionary words = fields.words();
        VectorBuilder values = new VectorBuilder(format.type());
        for (int code = 0; code < words.size(); code++) {
            values.add(value(words.text(code)));
        }
        if (fields.hasTotals()) {
            values.add(All.ALL);
            for (int row = 0; row < codes.length; row++) {
                codes[row] = codes[row] == RawColumn.ALL ? words.size() : codes[row];
            }
        }
        return values.build().take(codes);
    }

    private Vector fromValues() {
        ByteDictionary words = fields.words();
        long[] ofWords = new long[words.size()];
        long[] nullWords = Bits.allocate(words.size());
        for (int code = 0; code < ofWords.length; code++) {
            Object value = value(words.text(code));
            if (value == null) {
                Bits.set(nullWords, code);
            } else {
                ofWords[code] = value instanceof Double number ? Double.doubleToLongBits(number) : Values.toLong(value);
            }
        }
        Type type = format.type();
        long[] nulls = Bits.allocate(fields.size());
        if (type.equals(Type.DOUBLE)) {
            long[] bits = fields.values(Conversion::doubleBits, ofWords, nullWords, nulls);
            double[] values = new double[bits.length];
            for (int row = 0; row < bits.length; row++) {
                values[row] = Bits.get(nulls, row) ? Double.NaN : Double.longBitsToDouble(bits[row]);
            }
            return DoubleVector.of(values);
        }
        int scale = type.scale();
        RawColumn.Valuation scaled = (tag, value) -> tag < scale ? value * POWERS[scale - tag] : value;
        return LongVector.of(type, fields.values(scaled, ofWords, nullWords, nulls), nulls)
                .narrow();
    }

    private static long doubleBits(int scale, long digits) {
        // Where both are exact as doubles, their quotient is rounded only once, so it is correct.
        return Double.doubleToLongBits(
                Math.abs(digits) <= EXACT_IN_DOUBLE
                        ? (double) digits / (double) POWERS[scale]
                        : Double.parseDouble(digits + "e-" + scale));
    }
}
