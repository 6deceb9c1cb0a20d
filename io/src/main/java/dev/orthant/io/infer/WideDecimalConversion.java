package dev.orthant.io.infer;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.LongIndex;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.WideVector;
import dev.orthant.algebra.model.Type;
import dev.orthant.io.field.DistinctSketch;
import dev.orthant.io.field.FieldTags;
import dev.orthant.io.field.RawBatch;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.field.WordList;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Builds a vector of decimals that are too wide for a {@code long} at their common scale, as printed doubles often are.
 * ALL becomes null.
 */
final class WideDecimalConversion {
    /** Values that occur this often get a dictionary. */
    private static final int REPEATS = 8;

    private final Scheduler scheduler;
    private final RawColumn fields;
    private final Type type;

    /** The high and the low half of each word's value. */
    private final long[] ofWords;

    private final long[] nullWords;

    /** The two halves of what a value is multiplied by, for each scale that it may have. */
    private final long[] factors;

    WideDecimalConversion(Conversion conversion, Scheduler scheduler) {
        this.scheduler = scheduler;
        fields = conversion.fields();
        type = conversion.format().type();
        WordList words = fields.words();
        ofWords = WideVector.allocate(words.size());
        nullWords = Bits.allocate(words.size());
        scheduler.ranges(words.size(), (from, to) -> {
            for (int code = from; code < to; code++) {
                if (conversion.value(words.text(code)) instanceof BigDecimal number) {
                    set(ofWords, code, number.unscaledValue());
                } else {
                    Bits.set(nullWords, code);
                }
            }
        });
        factors = WideVector.allocate(type.scale() + 1);
        for (int scale = 0; scale <= type.scale(); scale++) {
            set(factors, scale, BigInteger.TEN.pow(type.scale() - scale));
        }
    }

    private static void set(long[] halves, int index, BigInteger number) {
        halves[2 * index] = Int128.high(number);
        halves[2 * index + 1] = number.longValue();
    }

    Vector vector() {
        long[] halves = WideVector.allocate(fields.size());
        long[] nulls = Bits.allocate(fields.size());
        fields.scan(scheduler, () -> (rows, raw) -> write(rows, raw, halves, nulls));
        Vector plain = WideVector.of(type, halves, nulls);
        return repeats(halves) ? DictionaryEncoding.of(scheduler, Table.of(plain.size()), plain) : plain;
    }

    private void write(Rows rows, RawBatch raw, long[] halves, long[] nulls) {
        for (int i = 0, row = rows.start(); i < rows.count(); i++, row++) {
            int tag = raw.tags[i];
            long value = raw.values[i];
            if (FieldTags.isValue(tag)) {
                long factorHigh = factors[2 * FieldTags.scale(tag)];
                long factorLow = factors[2 * FieldTags.scale(tag) + 1];
                // The signed product lacks one factor for each other that is unsigned and has its top bit set.
                long lacking = (value & (factorLow >> 63)) + (tag == FieldTags.UNSIGNED ? factorLow : 0);
                halves[2 * row] = Math.multiplyHigh(value, factorLow) + lacking + value * factorHigh;
                halves[2 * row + 1] = value * factorLow;
            } else if (tag == FieldTags.WORD && !Bits.get(nullWords, (int) value)) {
                System.arraycopy(ofWords, 2 * (int) value, halves, 2 * row, 2);
            } else {
                Bits.set(nulls, row);
            }
        }
    }

    private boolean repeats(long[] halves) {
        DistinctSketch sketch = new DistinctSketch();
        for (int at = 0; at < halves.length; at += 2) {
            sketch.add(LongIndex.hash(LongIndex.hash(halves[at]) + halves[at + 1]));
        }
        return sketch.estimate() <= fields.size() / REPEATS;
    }
}
