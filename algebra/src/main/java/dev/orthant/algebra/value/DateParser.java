package dev.orthant.algebra.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.value.DatePattern.Field;
import dev.orthant.algebra.value.DatePattern.Piece;
import dev.orthant.algebra.value.DatePattern.Verbatim;
import java.time.LocalDate;
import java.util.stream.Stream;

/** Reads dates by a {@link DatePattern} from UTF-8, and allocates nothing for one. One thread owns it. */
public final class DateParser {
    private static final int MISMATCH = -1;
    private static final int LOWER_CASE = 0x20;

    private final DatePattern pattern;
    private final Piece[] pieces;

    /** The bytes of each piece that is no field. */
    private final byte[][] verbatim;

    // What was read last. A unit that the pattern lacks stays 1.
    private int year = 1;
    private int month = 1;
    private int dayOfMonth = 1;

    public DateParser(DatePattern pattern) {
        this.pattern = pattern;
        pieces = pattern.pieces().toArray(Piece[]::new);
        verbatim = Stream.of(pieces)
                .map(piece -> piece instanceof Verbatim own ? own.text().getBytes(UTF_8) : new byte[0])
                .toArray(byte[][]::new);
    }

    /** The date, or an error that shows the text. */
    public LocalDate parse(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        long day = day(bytes, 0, bytes.length);
        if (day != Dates.IMPOSSIBLE) {
            return LocalDate.ofEpochDay(day);
        }
        String source = "The text " + Spelling.literal(text);
        throw matches(bytes, 0, bytes.length)
                ? Dates.impossible(source, year, month, dayOfMonth)
                : ErrorCode.INVALID_VALUE.error(
                        source + " does not fit the date pattern " + Spelling.literal(pattern.text()) + ".",
                        "Correct the pattern, or keep such texts from it with `case` or `nullif`.");
    }

    /** The day that a range spells, or {@link Dates#IMPOSSIBLE}. */
    public long day(byte[] text, int from, int to) {
        return matches(text, from, to) ? Dates.of(year, month, dayOfMonth) : Dates.IMPOSSIBLE;
    }

    private boolean matches(byte[] text, int from, int to) {
        int at = from;
        for (int index = 0; index < pieces.length && at != MISMATCH; index++) {
            if (pieces[index] instanceof Field field) {
                at = field.isName() ? name(field, text, at, to) : number(field, text, at, to);
            } else {
                at = skip(verbatim[index], text, at, to);
            }
        }
        return at == to;
    }

    private static int skip(byte[] wanted, byte[] text, int from, int to) {
        for (int index = 0; index < wanted.length; index++) {
            if (from + index >= to || text[from + index] != wanted[index]) {
                return MISMATCH;
            }
        }
        return from + wanted.length;
    }

    private int number(Field field, byte[] text, int from, int to) {
        int end = Math.min(to, from + (field.mayGrow() ? 2 : field.width()));
        int value = 0;
        int at = from;
        for (; at < end && text[at] >= '0' && text[at] <= '9'; at++) {
            value = value * 10 + text[at] - '0';
        }
        switch (field.unit) {
            case YEAR -> year = field == Field.SHORT_YEAR ? Field.CENTURY + value : value;
            case MONTH -> month = value;
            case DAY -> dayOfMonth = value;
        }
        return at - from < field.width() ? MISMATCH : at;
    }

    private int name(Field field, byte[] text, int from, int to) {
        for (month = 1; month <= 12; month++) {
            String name = Dates.MONTH_NAMES.get(month - 1);
            int length = field == Field.MONTH_NAME ? name.length() : field.width();
            int same = 0;
            while (same < length
                    && from + same < to
                    && (text[from + same] | LOWER_CASE) == (name.charAt(same) | LOWER_CASE)) {
                same++;
            }
            if (same == length) {

                return from + length;
            }
        }
        return MISMATCH;
    }
}
