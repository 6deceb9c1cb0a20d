package dev.orthant.io.field;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;

/**
 * A field is a tag and a {@code long}. Numbers, dates and timestamps in their plainest spelling are held as values, and
 * the tag says enough to spell them again should the column turn out to be text. Any other field is a word.
 */
public final class FieldTags {
    /** A tag from zero up to this one is a number with that many digits after its point. */
    public static final int MAX_SCALE = 24;

    /** Any number of so many digits fits a {@code long}. */
    public static final int LONG_DIGITS = 18;

    public static final int WORD = 25;
    public static final int NULL = 26;
    public static final int ALL = 27;

    /** A whole number that needs all 64 bits. */
    public static final int UNSIGNED = 28;

    /** Plus its scale: a number with a decimal comma. */
    static final int COMMA = 32;

    public static final int DATE = 63;

    /** From here on: a timestamp. See {@link #timestamp}. */
    static final int TIMESTAMP = 64;

    /** Every tag is less than this. */
    public static final int LIMIT = 128;

    /** What may follow a timestamp: nothing, or a way to say UTC. */
    static final List<String> ZONES = List.of("", "Z", "+00", "+00:00");

    static final int WHOLE_SECONDS = "1995-01-31T08:30:00".length();

    private FieldTags() {}

    /** The tag of a timestamp with so many digits in its fraction, and one of the {@link #ZONES}. */
    static int timestamp(int digits, int zone, boolean spaceForT) {
        return TIMESTAMP + 2 * (digits * ZONES.size() + zone) + (spaceForT ? 1 : 0);
    }

    public static boolean isValue(int tag) {
        return tag < WORD || tag > ALL;
    }

    /** See {@link Scientific}. */
    static boolean isScientific(int tag) {
        return tag < 0;
    }

    /** Whether a tag is that of a number without exponent, and with at most {@link #LONG_DIGITS} after a point. */
    static boolean isPlainNumber(int tag) {
        return tag >= 0 && tag <= LONG_DIGITS;
    }

    /** Whether a tag is null or ALL, which differ only in their lowest bit. */
    public static boolean isAbsent(int tag) {
        return (tag | 1) == ALL;
    }

    /** The digits after the decimal mark of a number without exponent, and 0 for any other field. */
    public static int scale(int tag) {
        return tag <= MAX_SCALE ? Math.max(0, tag) : tag > COMMA && tag < DATE ? tag - COMMA : 0;
    }

    /** The value of a field that is held as a number without exponent. */
    public static BigDecimal number(int tag, long value) {
        return tag == UNSIGNED
                ? BigDecimal.valueOf(value & Long.MAX_VALUE).subtract(BigDecimal.valueOf(Long.MIN_VALUE))
                : BigDecimal.valueOf(value, scale(tag));
    }

    /** The field as its file had it. */
    static String spelling(int tag, long value) {
        if (isScientific(tag)) {
            return Scientific.spelling(tag, value);
        } else if (tag < DATE) {
            return number(tag, value).toPlainString().replace('.', tag > COMMA ? ',' : '.');
        } else if (tag == DATE) {
            return LocalDate.ofEpochDay(value).toString();
        }
        LocalDateTime time = (LocalDateTime) Values.fromLong(value, Type.TIMESTAMP);
        String iso = DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        int form = (tag - TIMESTAMP) / 2;
        int digits = form / ZONES.size();
        String padded = iso + (iso.length() == WHOLE_SECONDS ? "." : "") + "000000";
        String text = padded.substring(0, WHOLE_SECONDS + (digits == 0 ? 0 : digits + 1));
        return (tag % 2 == 0 ? text : text.replace('T', ' ')) + ZONES.get(form % ZONES.size());
    }
}
