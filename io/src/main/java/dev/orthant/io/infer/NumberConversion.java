package dev.orthant.io.infer;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.column.VectorWriter;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.Values;
import dev.orthant.io.field.FieldTags;
import dev.orthant.io.field.NearestDouble;
import dev.orthant.io.field.NumberScanner;
import dev.orthant.io.field.RawBatch;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.field.WordList;
import java.util.LongSummaryStatistics;
import java.util.Objects;

/** Builds a vector of doubles, or of what a {@code long} holds, straight in its final width. ALL becomes null. */
final class NumberConversion {
    private final Conversion conversion;
    private final Scheduler scheduler;
    private final RawColumn fields;
    private final WordList words;
    private final Type type;

    NumberConversion(Conversion conversion, Scheduler scheduler) {
        this.conversion = conversion;
        this.scheduler = scheduler;
        fields = conversion.fields();
        words = fields.words();
        type = conversion.format().type();
    }

    Vector doubles() {
        double[] ofWords = new double[words.size()];
        boolean anyMayBeNull = conversion.conventions().hasNullValues();
        scheduler.ranges(ofWords.length, (from, to) -> {
            NumberScanner scanner = new NumberScanner();
            for (int code = from; code < to; code++) {
                double value = anyMayBeNull ? Double.NaN : words.scientific(code, scanner);
                ofWords[code] =
                        Double.isNaN(value) && conversion.value(words.text(code)) instanceof Double read ? read : value;
            }
        });
        VectorStatistics statistics = VectorStatistics.of(type);
        VectorWriter writer = VectorWriter.plain(statistics, fields.size());
        fields.scan(scheduler, () -> {
            Batch batch = new Batch(statistics);
            return (rows, raw) -> {
                readDoubles(raw, rows.count(), ofWords, batch.doubles);
                writer.write(rows, batch);
            };
        });
        return writer.finish();
    }

    /** NaN stands for null, as it does in the vector. */
    private static void readDoubles(RawBatch raw, int count, double[] ofWords, double[] into) {
        for (int i = 0; i < count; i++) {
            int tag = raw.tags[i];
            if (FieldTags.isValue(tag)) {
                into[i] = NearestDouble.ofField(tag, raw.values[i]);
            } else {
                into[i] = tag == FieldTags.WORD ? ofWords[(int) raw.values[i]] : Double.NaN;
            }
        }
    }

    Vector longs() {
        LongReader reader = new LongReader();
        VectorStatistics statistics = reader.statistics();
        VectorWriter writer = VectorWriter.narrowest(statistics, fields.size());
        fields.scan(scheduler, () -> {
            Batch batch = new Batch(statistics);
            return (rows, raw) -> writer.write(rows, reader.read(raw, rows.count(), batch));
        });
        return writer.finish();
    }

    /** Gives each field its value as a {@code long}. Threads may share it. */
    private final class LongReader {
        private final long[] ofWords = new long[words.size()];
        private final long[] nullWords = Bits.allocate(words.size());

        /** What the value of each tag is multiplied by. One that overflows meets only zeros. */
        private final long[] factors = new long[FieldTags.LIMIT];

        LongReader() {
            scheduler.ranges(ofWords.length, (from, to) -> {
                for (int code = from; code < to; code++) {
                    Object value = conversion.value(words.text(code));
                    if (value == null) {
                        Bits.set(nullWords, code);
                    } else {
                        ofWords[code] = Values.toLong(value);
                    }
                }
            });
            for (int tag = 0; tag < factors.length; tag++) {
                factors[tag] = tag == FieldTags.DATE && type.equals(Type.TIMESTAMP) ? Dates.MICROS_PER_DAY : 1;
                for (int scale = FieldTags.scale(tag); scale < type.scale(); scale++) {
                    factors[tag] *= 10;
                }
            }
        }

        VectorStatistics statistics() {
            LongSummaryStatistics range = fields.extremes()
                    .map(conversion::value)
                    .filter(Objects::nonNull)
                    .mapToLong(Values::toLong)
                    .summaryStatistics();
            for (int code = 0; code < ofWords.length; code++) {
                if (!Bits.get(nullWords, code)) {
                    range.accept(ofWords[code]);
                }
            }
            boolean nullable = fields.hasNulls() || fields.hasTotals() || Bits.count(nullWords) > 0;
            return range.getCount() == 0
                    ? VectorStatistics.longs(type, nullable, 0, 0)
                    : VectorStatistics.longs(type, nullable, range.getMin(), range.getMax());
        }

        Batch read(RawBatch raw, int count, Batch into) {
            scale(raw, count, into.longs);
            into.hasNulls = into.statistics.nullable();
            if (into.hasNulls) {
                markAbsent(raw.tags, count, into.nulls);
            }
            if (ofWords.length > 0) {
                readWords(raw, count, into);
            }
            return into;
        }

        private void scale(RawBatch raw, int count, long[] into) {
            for (int i = 0; i < count; i++) {
                into[i] = raw.values[i] * factors[raw.tags[i]];
            }
        }

        private static void markAbsent(byte[] tags, int count, boolean[] nulls) {
            for (int i = 0; i < count; i++) {
                nulls[i] = FieldTags.isAbsent(tags[i]);
            }
        }

        private void readWords(RawBatch raw, int count, Batch into) {
            for (int i = 0; i < count; i++) {
                if (raw.tags[i] == FieldTags.WORD) {
                    into.longs[i] = ofWords[(int) raw.values[i]];
                    into.nulls[i] = Bits.get(nullWords, (int) raw.values[i]);
                }
            }
        }
    }
}
