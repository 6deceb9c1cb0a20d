package dev.orthant.io.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.LongIndex;
import java.util.Arrays;

/** Turns values back into words. It remembers recent ones, since spelling a value costs far more than finding it. */
final class Respelling {
    private static final int MOST_REMEMBERED = 1 << 17;

    private final ByteDictionary dictionary;
    private final byte[] tags;
    private final long[] values;
    private final int[] codes;

    Respelling(WordList words, int expected) {
        dictionary = new ByteDictionary(words);
        tags = new byte[4 * Integer.highestOneBit(Math.min(MOST_REMEMBERED, expected) | 1)];
        values = new long[tags.length];
        codes = new int[tags.length];
        Arrays.fill(tags, (byte) FieldTags.NULL);
    }

    /** A segment of these fields without values. It changes the batch. */
    Segment segment(RawBatch fields) {
        for (int i = 0; i < fields.tags.length; i++) {
            if (FieldTags.isValue(fields.tags[i])) {
                fields.values[i] = code(fields.tags[i], fields.values[i]);
                fields.tags[i] = FieldTags.WORD;
            }
        }
        return new Segment(dictionary.words, fields.tags, fields.values, fields.tags.length);
    }

    private int code(byte tag, long value) {
        int slot = (int) (LongIndex.hash(value) + tag) & (tags.length - 1);
        if (tags[slot] != tag || values[slot] != value) {
            byte[] word = FieldTags.spelling(tag, value).getBytes(UTF_8);
            codes[slot] = dictionary.add(WordList.padded(word), 0, word.length);
            tags[slot] = tag;
            values[slot] = value;
        }
        return codes[slot];
    }
}
