package dev.orthant.algebra.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A stable sort of {@code long}s, most significant digit first. Each digit is cut from the range that the keys at hand
 * really span, so skewed keys and doubles take few passes, and all but the first pass work within the cache.
 */
public final class RadixSort {
    private static final int DIGIT_BITS = 11;

    /** Up to this many keys are sorted by insertion. */
    private static final int FEW = 24;

    /** From this many keys on, the threads share a pass. */
    private static final int MANY = 1 << 17;

    private final Scheduler scheduler;
    private final long[] keys;
    private final int[] payload;
    private long[] spareKeys = new long[0];
    private int[] sparePayload = new int[0];

    /** The counts of each depth of the recursion, kept so that sorting a small range allocates nothing. */
    private final List<int[]> counts = new ArrayList<>();

    /** One thread's sorter for ranges of these arrays. */
    RadixSort(Scheduler scheduler, long[] keys, int[] payload) {
        this.scheduler = scheduler;
        this.keys = keys;
        this.payload = payload;
    }

    /** Sorts the keys, and moves the entries of {@code payload} with them. */
    public static void sort(long[] keys, int[] payload) {
        new RadixSort(Scheduler.SERIAL, keys, payload).sort(0, keys.length);
    }

    void sort(int from, int to) {
        if (to - from <= FEW) {
            insert(from, to);
        } else {
            sort(from, to, 0);
        }
    }

    private void sort(int from, int to, int depth) {
        int ordered = from + 1;
        while (ordered < to && keys[ordered - 1] <= keys[ordered]) {
            ordered++;
        }
        if (ordered == to) {
            return;
        }
        RadixDigit digit = RadixDigit.of(keys, from, to, to - from >= MANY ? DIGIT_BITS - 1 : DIGIT_BITS);
        if (to - from >= MANY) {
            sortShared(from, to, digit);
            return;
        }
        if (spareKeys.length < to - from) {
            spareKeys = new long[Math.max(to - from, 2 * spareKeys.length)];
            sparePayload = new int[spareKeys.length];
        }
        if (counts.size() == depth) {
            counts.add(new int[1 << DIGIT_BITS]);
        }
        int[] ends = counts.get(depth);
        Arrays.fill(ends, 0, digit.limit(), 0);
        digit.count(keys, from, to, ends);
        int most = 0;
        for (int value = 0, next = 0; value < digit.limit(); value++) {
            int count = ends[value];
            most = Math.max(most, count);
            ends[value] = next;
            next += count;
        }
        distribute(from, to, digit, ends, spareKeys, sparePayload);
        System.arraycopy(spareKeys, 0, keys, from, to - from);
        System.arraycopy(sparePayload, 0, payload, from, to - from);
        if (digit.isLast()) {
            return;
        }
        for (int value = 0, start = 0; most > FEW && value < digit.limit(); start = ends[value++]) {
            if (ends[value] - start > FEW) {
                sort(from + start, from + ends[value], depth + 1);
            }
        }
        // One pass sorts all the small buckets, since no key has to leave its own.
        insert(from, to);
    }

    private void sortShared(int from, int to, RadixDigit digit) {
        int size = to - from;
        int slices = scheduler.threads();
        IntUnaryOperator start = slice -> from + (int) ((long) size * slice / slices);
        int[][] places = new int[slices][digit.limit()];
        scheduler.each(
                slices,
                size,
                slice -> digit.count(keys, start.applyAsInt(slice), start.applyAsInt(slice + 1), places[slice]));
        int[] starts = Buckets.toPlaces(Arrays.asList(places));
        long[] movedKeys = new long[size];
        int[] movedPayload = new int[size];
        scheduler.each(
                slices,
                size,
                slice -> distribute(
                        start.applyAsInt(slice),
                        start.applyAsInt(slice + 1),
                        digit,
                        places[slice],
                        movedKeys,
                        movedPayload));
        scheduler.ranges(digit.limit(), 1, size, () -> {
            RadixSort buckets = new RadixSort(scheduler, keys, payload);
            return (value, end) -> {
                int count = starts[end] - starts[value];
                System.arraycopy(movedKeys, starts[value], keys, from + starts[value], count);
                System.arraycopy(movedPayload, starts[value], payload, from + starts[value], count);
                if (!digit.isLast()) {
                    buckets.sort(from + starts[value], from + starts[end]);
                }
            };
        });
    }

    private void distribute(int from, int to, RadixDigit digit, int[] places, long[] toKeys, int[] toPayload) {
        for (int i = from; i < to; i++) {
            int place = places[digit.in(keys[i])]++;
            toKeys[place] = keys[i];
            toPayload[place] = payload[i];
        }
    }

    private void insert(int from, int to) {
        for (int next = from + 1; next < to; next++) {
            long key = keys[next];
            if (key < keys[next - 1]) {
                int carried = payload[next];
                int place = next;
                for (; place > from && keys[place - 1] > key; place--) {
                    keys[place] = keys[place - 1];
                    payload[place] = payload[place - 1];
                }
                keys[place] = key;
                payload[place] = carried;
            }
        }
    }
}
