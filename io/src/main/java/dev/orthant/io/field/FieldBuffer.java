package dev.orthant.io.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.value.Dates;
import java.util.Arrays;

/** Collects the fields of one column on one thread. Nothing is allocated for a field. */
public final class FieldBuffer {
    private static final int WHOLE_SECONDS = FieldTags.WHOLE_SECONDS;
    private static final int MICRO_DIGITS = 6;

    private final ByteDictionary words = new ByteDictionary();
    private final boolean holdsTotals;
    private byte[] tags = new byte[16];
    private long[] values = new long[16];
    private int size;

    /** @param holdsTotals whether a bare ALL is the coordinate of a total, and not a text */
    public FieldBuffer(boolean holdsTotals) {
        this.holdsTotals = holdsTotals;
    }

    /** Adds a field of a padded array. Unless it is quoted, an empty one is null and ALL may be a total. */
    public void add(byte[] bytes, int from, int to, boolean quoted) {
        if (from == to && !quoted) {
            addNull();
            return;
        }
        int first = bytes[from];
        if (first <= '9' && first >= '-' && (addNumber(bytes, from, to) || addTimestamp(bytes, from, to))) {
            return;
        }
        if (holdsTotals
                && !quoted
                && to - from == 3
                && first == 'A'
                && bytes[from + 1] == 'L'
                && bytes[to - 1] == 'L') {
            append(FieldTags.ALL, 0);
        } else {
            append(FieldTags.WORD, words.add(bytes, from, to));
        }
    }

    public void add(String text, boolean quoted) {
        byte[] bytes = text.getBytes(UTF_8);
        add(Arrays.copyOf(bytes, bytes.length + Bytes.PADDING), 0, bytes.length, quoted);
    }

    public void addNull() {
        append(FieldTags.NULL, 0);
    }

    /** Takes only what {@link FieldTags#spelling} gives back: no leading zero, no negative zero, no bare point. */
    private boolean addNumber(byte[] bytes, int from, int to) {
        int start = bytes[from] == '-' ? from + 1 : from;
        int point = to;
        long value = 0;
        for (int at = start; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                value = value * 10 + digit;
            } else if (bytes[at] == '.' && point == to) {
                point = at;
            } else {
                return false;
            }
        }
        int whole = point - start;
        int scale = point == to ? 0 : to - point - 1;
        boolean zero = bytes[start] == '0';
        if (whole <= 0
                || point == to - 1
                || (zero ? whole > 1 || scale > FieldTags.MAX_SCALE : whole + scale > FieldTags.MAX_SCALE)
                || (start > from && value == 0)) {
            return false;
        }
        append(scale, start > from ? -value : value);
        return true;
    }

    private boolean addTimestamp(byte[] bytes, int from, int to) {
        int digits = Math.max(0, to - from - WHOLE_SECONDS - 1);
        if (to - from < WHOLE_SECONDS
                || digits > MICRO_DIGITS
                || (to - from > WHOLE_SECONDS && (digits == 0 || bytes[from + WHOLE_SECONDS] != '.'))
                || bytes[from + 4] != '-'
                || bytes[from + 7] != '-'
                || (bytes[from + 10] != 'T' && bytes[from + 10] != ' ')
                || bytes[from + 13] != ':'
                || bytes[from + 16] != ':') {
            return false;
        }
        int year = digits(bytes, from, 4);
        int month = digits(bytes, from + 5, 2);
        int day = digits(bytes, from + 8, 2);
        int hour = digits(bytes, from + 11, 2);
        int minute = digits(bytes, from + 14, 2);
        int second = digits(bytes, from + 17, 2);
        long micros = digits(bytes, to - digits, digits);
        if (year < 1 || month < 1 || day < 1 || (hour | minute | second | micros) < 0) {
            return false;
        }
        long months = year * 12L + month - 1;
        long date = Dates.firstOfMonth(months) + day - 1;
        if (month > 12
                || hour > 23
                || minute > 59
                || second > 59
                || (day > 28 && date >= Dates.firstOfMonth(months + 1))) {
            return false;
        }
        for (int missing = digits; missing < MICRO_DIGITS; missing++) {
            micros *= 10;
        }
        append(
                FieldTags.TIMESTAMP + 2 * digits + (bytes[from + 10] == ' ' ? 1 : 0),
                date * Dates.MICROS_PER_DAY + ((hour * 60L + minute) * 60 + second) * 1_000_000 + micros);
        return true;
    }

    /** Their value, or -1 if they are not all digits. */
    private static int digits(byte[] bytes, int from, int count) {
        int value = 0;
        for (int at = from; at < from + count; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return value;
    }

    private void append(int tag, long value) {
        if (size == tags.length) {
            tags = Arrays.copyOf(tags, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        tags[size] = (byte) tag;
        values[size++] = value;
    }

    /** A run of nulls, to go between the segments of this buffer. */
    public Segment nulls(int count) {
        return new Segment(words, count);
    }

    /** Hands over the fields so far, and starts afresh with the same words. */
    public Segment seal() {
        Segment segment = new Segment(words, tags, values, size);
        size = 0;
        return segment;
    }
}
