package dev.orthant.io.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.function.Predicate;

/** Collects the fields of one column on one thread. Nothing is allocated for a field. */
public final class FieldBuffer {
    /** A column with fewer words than one in so many fields is mostly numbers, which take less room as values. */
    private static final int FEW_WORDS = 16;

    private final ByteDictionary dictionary = new ByteDictionary(new WordList());
    private final NumberScanner numbers = new NumberScanner();
    private final TimeScanner times = new TimeScanner();
    private final boolean holdsTotals;
    private final Predicate<String> provesText;
    private boolean isText;
    private byte[] tags = new byte[16];
    private long[] values = new long[16];
    private int size;

    /** How many of the fields came as words in batches, and the code of the last. */
    private int wordCount;

    private int lastWord;

    /**
     * @param holdsTotals whether a bare ALL is the coordinate of a total, and not a text
     * @param isText whether the column is known to be text, so that no field is worth holding as a value
     * @param provesText whether a field shows that the column is text; a wrong answer only costs time
     */
    public FieldBuffer(boolean holdsTotals, boolean isText, Predicate<String> provesText) {
        this.holdsTotals = holdsTotals;
        this.isText = isText;
        this.provesText = provesText;
    }

    /** Says about how many fields the whole column has. */
    public void expect(long fields) {
        dictionary.expect(fields);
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

    /**
     * Adds the fields of a batch from this place in its ranges on. Most columns are of one kind, and a short loop for
     * that is quick and soon compiled. Each such loop stops at the first field that it cannot take, and gives its row.
     */
    void addAll(FieldBatch batch, int first) {
        reserve(batch.rows);
        WordBatch words = batch.words;
        words.bytes = batch.bytes;
        words.size = 0;
        int row = isText ? 0 : takeTimes(batch, first, takeNumbers(batch, first, takeIntegers(batch, first)));
        takeAny(batch, first, holdsTotals ? row : takeWords(batch, first, row));
        if (words.size > 0) {
            dictionary.addAll(words);
            words.scatter(values);
            wordCount += words.size;
            lastWord = words.codes[words.size - 1];
        }
        size += batch.rows;
    }

    /** Takes nulls, and natural numbers of up to eight digits. */
    private int takeIntegers(FieldBatch batch, int first) {
        int row = 0;
        for (; row < batch.rows; row++) {
            long range = batch.ranges[first + row];
            int length = FieldBatch.end(range) - FieldBatch.start(range);
            long digits = DigitRuns.load(batch.bytes, FieldBatch.start(range));
            if (DigitRuns.count(digits) < length
                    || ((byte) digits == 0 && length > 1)
                    || (FieldBatch.isQuoted(range) && length == 0)) {
                break;
            }
            tags[size + row] = (byte) (((length - 1) >> 31) & FieldTags.NULL);
            values[size + row] = DigitRuns.value(digits, length);
        }
        return row;
    }

    private int takeNumbers(FieldBatch batch, int first, int firstRow) {
        int row = firstRow;
        for (; row < batch.rows; row++) {
            long range = batch.ranges[first + row];
            int from = FieldBatch.start(range);
            int to = FieldBatch.end(range);
            int tag = from == to ? ofEmpty(FieldBatch.isQuoted(range)) : numbers.scan(batch.bytes, from, to);
            if (tag == FieldTags.WORD) {
                break;
            }
            tags[size + row] = (byte) tag;
            values[size + row] = numbers.value;
        }
        return row;
    }

    private int takeTimes(FieldBatch batch, int first, int firstRow) {
        int row = firstRow;
        for (; row < batch.rows; row++) {
            long range = batch.ranges[first + row];
            int from = FieldBatch.start(range);
            int to = FieldBatch.end(range);
            int tag = from == to ? ofEmpty(FieldBatch.isQuoted(range)) : times.scan(batch.bytes, from, to);
            if (tag == FieldTags.WORD) {
                break;
            }
            tags[size + row] = (byte) tag;
            values[size + row] = times.value;
        }
        return row;
    }

    /** Takes nulls, and words that cannot be values. */
    private int takeWords(FieldBatch batch, int first, int firstRow) {
        int row = firstRow;
        for (; row < batch.rows; row++) {
            long range = batch.ranges[first + row];
            int from = FieldBatch.start(range);
            if (from == FieldBatch.end(range) && !FieldBatch.isQuoted(range)) {
                tags[size + row] = FieldTags.NULL;
            } else if (mayBeValue(batch.bytes[from])) {
                break;
            } else {
                tags[size + row] = FieldTags.WORD;
                batch.words.add(size + row, range);
            }
        }
        return row;
    }

    private void takeAny(FieldBatch batch, int first, int firstRow) {
        for (int row = firstRow; row < batch.rows; row++) {
            long range = batch.ranges[first + row];
            int tag = scan(
                    batch.bytes,
                    FieldBatch.start(range),
                    FieldBatch.end(range),
                    FieldBatch.isQuoted(range),
                    size + row);
            tags[size + row] = (byte) tag;
            if (tag == FieldTags.WORD) {
                batch.words.add(size + row, range);
            }
        }
    }

    private boolean mayBeValue(byte first) {
        return first <= '9' && first >= '-' && !isText;
    }

    private static int ofEmpty(boolean quoted) {
        return quoted ? FieldTags.WORD : FieldTags.NULL;
    }

    /** The tag of a field of a padded array. If it has a value, that goes to the row. */
    private int scan(byte[] bytes, int from, int to, boolean quoted, int row) {
        if (from == to) {
            return ofEmpty(quoted);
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
        isText = isText || (wordCount > size / FEW_WORDS && provesText.test(dictionary.words.text(lastWord)));
        size = 0;
        wordCount = 0;
        return segment;
    }
}
