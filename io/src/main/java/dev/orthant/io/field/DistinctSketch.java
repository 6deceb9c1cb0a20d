package dev.orthant.io.field;

/**
 * Estimates how many distinct hashes it has seen, by keeping those below a bound that it halves whenever they become too
 * many. It is exact for few, and within some percent for many. Their order does not matter.
 */
public final class DistinctSketch {
    private static final int MOST_SLOTS = 1 << 11;

    /** An open-addressing set. The hashes in it are odd, so that zero is an empty slot. */
    private long[] slots = new long[4];

    private int size;
    private long bound = Long.MAX_VALUE;

    public void add(long hash) {
        long odd = hash >>> 1 | 1;
        if (odd <= bound) {
            keep(odd);
        }
    }

    void addAll(DistinctSketch other) {
        rebuild(slots.length, Math.min(bound, other.bound));
        for (long hash : other.slots) {
            if (hash != 0) {
                add(hash << 1);
            }
        }
    }

    private void keep(long hash) {
        insert(hash);
        while (size > slots.length / 4 * 3) {
            boolean full = slots.length == MOST_SLOTS;
            rebuild(full ? MOST_SLOTS : 2 * slots.length, full ? bound / 2 : bound);
        }
    }

    private void insert(long hash) {
        int slot = (int) (hash >>> 1) & (slots.length - 1);
        while (slots[slot] != 0 && slots[slot] != hash) {
            slot = (slot + 1) & (slots.length - 1);
        }
        size += slots[slot] == 0 ? 1 : 0;
        slots[slot] = hash;
    }

    private void rebuild(int length, long newBound) {
        long[] old = slots;
        slots = new long[length];
        size = 0;
        bound = newBound;
        for (long hash : old) {
            if (hash != 0 && hash <= bound) {
                insert(hash);
            }
        }
    }

    public long estimate() {
        return (long) size << (Long.numberOfLeadingZeros(bound) - 1);
    }
}
