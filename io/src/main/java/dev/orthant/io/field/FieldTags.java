package dev.orthant.io.field;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;

/**
 * A field is a tag and a {@code long}. Numbers and timestamps in their plainest spelling are held as values, and the
 * tag says enough to spell them again should the column turn out to be text. Any other field is a word.
 */
public final class FieldTags {
    /** A tag up to this one is a number with that many digits after its point. */
    public static final int MAX_SCALE = 18;

    public static final int WORD = 19;
    public static final int NULL = 20;
    public static final int ALL = 21;

    /** From here on: a timestamp. Add twice the digits of its fraction, and 1 if a space stands for its T. */
    static final int TIMESTAMP = 32;

    static final int WHOLE_SECONDS = "1995-01-31T08:30:00".length();

    private FieldTags() {}

    /** The field as its file had it. */
    public static String spelling(int tag, long value) {
        if (tag <= MAX_SCALE) {
            return BigDecimal.valueOf(value, tag).toPlainString();
        }
        LocalDateTime time = (LocalDateTime) Values.fromLong(value, Type.TIMESTAMP);
        String iso = DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        int digits = (tag - TIMESTAMP) / 2;
        String padded = iso + (iso.length() == WHOLE_SECONDS ? "." : "") + "000000";
        String text = padded.substring(0, WHOLE_SECONDS + (digits == 0 ? 0 : digits + 1));
        return tag % 2 == 0 ? text : text.replace('T', ' ');
    }
}
