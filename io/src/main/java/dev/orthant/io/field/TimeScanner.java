package dev.orthant.io.field;

import dev.orthant.algebra.value.Dates;

/** Reads ISO dates and timestamps from the bytes of a padded array, on one thread. */
final class TimeScanner {
    private static final int DATE_LENGTH = "1995-01-31".length();
    private static final int MICRO_DIGITS = 6;

    /** The lowest bit of each byte that holds a separator in {@code 95-01-31} or {@code 08:30:00}. */
    private static final long SEPARATORS = 0x0000_0100_0001_0000L;

    /** The days that each month has in every year. */
    private static final byte[] USUAL_DAYS = {0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    /** The days or microseconds of the last date or timestamp. */
    long value;

    /** Whether a field is worth a {@link #scan}. No number is. */
    static boolean mayBeTime(byte[] bytes, int from, int to) {
        return to - from >= DATE_LENGTH && bytes[from + 4] == '-';
    }

    /** The tag of a field, which is {@link FieldTags#WORD} if it is no date or timestamp. */
    int scan(byte[] bytes, int from, int to) {
        if (!mayBeTime(bytes, from, to)) {
            return FieldTags.WORD;
        }
        long start = DigitRuns.load(bytes, from);
        long date = threePairs(bytes, from + 2, '-');
        if (date < 0 || DigitRuns.count(start) < 2) {
            return FieldTags.WORD;
        }
        int year = pair(DigitRuns.pairs(start), 0) * 100 + pair(date, 0);
        int month = pair(date, 1);
        int day = pair(date, 2);
        if (year < 1 || month < 1 || month > 12 || day < 1) {
            return FieldTags.WORD;
        }
        long months = year * 12L + month - 1;
        value = Dates.firstOfMonth(months) + day - 1;
        if (day > USUAL_DAYS[month] && value >= Dates.firstOfMonth(months + 1)) {
            return FieldTags.WORD;
        }
        return to - from == DATE_LENGTH ? FieldTags.DATE : withTime(bytes, from, to);
    }

    private int withTime(byte[] bytes, int from, int to) {
        int at = from + FieldTags.WHOLE_SECONDS;
        byte between = bytes[from + DATE_LENGTH];
        long time = at > to ? -1 : threePairs(bytes, from + DATE_LENGTH + 1, ':');
        int hour = pair(time, 0);
        int minute = pair(time, 1);
        int second = pair(time, 2);
        if (time < 0 || (between != 'T' && between != ' ') || hour > 23 || minute > 59 || second > 59) {
            return FieldTags.WORD;
        }
        value = value * Dates.MICROS_PER_DAY + ((hour * 60L + minute) * 60 + second) * 1_000_000;
        int digits = 0;
        if (at < to && bytes[at] == '.') {
            long fraction = DigitRuns.load(bytes, ++at);
            digits = Math.min(DigitRuns.count(fraction), to - at);
            if (digits == 0 || digits > MICRO_DIGITS) {
                return FieldTags.WORD;
            }
            value += DigitRuns.value(fraction, digits) * DigitRuns.power(MICRO_DIGITS - digits);
            at += digits;
        }
        int zone = at == to ? 0 : zone(bytes, at, to);
        return zone < 0 ? FieldTags.WORD : FieldTags.timestamp(digits, zone, between == ' ');
    }

    /** Which of the {@link FieldTags#ZONES} these bytes are, or -1. */
    private static int zone(byte[] bytes, int from, int to) {
        for (int zone = 1; zone < FieldTags.ZONES.size(); zone++) {
            String spelling = FieldTags.ZONES.get(zone);
            boolean same = spelling.length() == to - from;
            for (int index = 0; same && index < spelling.length(); index++) {
                same = bytes[from + index] == spelling.charAt(index);
            }
            if (same) {
                return zone;
            }
        }
        return -1;
    }

    /** Three numbers of two digits with a separator between them, for {@link #pair}. Negative for any other bytes. */
    private static long threePairs(byte[] bytes, int at, char separator) {
        long digits = DigitRuns.load(bytes, at) ^ (SEPARATORS * (separator ^ '0'));
        return DigitRuns.count(digits) == Long.BYTES && (digits & (SEPARATORS * 0xFF)) == 0
                ? DigitRuns.pairs(digits)
                : -1;
    }

    private static int pair(long pairs, int index) {
        return (int) (pairs >>> (3 * Byte.SIZE * index)) & 0xFF;
    }
}
