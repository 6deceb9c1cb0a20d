package dev.orthant.io.write;

import org.jspecify.annotations.Nullable;

/**
 * One entry of a grid: a heading, a coordinate or a value.
 *
 * @param continues whether a label repeats the one before it on its axis of a cross tab, so that the two are merged
 * @param totals on how many dimensions the cell of this entry is ALL
 */
public record GridEntry(Role role, @Nullable Object value, boolean continues, int totals) {
    static final GridEntry BLANK = new GridEntry(Role.BLANK, null, false, 0);

    /** What an entry holds. A blank one has no value. */
    public enum Role {
        BLANK,
        /** The name of a column, or other words that are no data. */
        NAME,
        /** A coordinate. */
        LABEL,
        /** A member's value. */
        VALUE
    }

    public static GridEntry name(String name) {
        return new GridEntry(Role.NAME, name, false, 0);
    }

    public static GridEntry value(@Nullable Object value) {
        return new GridEntry(Role.VALUE, value, false, 0);
    }

    boolean isNull() {
        return value == null && role != Role.BLANK;
    }

    String shown() {
        return switch (role) {
            case BLANK -> "";
            case NAME -> DisplayText.safe(String.valueOf(value));
            case LABEL, VALUE -> DisplayText.of(value);
        };
    }
}
