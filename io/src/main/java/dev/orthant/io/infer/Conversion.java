package dev.orthant.io.infer;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import dev.orthant.io.field.FieldTags;
import dev.orthant.io.field.RawColumn;
import java.math.BigDecimal;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns fields that are known to fit a format into a vector. A word is read once, however many rows have its code. */
record Conversion(RawColumn fields, ColumnFormat format, Conventions conventions) {
    /** Whether the fields held as values can be used as they are, and all fit the type if their spellings do. */
    static boolean extremesSuffice(RawColumn fields, ColumnFormat format) {
        Type type = format.type();
        if (format.notation() instanceof NumberSpelling numbers) {
            return fields.greatestScale(numbers.mark() == '.' ? ',' : '.') == 0
                    && (type.equals(Type.DOUBLE)
                            || (fields.greatestScale(numbers.mark()) <= type.scale() && !fields.hasScientific()));
        }
        return !fields.hasNumbers() && (type.equals(Type.TIMESTAMP) || (type.equals(Type.DATE) && !fields.hasTimes()));
    }

    Vector vector(Scheduler scheduler) {
        if (!extremesSuffice(fields, format)) {
            fields.spellOut();
        }
        if (format.type().equals(Type.TEXT)) {
            return new TextConversion(fields, conventions, scheduler).vector();
        }
        Vector vector;
        if (format.type().equals(Type.DOUBLE)) {
            vector = new NumberConversion(this, scheduler).doubles();
        } else if (fitsLongs()) {
            vector = new NumberConversion(this, scheduler).longs();
        } else {
            vector = new WideDecimalConversion(this, scheduler).vector();
        }
        if (!fields.hasTotals()) {
            return vector;
        }
        IntStream.Builder totals = IntStream.builder();
        fields.scan(
                Scheduler.SERIAL,
                () -> (rows, batch) -> IntStream.range(0, rows.count())
                        .filter(index -> batch.tags[index] == FieldTags.ALL)
                        .forEach(index -> totals.add(rows.get(index))));
        return vector.keys().withAll(totals.build());
    }

    @Nullable
    Object value(String spelling) {
        String field = Conventions.strip(spelling);
        return conventions.isNullValue(field) || format.notation().isMissing(field)
                ? null
                : Objects.requireNonNull(format.value(field), field);
    }

    /** Bounds on the values, from the spellings alone. */
    VectorStatistics statistics() {
        Type type = format.type();
        if (type.equals(Type.TEXT)
                || type.equals(Type.DOUBLE)
                || type.scale() > FieldTags.LONG_DIGITS
                || !fitsLongs()) {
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
                || fields.spellings()
                        .noneMatch(field -> value(field) instanceof BigDecimal number
                                && number.unscaledValue().bitLength() >= Long.SIZE);
    }
}
