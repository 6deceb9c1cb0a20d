package dev.orthant.algebra.column;

import java.util.Arrays;

/** The first row that had each word. */
final class FirstRows {
    final LongIndex words;
    private int[] rows;

    /** With room for about so many words. */
    FirstRows(int expected) {
        words = new LongIndex(expected);
        rows = new int[expected + 1];
    }

    /** The word's number, which counts the distinct words before it. */
    int number(long word, int row) {
        int size = words.size();
        int number = words.add(word);
        if (number == size) {
            if (size == rows.length) {
                rows = Arrays.copyOf(rows, 2 * size);
            }
            rows[number] = row;
        }
        return number;
    }

    /** The first row with the word, which is this one if the word is new. */
    int add(long word, int row) {
        int number = number(word, row);
        return rows[number];
    }

    int find(long word, int absent) {
        int number = words.find(word);
        return number == LongIndex.ABSENT ? absent : rows[number];
    }

    /** The rows, by the numbers of their words. */
    int[] rows() {
        return Arrays.copyOf(rows, words.size());
    }

    void clear() {
        words.clear();
    }
}
