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
    public final ByteDictionary words;
    final int size;

    /** A bit for each tag that occurs. */
    final long tagSet;

    /** The extremes of the values of each tag that occurs. */
    final List<ValueBounds> extremes;

    /** None if all are the same. */
    private final byte @Nullable [] tags;

    private final long base;
    private final int width;

    /** The distance of each value from the base: {@link #width} bytes each, the lowest first. */
    private final byte[] distances;

    Segment(ByteDictionary words, byte[] tags, long[] values, int size) {
        this.words = words;
        this.size = size;
        long seen = 0;
        for (int i = 0; i < size; i++) {
            seen |= 1L << tags[i];
        }
        tagSet = seen;
        this.tags = Long.bitCount(seen) > 1 ? Arrays.copyOf(tags, size) : null;
        extremes = ValueBounds.of(seen & ~(1L << FieldTags.NULL | 1L << FieldTags.ALL), tags, values, size);
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (ValueBounds each : extremes) {
            least = Math.min(least, each.least());
            greatest = Math.max(greatest, each.greatest());
        }
        base = least;
        width = extremes.isEmpty() ? 0 : (Long.SIZE - Long.numberOfLeadingZeros(greatest - least) + 7) / Byte.SIZE;
        distances = new byte[size * width + Long.BYTES];
        for (int i = 0; i < size; i++) {
            // The bytes past the width are overwritten by the next value.
            Bytes.put(distances, i * width, values[i] - least);
        }
    }

    /** Nothing but nulls. */
    Segment(ByteDictionary words, int size) {
        this.words = words;
        this.size = size;
        tagSet = 1L << FieldTags.NULL;
        extremes = List.of();
        tags = null;
        base = 0;
        width = 0;
        distances = new byte[Long.BYTES];
    }

    /** Reads what {@link #write} wrote. */
    public Segment(BlockDecoder in) {
        words = ByteDictionary.read(in);
        size = (int) in.count();
        tagSet = in.signed();
        extremes = new ArrayList<>();
        for (int left = in.readListLength(); left > 0; left--) {
            extremes.add(new ValueBounds((int) in.count(), in.signed(), in.signed(), in.signed()));
        }
        tags = Long.bitCount(tagSet) > 1 ? in.raw(size) : null;
        base = in.signed();
        width = (int) in.count();
        distances = in.raw(size * width + Long.BYTES);
    }

    public void write(BlockEncoder out) {
        words.write(out);
        out.count(size).signed(tagSet).count(extremes.size());
        extremes.forEach(each -> out.count(each.tag())
                .signed(each.least())
                .signed(each.greatest())
                .signed(each.nearestZero()));
        out.raw(tags == null ? new byte[0] : tags).signed(base).count(width).raw(distances);
    }

    int tag(int index) {
        return tags == null ? Long.numberOfTrailingZeros(tagSet) : tags[index];
    }

    /** It means nothing for null and ALL. */
    long value(int index) {
        int at = index * width;
        return base + (width == Long.BYTES ? Bytes.eight(distances, at) : Bytes.few(distances, at, width));
    }
}
