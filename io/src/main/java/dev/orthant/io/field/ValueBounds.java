package dev.orthant.io.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Three values that stand for all those of one tag. A format that fits them fits the rest: the outer two bound the
 * digits, and the one nearest zero shows whether every {@code 1.234} could as well be thousands.
 */
record ValueBounds(int tag, long least, long greatest, long nearestZero) {
    /** The bounds of each tag that occurs. */
    static List<ValueBounds> of(byte[] tags, long[] values, int size) {
        if (size == 0) {
            return List.of();
        }
        boolean oneTag = Arrays.equals(tags, 0, size - 1, tags, 1, size);
        return oneTag ? List.of(ofOneTag(tags[0], values, size)) : new Tally(tags, values, size).bounds();
    }

    private static ValueBounds ofOneTag(int tag, long[] values, int size) {
        long least = values[0];
        long greatest = least;
        for (int i = 1; i < size; i++) {
            least = Math.min(least, values[i]);
            greatest = Math.max(greatest, values[i]);
        }
        long nearest = nearer(least, greatest);
        if (least < 0 && greatest > 0) {
            for (int i = 0; i < size; i++) {
                nearest = nearer(nearest, values[i]);
            }
        }
        return new ValueBounds(tag, least, greatest, nearest);
    }

    /** The bounds so far of each tag. Each loop has a method of its own, since those are compiled sooner. */
    private static final class Tally {
        private int first = FieldTags.LIMIT;
        private int last;
        private final long[] least;
        private final long[] greatest;
        private final long[] nearest;

        Tally(byte[] tags, long[] values, int size) {
            findTags(tags, size);
            least = new long[last - first + 1];
            greatest = new long[least.length];
            nearest = new long[least.length];
            Arrays.fill(least, Long.MAX_VALUE);
            Arrays.fill(greatest, Long.MIN_VALUE);
            cover(tags, values, size);
        }

        private void findTags(byte[] tags, int size) {
            for (int i = 0; i < size; i++) {
                if (tags[i] < first || tags[i] > last) {
                    first = Math.min(first, tags[i]);
                    last = Math.max(last, tags[i]);
                }
            }
        }

        private void cover(byte[] tags, long[] values, int size) {
            for (int i = 0; i < size; i++) {
                int at = tags[i] - first;
                long value = values[i];
                if (value < least[at] || value > greatest[at] || Math.abs(value) < Math.abs(nearest[at])) {
                    nearest[at] = least[at] > greatest[at] ? value : nearer(nearest[at], value);
                    least[at] = Math.min(least[at], value);
                    greatest[at] = Math.max(greatest[at], value);
                }
            }
        }

        List<ValueBounds> bounds() {
            List<ValueBounds> result = new ArrayList<>(2);
            for (int at = 0; at < least.length; at++) {
                if (least[at] <= greatest[at]) {
                    result.add(new ValueBounds(first + at, least[at], greatest[at], nearest[at]));
                }
            }
            return result;
        }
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

    /** At most how many distinct values there are among so many fields. */
    long span(int fields) {
        return Long.compareUnsigned(greatest - least, fields) < 0 ? greatest - least + 1 : fields;
    }

    Stream<String> spellings() {
        return Stream.of(
                FieldTags.spelling(tag, least),
                FieldTags.spelling(tag, greatest),
                FieldTags.spelling(tag, nearestZero));
    }
}
