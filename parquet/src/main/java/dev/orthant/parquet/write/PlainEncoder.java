package dev.orthant.parquet.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.value.ErrorCode;
import java.util.Arrays;
import org.apache.parquet.format.Statistics;
import org.jspecify.annotations.Nullable;

/** Writes the values of one chunk as they are, and notes the least and the greatest. */
final class PlainEncoder {
    /** A longer text is not repeated in the footer. */
    private static final int LONGEST_BOUND = 256;

    private final org.apache.parquet.format.Type physical;
    private final Vector vector;
    private final Batch batch;

    // The extremes as pairs of numbers that sort as the values do, or else as texts.
    private long leastHigh = Long.MAX_VALUE;
    private long leastLow = -1;
    private long greatestHigh = Long.MIN_VALUE;
    private long greatestLow;
    private byte @Nullable [] leastText;
    private byte @Nullable [] greatestText;

    PlainEncoder(org.apache.parquet.format.Type physical, Vector vector) {
        this.physical = physical;
        this.vector = vector;
        batch = new Batch(vector.statistics());
    }

    /**
     * Appends the values of some rows, nulls aside. Booleans fill up their last byte, so they get a page for each call.
     *
     * @param levels gets 1 for each value and 0 for each null, from this index on
     */
    void write(Rows rows, PageBuffer out, int[] levels, int first) {
        vector.read(rows, batch);
        int[] bits = new int[physical == org.apache.parquet.format.Type.BOOLEAN ? rows.count() : 0];
        int present = 0;
        for (int index = 0; index < rows.count(); index++) {
            levels[first + index] = batch.isNull(index) ? 0 : 1;
            if (batch.isNull(index)) {
                continue;
            }
            switch (physical) {
                case BOOLEAN -> bits[present++] = (int) noted(batch.longs[index]);
                case INT32 -> out.add(noted(batch.longs[index]), Integer.BYTES);
                case INT64 -> out.add(noted(batch.longs[index]), Long.BYTES);
                case DOUBLE -> {
                    noted(DoubleVector.ordered(batch.doubles[index]));
                    out.add(Double.doubleToRawLongBits(batch.doubles[index]), Long.BYTES);
                }
                case FIXED_LEN_BYTE_ARRAY -> {
                    note(batch.high(index), batch.longs[index]);
                    addWide(batch.high(index), batch.longs[index], out);
                }
                case BYTE_ARRAY -> addText(index, out);
                case INT96, FLOAT -> throw new IllegalStateException("no type of a cube is " + physical);
            }
        }
        out.addPacked(bits, present, 1);
    }

    private static void addWide(long high, long low, PageBuffer out) {
        out.add(Long.reverseBytes(high), Long.BYTES);
        out.add(Long.reverseBytes(low), Long.BYTES);
    }

    private long noted(long number) {
        note(number >> 63, number);
        return number;
    }

    private void note(long high, long low) {
        if (Int128.compare(high, low, leastHigh, leastLow) < 0) {
            leastHigh = high;
            leastLow = low;
        }
        if (Int128.compare(high, low, greatestHigh, greatestLow) > 0) {
            greatestHigh = high;
            greatestLow = low;
        }
    }

    private void addText(int index, PageBuffer out) {
        if (batch.statistics.storage() == PhysicalType.TEXT) {
            addText(batch.texts.bytes, batch.texts.starts[index], batch.texts.ends[index], out);
            return;
        }
        String text = (String) requireNonNull(batch.get(index));
        if (!UTF_8.newEncoder().canEncode(text)) {
            throw ErrorCode.INVALID_VALUE.error("A text holds half a surrogate pair, which a Parquet file cannot.");
        }
        byte[] bytes = text.getBytes(UTF_8);
        addText(bytes, 0, bytes.length, out);
    }

    private void addText(byte[] bytes, int from, int to, PageBuffer out) {
        out.add(to - from, Integer.BYTES);
        out.add(bytes, from, to - from);
        if (leastText == null || Arrays.compareUnsigned(bytes, from, to, leastText, 0, leastText.length) < 0) {
            leastText = Arrays.copyOfRange(bytes, from, to);
        }
        if (greatestText == null || Arrays.compareUnsigned(bytes, from, to, greatestText, 0, greatestText.length) > 0) {
            greatestText = Arrays.copyOfRange(bytes, from, to);
        }
    }

    /** The bounds of what has been written. */
    Statistics statistics() {
        Statistics statistics = new Statistics();
        if (leastText != null && greatestText != null) {
            return Math.max(leastText.length, greatestText.length) > LONGEST_BOUND
                    ? statistics
                    : statistics.setMin_value(leastText).setMax_value(greatestText);
        }
        return leastHigh > greatestHigh
                ? statistics
                : statistics
                        .setMin_value(bound(leastHigh, leastLow, -0.0))
                        .setMax_value(bound(greatestHigh, greatestLow, 0.0));
    }

    /** @param zero the format wants a lower bound of zero to be negative, and an upper one positive */
    private byte[] bound(long high, long low, double zero) {
        PageBuffer out = new PageBuffer();
        switch (physical) {
            case BOOLEAN -> out.add(low, 1);
            case INT32 -> out.add(low, Integer.BYTES);
            case INT64 -> out.add(low, Long.BYTES);
            case DOUBLE ->
                out.add(Double.doubleToRawLongBits(low == 0 ? zero : DoubleVector.ofOrdered(low)), Long.BYTES);
            case FIXED_LEN_BYTE_ARRAY -> addWide(high, low, out);
            case BYTE_ARRAY, INT96, FLOAT -> throw new IllegalStateException("no number is " + physical);
        }
        return Arrays.copyOf(out.bytes, out.size);
    }
}
