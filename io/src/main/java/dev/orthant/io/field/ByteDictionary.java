package dev.orthant.io.field;

/**
 * Adds words to a list, and finds those that it has added before, so that a text that is repeated takes no more room.
 * It stops looking while too few words repeat, and starts again when the list's sketch shows that some do.
 */
final class ByteDictionary {
    /** So many words come between two decisions on whether to look them up. */
    static final int WINDOW = 1 << 14;

    /** Looking pays at once if this share of the words is found. */
    private static final double OFTEN = 0.25;

    /** It also pays if the whole column will have so many fields for each word that they are drawn from. */
    private static final double REPEATS = 1.5;

    /** A column of unknown length is taken to be so many times as long as what has been seen of it. */
    private static final int GROWTH = 384;

    private static final int MOST_INDEXED = 1 << 28;
    private static final int FIRST_BITS = 4;

    /** A collision costs a mispredicted branch, so a table of up to so many slots is kept nearly empty. */
    private static final int SPARSE_SLOTS = 1 << 12;

    /** So many words stay in the cache. */
    private static final int CACHED_WORDS = 1 << 13;

    private static final long HASH_BITS = -1L << Integer.SIZE;

    final WordList words;

    /** The high half of a word's hash, and below it the word's code plus one. */
    private long[] slots = new long[1 << FIRST_BITS];

    private int shift = Long.SIZE - FIRST_BITS;
    private int indexed;
    private boolean looking = true;
    private int offered;
    private long offeredEarlier;
    private long expected;

    /** The size of the list when the window began or, if it is not looking, when it stopped. */
    private int earlierSize;

    private long distinctAtStop;

    ByteDictionary(WordList words) {
        this.words = words;
        earlierSize = words.size();
    }

    /** Says about how many fields the whole column has, those that go to other dictionaries included. */
    void expect(long fields) {
        expected = fields;
    }

    /** A code for these bytes, of a padded array. */
    int add(byte[] bytes, int from, int to) {
        long hash = WordList.hash(bytes, from, to);
        int code = looking ? add(bytes, from, to, hash) : words.append(bytes, from, to, hash);
        review(1);
        return code;
    }

    /** Gives a code to each word of a batch. Each step has its own loop, so that the cache misses of many overlap. */
    void addAll(WordBatch batch) {
        batch.hash();
        if (looking) {
            probe(batch, guess(batch));
            words.locate(batch);
            if (indexed > CACHED_WORDS) {
                words.pages.touch(batch);
            }
            addPending(batch, words.pages.mismatches(batch));
        } else {
            words.append(batch);
        }
        // The new words are checked while they are in the cache.
        words.pages.checkUtf8();
        review(batch.size);
    }

    /** Gives each word the code in its first slot, or -1. It lists as pending those that met another hash, and counts them. */
    private int guess(WordBatch batch) {
        long[] hashes = batch.hashes;
        long[] entries = batch.addresses;
        for (int i = 0; i < batch.size; i++) {
            entries[i] = slots[(int) (hashes[i] >>> shift)];
        }
        return collisions(batch, entries);
    }

    private static int collisions(WordBatch batch, long[] entries) {
        int count = 0;
        for (int i = 0; i < batch.size; i++) {
            int code = (int) entries[i] - 1;
            batch.codes[i] = code;
            batch.pending[count] = i;
            count += (int) ((-((entries[i] ^ batch.hashes[i]) >>> Integer.SIZE) & ~code) >>> 63);
        }
        return count;
    }

    /** Gives each pending word the code of some word that has its hash, or -1. */
    private void probe(WordBatch batch, int count) {
        for (int index = 0; index < count; index++) {
            int i = batch.pending[index];
            batch.codes[i] = (int) slots[next(batch.hashes[i], (int) (batch.hashes[i] >>> shift) + 1)] - 1;
        }
    }

    private void addPending(WordBatch batch, int count) {
        for (int index = 0; index < count; index++) {
            int i = batch.pending[index];
            batch.codes[i] = add(batch.bytes, batch.start(i), batch.end(i), batch.hashes[i]);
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
        int slot = find(bytes, from, to, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        int code = words.append(bytes, from, to, hash);
        index(slot, hash, code);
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
            offeredEarlier += offered;
            offered = 0;
        }
    }

    private void decide() {
        int added = words.size() - earlierSize;
        if (looking) {
            earlierSize = words.size();
            // While it is small, the share that is found grows in proportion to the words that have been seen.
            double found = (double) (offered - added) / offered;
            double growth = expected == 0 ? GROWTH : expected / (offeredEarlier + offered / 2.0);
            if (found < OFTEN && found * growth < REPEATS) {
                stop();
            }
            return;
        }
        long distinct = words.distinct();
        if (added - (distinct - distinctAtStop) > distinct / 4 * 3) {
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
            int slot = find(words.page(code), words.start(code), words.end(code), hash);
            if (slots[slot] == 0) {
                index(slot, hash, code);
            }
        }
    }
}
