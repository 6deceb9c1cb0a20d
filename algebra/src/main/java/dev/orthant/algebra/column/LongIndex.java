package dev.orthant.algebra.column;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.util.Arrays;

/** Numbers distinct {@code long} keys as they come, in an open-addressing table. */
public final class LongIndex {
    public static final int ABSENT = -1;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final int FEW_KEYS = 8;

    /** A collision costs a mispredicted branch, so a table that the cache holds is kept nearly empty. */
    private static final int SPARSE_SLOTS = 1 << 15;

    private static final int CACHED_SLOTS = 1 << 22;

    private static final int MOST_SLOTS = 1 << 30;

    /** The number of each slot's key, plus one. */
    private int[] slots;

    /** The keys by their number plus one, so that an empty slot leads to a key too. */
    private long[] keys;

    private int shift;
    private int size;

    public LongIndex() {
        this(FEW_KEYS);
    }

    /** With room for about so many keys. */
    public LongIndex(int expected) {
        int length = Long.SIZE;
        while (capacity(length) <= expected && length < MOST_SLOTS) {
            length *= 2;
        }
        slots = new int[length];
        keys = new long[capacity(length) + 1];
        shift = Long.numberOfLeadingZeros(length - 1);
    }

    /** Spreads a key over all 64 bits. This table uses the high ones. */
    public static long hash(long key) {
        long mixed = key * GOLDEN_RATIO;
        return (mixed ^ (mixed >>> 32)) * GOLDEN_RATIO;
    }

    /** Adds a word to the hash of the words before it. */
    public static long mix(long hash, long word) {
        long mixed = (hash ^ word) + GOLDEN_RATIO;
        return (mixed * GOLDEN_RATIO) ^ Math.multiplyHigh(mixed, GOLDEN_RATIO);
    }

    /** The key's number: the next free one if it is new. */
    public int add(long key) {
        int slot = slot(key);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        keys[++size] = key;
        slots[slot] = size;
        if (size == keys.length - 1) {
            grow();
        }
        return size - 1;
    }

    /** The key's number, or {@link #ABSENT}. Threads may look at once, while none adds. */
    public int find(long key) {
        return slots[slot(key)] - 1;
    }

    /**
     * Does {@link #find} for many keys. All try their first slot, those that met another key there try the next, and so on.
     * No loop has a branch, so the processor waits for many cache misses at once.
     *
     * @param open scratch space, as long as the count
     */
    public void findAll(long[] wanted, int count, int[] numbers, int[] open) {
        for (int i = 0; i < count; i++) {
            numbers[i] = slots[(int) (hash(wanted[i]) >>> shift)];
        }
        int collisions = 0;
        for (int i = 0; i < count; i++) {
            int entry = numbers[i];
            numbers[i] = entry - 1;
            open[collisions] = i;
            collisions += collides(entry, wanted[i]);
        }
        for (int step = 1; collisions > 0; step++) {
            collisions = retry(wanted, numbers, open, collisions, step);
        }
    }

    private int retry(long[] wanted, int[] numbers, int[] open, int count, int step) {
        for (int index = 0; index < count; index++) {
            int i = open[index];
            numbers[i] = slots[((int) (hash(wanted[i]) >>> shift) + step) & (slots.length - 1)] - 1;
        }
        int collisions = 0;
        for (int index = 0; index < count; index++) {
            int i = open[index];
            open[collisions] = i;
            collisions += collides(numbers[i] + 1, wanted[i]);
        }
        return collisions;
    }

    /** 1 if a slot's entry is of another key, and 0 if it is of this one or empty. */
    private int collides(int entry, long key) {
        long difference = keys[entry] ^ key;
        return (int) (((difference | -difference) & -entry) >>> 63);
    }

    public int size() {
        return size;
    }

    /** The keys, by number. */
    public long[] keys() {
        return Arrays.copyOfRange(keys, 1, size + 1);
    }

    /** Forgets the keys, and keeps the room. */
    void clear() {
        Arrays.fill(slots, 0);
        size = 0;
    }

    private int slot(long key) {
        int slot = (int) (hash(key) >>> shift);
        while (slots[slot] != 0 && keys[slots[slot]] != key) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private static int capacity(int slots) {
        return slots <= SPARSE_SLOTS ? slots / 8 : slots <= CACHED_SLOTS ? slots / 4 : slots / 2;
    }

    private void grow() {
        if (slots.length == MOST_SLOTS) {
            throw ErrorCode.DATA_TOO_LARGE.error(
                    "A step may tell at most " + Spelling.count(size - 1) + " keys apart.");
        }
        slots = new int[2 * slots.length];
        keys = Arrays.copyOf(keys, capacity(slots.length) + 1);
        shift--;
        for (int number = 1; number <= size; number++) {
            slots[slot(keys[number])] = number;
        }
    }
}
