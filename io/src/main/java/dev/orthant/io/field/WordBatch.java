package dev.orthant.io.field;

/** Words of a padded array on their way into a {@link ByteDictionary}, with what each step finds out about them. */
final class WordBatch {
    byte[] bytes = new byte[0];
    int size;

    /** As in a {@link FieldBatch}. */
    final long[] ranges;

    final int[] rows;
    final long[] hashes;
    final int[] codes;

    /** Where the word with each code lies in its {@link WordList}. */
    final long[] addresses;

    /** The indexes of the words that a step has left to the next. */
    final int[] pending;

    /** It keeps the compiler from dropping loads that only fill the cache. */
    int touched;

    WordBatch(int capacity) {
        ranges = new long[capacity];
        rows = new int[capacity];
        hashes = new long[capacity];
        codes = new int[capacity];
        addresses = new long[capacity];
        pending = new int[capacity];
    }

    void add(int row, long range) {
        rows[size] = row;
        ranges[size++] = range;
    }

    int start(int index) {
        return FieldBatch.start(ranges[index]);
    }

    int end(int index) {
        return FieldBatch.end(ranges[index]);
    }

    void hash() {
        for (int i = 0; i < size; i++) {
            hashes[i] = WordList.hash(bytes, start(i), end(i));
        }
    }

    /** Puts each code in its row. */
    void scatter(long[] values) {
        for (int i = 0; i < size; i++) {
            values[rows[i]] = codes[i];
        }
    }
}
