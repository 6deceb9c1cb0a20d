package dev.orthant.io.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Collects the fields of one column on one thread. Nothing is allocated for a field. */
public final class FieldBuffer {
    private final ByteDictionary dictionary = new ByteDictionary(new WordList());
    private final NumberScanner numbers = new NumberScanner();
    private final TimeScanner times = new TimeScanner();
    private final boolean holdsTotals;
    private final boolean isText;
    private byte[] tags = new byte[16];
    private long[] values = new long[16];
    private int size;

    /**
     * @param holdsTotals whether a bare ALL is the coordinate of a total, and not a text
     * @param isText whether the column is known to be text, so that no field is worth holding as a value
     */
    public FieldBuffer(boolean holdsTotals, boolean isText) {
        this.holdsTotals = holdsTotals;
        this.isText = isText;
    }

    /** Unless it is quoted, an empty field is null and ALL may be a total. */
    public void add(String text, boolean quoted) {
        byte[] bytes = text.getBytes(UTF_8);
        byte[] padded = WordList.padded(bytes);
        reserve(1);
        int tag = scan(padded, 0, bytes.length, quoted, size);
        if (tag == FieldTags.WORD) {
            values[size] = dictionary.add(padded, 0, bytes.length);
        }
        tags[size++] = (byte) tag;
    }

    public void addNull() {
        reserve(1);
        tags[size++] = FieldTags.NULL;
    }

    void addAll(FieldBatch batch, int column) {
        reserve(batch.rows);
        // Most columns are all small integers or all words, and a short loop for those is quick and soon compiled.
        int integers = isText ? 0 : leadingIntegers(batch, column);
        int words = integers == 0 && !holdsTotals ? leadingWords(batch, column) : 0;
        if (integers + words < batch.rows) {
            words = scanRest(batch, column, integers + words, words);
        }
        if (words > 0) {
            dictionary.addAll(batch, words);
            for (int i = 0; i < words; i++) {
                values[batch.wordRows[i]] = batch.codes[i];
            }
        }
        size += batch.rows;
    }

    /** Takes the fields up to the first that is neither null nor a natural number of up to eight digits. */
    private int leadingIntegers(FieldBatch batch, int column) {
        int row = 0;
        for (int at = column; row < batch.rows; row++, at += batch.columns) {
            int from = batch.starts[at];
            int marked = batch.ends[at];
            int length = (marked ^ (marked >> 31)) - from;
            long digits = DigitRuns.load(batch.bytes, from);
            if (DigitRuns.count(digits) < length || ((byte) digits == 0 && length > 1) || marked == ~from) {
                break;
            }
            tags[size + row] = (byte) (length == 0 ? FieldTags.NULL : 0);
            values[size + row] = DigitRuns.value(digits, length);
        }
        return row;
    }

    /** Lists the fields as words, up to the first that is empty or may be a value. */
    private int leadingWords(FieldBatch batch, int column) {
        int row = 0;
        for (int at = column; row < batch.rows; row++, at += batch.columns) {
            int from = batch.starts[at];
            int to = batch.ends[at] ^ (batch.ends[at] >> 31);
            if (from == to || mayBeValue(batch.bytes[from])) {
                break;
            }
            tags[size + row] = FieldTags.WORD;
            batch.wordRows[row] = size + row;
            batch.wordStarts[row] = from;
            batch.wordEnds[row] = to;
        }
        return row;
    }

    private boolean mayBeValue(byte first) {
        return first <= '9' && first >= '-' && !isText;
    }

    /** Gives each field from this one on its tag, and lists its words after those so far. Says how many there are. */
    private int scanRest(FieldBatch batch, int column, int first, int listed) {
        int words = listed;
        int at = column + first * batch.columns;
        for (int row = size + first, end = size + batch.rows; row < end; row++, at += batch.columns) {
            int from = batch.starts[at];
            int marked = batch.ends[at];
            int to = marked ^ (marked >> 31);
            int tag = scan(batch.bytes, from, to, marked < 0, row);
            tags[row] = (byte) tag;
            if (tag == FieldTags.WORD) {
                batch.wordRows[words] = row;
                batch.wordStarts[words] = from;
                batch.wordEnds[words++] = to;
            }
        }
        return words;
    }

    /** The tag of a field of a padded array. If it has a value, that goes to the row. */
    private int scan(byte[] bytes, int from, int to, boolean quoted, int row) {
        if (from == to) {
            return quoted ? FieldTags.WORD : FieldTags.NULL;
        }
        byte first = bytes[from];
        if (!mayBeValue(first)) {
            boolean all = holdsTotals
                    && !quoted
                    && to - from == 3
                    && first == 'A'
                    && bytes[from + 1] == 'L'
                    && bytes[from + 2] == 'L';
            return all ? FieldTags.ALL : FieldTags.WORD;
        }
        int tag;
        if (TimeScanner.mayBeTime(bytes, from, to)) {
            tag = times.scan(bytes, from, to);
            values[row] = times.value;
        } else {
            tag = numbers.scan(bytes, from, to);
            values[row] = numbers.value;
        }
        return tag;
    }

    private void reserve(int more) {
        if (size + more > tags.length) {
            tags = Arrays.copyOf(tags, Math.max(size + more, 2 * size));
            values = Arrays.copyOf(values, tags.length);
        }
    }

    /** A run of nulls, to go between the segments of this buffer. */
    public Segment nulls(int count) {
        return new Segment(dictionary.words, count);
    }

    /** Hands over the fields so far, and starts afresh with the same words. */
    public Segment seal() {
        Segment segment = new Segment(dictionary.words, tags, values, size);
        size = 0;
        return segment;
    }
}
