package dev.orthant.io.field;

import java.util.ArrayList;
import java.util.List;

/**
 * Three values that stand for all those of one tag. A format that fits them fits the rest: the outer two bound the
 * digits, and the one nearest zero shows whether every {@code 1.234} could as well be thousands.
 */
record ValueBounds(int tag, long least, long greatest, long nearestZero) {
    static List<ValueBounds> of(long tagSet, byte[] tags, long[] values, int size) {
        List<ValueBounds> result = new ArrayList<>(Long.bitCount(tagSet));
        for (long left = tagSet; left != 0; left &= left - 1) {
            result.add(ofTag(Long.numberOfTrailingZeros(left), tags, values, size));
        }
        return result;
    }

    private static ValueBounds ofTag(int tag, byte[] tags, long[] values, int size) {
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        long nearest = Long.MAX_VALUE;
        for (int i = 0; i < size; i++) {
            long value = values[i];
            // Rarely true, and so tested before the tag, which is hard to predict.
            if ((value < least || value > greatest || Math.abs(value) < Math.abs(nearest)) && tags[i] == tag) {
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
                nearest = nearer(nearest, value);
            }
        }
        return new ValueBounds(tag, least, greatest, nearest);
    }

    private static long nearer(long first, long second) {
        return Math.abs(second) < Math.abs(first) ? second : first;
    }

    ValueBounds and(ValueBounds other) {
        return new ValueBounds(
                tag,
                Math.min(least, other.least),
                Math.max(greatest, other.greatest),
                nearer(nearestZero, other.nearestZero));
    }

    List<String> spellings() {
        return List.of(
                FieldTags.spelling(tag, least),
                FieldTags.spelling(tag, greatest),
                FieldTags.spelling(tag, nearestZero));
    }
}
