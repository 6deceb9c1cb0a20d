package dev.orthant.algebra.column;

import java.util.List;

/** A stable sort in linear time, of rows by their codes. */
public final class RadixSort {
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private RadixSort() {}

    /** The rows in the order of these keys, the first most significant. */
    public static int[] order(int[] rows, List<Codes> keys) {
        int[] order = rows.clone();
        // As many keys as fit one long are sorted at a time, the least significant first.
        for (int end = keys.size(); end > 0; ) {
            int start = end;
            for (long space = 1;
                    start > 0 && space <= Long.MAX_VALUE / keys.get(start - 1).limit(); ) {
                space *= keys.get(--start).limit();
            }
            long[] packed = new long[order.length];
            for (Codes key : keys.subList(start, end)) {
                int[] codes = key.take(order, 0);
                for (int i = 0; i < packed.length; i++) {
                    packed[i] = packed[i] * key.limit() + codes[i];
                }
            }
            sort(packed, order);
            end = start;
        }
        return order;
    }

    /** Sorts the keys, and moves the entries of {@code payload} with them. */
    public static void sort(long[] keys, int[] payload) {
        long differing = 0;
        boolean sorted = true;
        for (int i = 1; i < keys.length; i++) {
            differing |= keys[i] ^ keys[0];
            sorted &= keys[i - 1] <= keys[i];
        }
        if (sorted) {
            return;
        }
        long[][] keySides = {keys, new long[keys.length]};
        int[][] payloadSides = {payload, new int[keys.length]};
        int side = 0;
        for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
            if ((differing >>> shift & DIGIT_MASK) != 0) {
                distribute(keySides[side], payloadSides[side], keySides[1 - side], payloadSides[1 - side], shift);
                side = 1 - side;
            }
        }
        System.arraycopy(keySides[side], 0, keys, 0, keys.length);
        System.arraycopy(payloadSides[side], 0, payload, 0, keys.length);
    }

    private static void distribute(long[] keys, int[] payload, long[] toKeys, int[] toPayload, int shift) {
        int[] starts = new int[DIGIT_MASK + 2];
        for (long key : keys) {
            starts[digit(key, shift) + 1]++;
        }
        for (int digit = 0; digit <= DIGIT_MASK; digit++) {
            starts[digit + 1] += starts[digit];
        }
        for (int i = 0; i < keys.length; i++) {
            int place = starts[digit(keys[i], shift)]++;
            toKeys[place] = keys[i];
            toPayload[place] = payload[i];
        }
    }

    private static int digit(long key, int shift) {
        return (int) ((key ^ Long.MIN_VALUE) >>> shift) & DIGIT_MASK;
    }
}
