package dev.orthant.io.field;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some consecutive fields of one column, in as few bytes as their range allows. */
public final class Segment {
    public final WordList words;
    final int size;

    /** The extremes of each tag that occurs. They mean nothing for null and ALL. */
    final List<ValueBounds> extremes;

    /** None if all are the same. */
    private final byte @Nullable [] tags;

    private final long base;
    private final int width;

    /** The distance of each value from the base: {@link #width} bytes each, the lowest first. */
    private final byte[] distances;

    Segment(WordList words, byte[] tags, long[] values, int size) {
        this.words = words;
        this.size = size;
        extremes = ValueBounds.of(tags, values, size);
        this.tags = extremes.size() > 1 ? Arrays.copyOf(tags, size) : null;
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (ValueBounds each : extremes) {
            if (!FieldTags.isAbsent(each.tag())) {
                least = Math.min(least, each.least());
                greatest = Math.max(greatest, each.greatest());
            }
        }
        base = least;
        width = least > greatest ? 0 : (Long.SIZE - Long.numberOfLeadingZeros(greatest - least) + 7) / Byte.SIZE;
        distances = pack(values, size, base, width);
    }

    private static byte[] pack(long[] values, int size, long base, int width) {
        byte[] distances = new byte[size * width + Long.BYTES];
        for (int i = 0; i < size; i++) {
            // The bytes past the width are overwritten by the next value.
            Bytes.put(distances, i * width, values[i] - base);
        }
        return distances;
    }

    /** Nothing but nulls. */
    Segment(WordList words, int size) {
        this.words = words;
        this.size = size;
        extremes = List.of(new ValueBounds(FieldTags.NULL, 0, 0, 0));
        tags = null;
        base = 0;
        width = 0;
        distances = new byte[Long.BYTES];
    }

    /** Reads what {@link #write} wrote. */
    public Segment(BlockDecoder in) {
        words = WordList.read(in);
        size = (int) in.count();
        extremes = new ArrayList<>();
        for (int left = in.readListLength(); left > 0; left--) {
            extremes.add(new ValueBounds((int) in.signed(), in.signed(), in.signed(), in.signed()));
        }
        tags = extremes.size() > 1 ? in.raw(size) : null;
        base = in.signed();
        width = (int) in.count();
        distances = in.raw(size * width + Long.BYTES);
    }

    public void write(BlockEncoder out) {
        words.write(out);
        out.count(size).count(extremes.size());
        extremes.forEach(each -> out.signed(each.tag())
                .signed(each.least())
                .signed(each.greatest())
                .signed(each.nearestZero()));
        out.raw(tags == null ? new byte[0] : tags).signed(base).count(width).raw(distances);
    }

    boolean hasWords() {
        for (ValueBounds each : extremes) {
            if (each.tag() == FieldTags.WORD) {
                return true;
            }
        }
        return false;
    }

    /** Copies one or more fields to a place in a batch. */
    void read(int from, int count, RawBatch into, int at) {
        if (tags == null) {
            Arrays.fill(into.tags, at, at + count, (byte) extremes.get(0).tag());
        } else {
            System.arraycopy(tags, from, into.tags, at, count);
        }
        unpack(from * width, width == Long.BYTES ? -1 : (1L << (width * Byte.SIZE)) - 1, into.values, at, at + count);
    }

    private void unpack(int start, long mask, long[] values, int from, int to) {
        for (int i = from, at = start; i < to; i++, at += width) {
            values[i] = base + (Bytes.eight(distances, at) & mask);
        }
    }
}
