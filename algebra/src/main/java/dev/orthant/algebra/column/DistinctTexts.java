package dev.orthant.algebra.column;

import java.util.Arrays;
import java.util.List;

/**
 * Numbers texts as they first occur, and keeps each once, as UTF-8. A map of strings would hold four objects for each text,
 * which the collector copies again and again, and would miss the cache at each of them.
 */
final class DistinctTexts {
    /** So many texts are looked up at once. What is fetched for them stays in the first caches. */
    static final int AT_ONCE = 256;

    private static final int MOST_SLOTS = 1 << 30;

    /** Each slot has the high half of a text's hash above one more than its number, or 0. */
    private long[] slots = new long[Rows.BATCH];

    /** Laid out as in a {@link TextVector}. The last block is that of the open batch. */
    private byte[][] blocks = {new byte[Bytes.PADDING]};

    private int[] ends = new int[Rows.BATCH];
    private final TextBatch open = new TextBatch(1);
    private int size;

    private final TextBatch given = new TextBatch(AT_ONCE);
    private final long[] hashes = new long[AT_ONCE];
    private final int[] likely = new int[AT_ONCE];

    int size() {
        return size;
    }

    /**
     * Numbers up to {@link #AT_ONCE} strings: a new one gets the next free number.
     *
     * @return false, with nothing kept, if UTF-8 cannot hold one of them or there is no room
     */
    boolean numberAll(List<Object> texts, int[] numbers) {
        if (size > MOST_SLOTS / 2 - AT_ONCE || !encode(texts)) {
            return false;
        }
        touch(texts.size());
        for (int i = 0; i < texts.size(); i++) {
            numbers[i] = number(i);
        }
        return true;
    }

    private boolean encode(List<Object> texts) {
        given.clear();
        for (int i = 0; i < texts.size(); i++) {
            if (!given.set(i, (String) texts.get(i))) {
                return false;
            }
            hashes[i] = LongIndex.hash(Bytes.hash(0, given.bytes, given.starts[i], given.ends[i])) >>> Integer.SIZE;
        }
        return true;
    }

    /** Fetches what the lookups will likely read. Loops this short wait for many misses at once. */
    private void touch(int count) {
        for (int i = 0; i < count; i++) {
            long entry = slots[firstSlot(hashes[i])];
            likely[i] = entry >>> Integer.SIZE == hashes[i] ? Math.max(0, (int) entry - 1) : 0;
        }
        int touched = 0;
        for (int i = 0; i < count; i++) {
            touched += blocks[likely[i] >>> Rows.BATCH_BITS][ends[likely[i]]];
        }
        given.touched = touched;
    }

    private int number(int index) {
        long hash = hashes[index];
        int slot = firstSlot(hash);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int number = (int) slots[slot] - 1;
            if (slots[slot] >>> Integer.SIZE == hash && isGiven(number, index)) {
                return number;
            }
        }
        slots[slot] = (hash << Integer.SIZE) | (size + 1);
        keep(index);
        return size - 1;
    }

    /** The high bits choose it, so that growing writes the new table in order. */
    private int firstSlot(long hash) {
        return (int) ((hash * slots.length) >>> Integer.SIZE);
    }

    private boolean isGiven(int number, int index) {
        int start = number % Rows.BATCH == 0 ? 0 : ends[number - 1];
        int length = given.length(index);
        return ends[number] - start == length
                && Bytes.equal(blocks[number >>> Rows.BATCH_BITS], start, given.bytes, given.starts[index], length);
    }

    private void keep(int index) {
        open.set(0, given.bytes, given.starts[index], given.ends[index]);
        int block = size >>> Rows.BATCH_BITS;
        ends[size++] = open.ends[0];
        if (size % Rows.BATCH == 0) {
            blocks[block] = Arrays.copyOf(open.bytes, TextBatch.padded(open.ends[0]));
            open.clear();
        } else {
            blocks[block] = open.bytes;
        }
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
            blocks = Arrays.copyOf(blocks, 2 * blocks.length);
        }
        if (2 * size > slots.length) {
            grow();
        }
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = firstSlot(entry >>> Integer.SIZE);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }

    /** The texts so far by their numbers, and then a null if one is wanted. */
    TextVector values(boolean withNull) {
        int count = withNull ? size + 1 : size;
        int used = open.reserve(0);
        byte[][] own = Arrays.copyOf(blocks, Rows.batches(count));
        if (size / Rows.BATCH < own.length) {
            own[size / Rows.BATCH] = Arrays.copyOf(open.bytes, TextBatch.padded(used));
        }
        int[] ownEnds = Arrays.copyOf(ends, count);
        long[] nulls = Bits.allocate(count);
        if (withNull) {
            ownEnds[size] = used;
            Bits.set(nulls, size);
        }
        return new TextVector(own, ownEnds, nulls);
    }
}
