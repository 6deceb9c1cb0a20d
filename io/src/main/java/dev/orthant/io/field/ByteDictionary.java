package dev.orthant.io.field;

/**
 * Adds words to a list, and finds those that it has added before, so that a text that is repeated takes no more room.
 * It stops looking while hardly any word repeats, and starts again when the list's sketch shows that some do.
 */
final class ByteDictionary {
    /** So many words come between two decisions on whether to look them up. */
    static final int WINDOW = 1 << 14;

    /** Looking pays if one word in so many is found. A million values in random order pass this in the first window. */
    private static final int RARE = 256;

    private static final int MOST_INDEXED = 1 << 28;
    private static final int FIRST_BITS = 4;

    /** A collision costs a mispredicted branch, so a table of up to so many slots is kept nearly empty. */
    private static final int SPARSE_SLOTS = 1 << 12;

    /** So many words stay in the cache. */
    private static final int CACHED_WORDS = 1 << 11;

    private static final long HASH_BITS = -1L << Integer.SIZE;

    final WordList words;

    /** The high half of a word's hash, and below it the word's code plus one. */
    private long[] slots = new long[1 << FIRST_BITS];

    private int shift = Long.SIZE - FIRST_BITS;
    private int indexed;
    private boolean looking = true;
    private int offered;

    /** The size of the list when the window began or, if it is not looking, when it stopped. */
    private int earlierSize;

    private long distinctAtStop;

    ByteDictionary(WordList words) {
        this.words = words;
        earlierSize = words.size();
    }

    /** A code for these bytes, of a padded array. */
    int add(byte[] bytes, int from, int to) {
        int code = add(bytes, from, to, WordList.hash(bytes, from, to));
        review(1);
        return code;
    }

    /** Gives a code to each word of a batch. Each step has its own loop, so that the cache misses of many overlap. */
    void addAll(FieldBatch batch, int count) {
        byte[] bytes = batch.bytes;
        int[] starts = batch.wordStarts;
        int[] ends = batch.wordEnds;
        long[] hashes = batch.hashes;
        int[] codes = batch.codes;
        hash(bytes, starts, ends, hashes, count);
        if (indexed > CACHED_WORDS) {
            prefetch(hashes, codes, count);
        }
        guess(hashes, codes, count);
        if (indexed > CACHED_WORDS) {
            words.prefetch(codes, count);
        }
        for (int i = firstMiss(batch, 0, count); i < count; i = firstMiss(batch, i + 1, count)) {
            codes[i] = add(bytes, starts[i], ends[i], hashes[i]);
        }
        review(count);
    }

    /** The first word of a batch, from this one on, whose code was not guessed. */
    private int firstMiss(FieldBatch batch, int from, int count) {
        int i = from;
        while (i < count
                && batch.codes[i] >= 0
                && words.matches(batch.codes[i], batch.bytes, batch.wordStarts[i], batch.wordEnds[i])) {
            i++;
        }
        return i;
    }

    private static void hash(byte[] bytes, int[] starts, int[] ends, long[] hashes, int count) {
        for (int i = 0; i < count; i++) {
            hashes[i] = WordList.hash(bytes, starts[i], ends[i]);
        }
    }

    /** Loads the first slot of each hash into the cache, many at once. */
    private void prefetch(long[] hashes, int[] scratch, int count) {
        for (int i = 0; i < count; i++) {
            scratch[i] = (int) slots[(int) (hashes[i] >>> shift)];
        }
    }

    /** For each hash the code of some word that has it, or -1. */
    private void guess(long[] hashes, int[] codes, int count) {
        for (int i = 0; i < count; i++) {
            codes[i] = (int) slots[next(hashes[i], (int) (hashes[i] >>> shift))] - 1;
        }
    }

    /** The first slot from this one on that is empty or has this hash. */
    private int next(long hash, int from) {
        int slot = from & (slots.length - 1);
        while (((slots[slot] ^ hash) & HASH_BITS) != 0 && slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    /** The slot that has a word, or the empty one where it belongs. */
    private int find(byte[] bytes, int from, int to, long hash) {
        int slot = next(hash, (int) (hash >>> shift));
        while (slots[slot] != 0 && !words.matches((int) slots[slot] - 1, bytes, from, to)) {
            slot = next(hash, slot + 1);
        }
        return slot;
    }

    private int add(byte[] bytes, int from, int to, long hash) {
        int slot = looking ? find(bytes, from, to, hash) : 0;
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        int code = words.append(bytes, from, to, hash);
        if (looking) {
            index(slot, hash, code);
        }
        return code;
    }

    private void index(int slot, long hash, int code) {
        if (indexed == MOST_INDEXED) {
            return;
        }
        slots[slot] = (hash & HASH_BITS) | (code + 1);
        if (++indexed > slots.length / (slots.length < SPARSE_SLOTS ? 8 : 2)) {
            grow();
        }
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        shift--;
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> shift);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }

    private void review(int count) {
        offered += count;
        if (offered >= WINDOW) {
            decide();
            offered = 0;
        }
    }

    private void decide() {
        int added = words.size() - earlierSize;
        if (looking) {
            earlierSize = words.size();
            if (offered - added < offered / RARE) {
                stop();
            }
            return;
        }
        long distinct = words.distinct();
        if (added - (distinct - distinctAtStop) > distinct / 4) {
            resume();
        }
    }

    private void stop() {
        looking = false;
        distinctAtStop = words.distinct();
        slots = new long[1 << FIRST_BITS];
        shift = Long.SIZE - FIRST_BITS;
        indexed = 0;
    }

    private void resume() {
        looking = true;
        earlierSize = words.size();
        for (int code = 0; code < words.size(); code++) {
            long hash = words.hash(code);
            int slot = find(words.page(code), words.start(code), words.start(code) + words.length(code), hash);
            if (slots[slot] == 0) {
                index(slot, hash, code);
            }
        }
    }
}
