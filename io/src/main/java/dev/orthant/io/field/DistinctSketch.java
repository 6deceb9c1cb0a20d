package dev.orthant.io.field;

import java.util.Arrays;

/**
 * Estimates how many distinct hashes it has seen, from how close together the least of them lie. It is exact for few,
 * and within some percent for many. Their order does not matter.
 */
public final class DistinctSketch {
    private static final int KEPT = 1024;

    private long[] least = new long[4];
    private int size;

    /** No hash from here on is among the least. */
    private long bound = Long.MAX_VALUE;

    public void add(long hash) {
        offer(hash >>> 1);
    }

    void addAll(DistinctSketch other) {
        for (int index = 0; index < other.size; index++) {
            offer(other.least[index]);
        }
    }

    private void offer(long hash) {
        if (hash < bound) {
            if (size == 2 * KEPT) {
                compact();
            } else if (size == least.length) {
                least = Arrays.copyOf(least, 2 * size);
            }
            least[size++] = hash;
        }
    }

    private void compact() {
        Arrays.sort(least, 0, size);
        int kept = 0;
        for (int index = 0; index < size && kept < KEPT; index++) {
            if (kept == 0 || least[index] != least[kept - 1]) {
                least[kept++] = least[index];
            }
        }
        size = kept;
        bound = kept == KEPT ? least[KEPT - 1] : bound;
    }

    public long estimate() {
        compact();
        return size < KEPT ? size : (long) ((KEPT - 1) * ((double) Long.MAX_VALUE / bound));
    }
}
