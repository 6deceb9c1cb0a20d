package dev.orthant.io.read;

import dev.orthant.algebra.value.Spelling;

/**
 * The delimiter, the quote and the trimming of a delimited file.
 *
 * @param quote {@link #NO_QUOTE} if nothing is quoted
 * @param trims whether the spaces around a field that is not quoted are dropped
 * @param escape the sign that takes away the meaning of the next, or {@link #NO_QUOTE}
 * @param comment what a comment line starts with, or empty
 * @param range the lines and fields that are read
 */
record CsvDialect(int delimiter, int quote, boolean trims, int escape, String comment, CellRange range) {
    /** Equal to no byte. */
    static final int NO_QUOTE = 0x100;

    static CsvDialect of(char delimiter, LoadOptions options, CellRange range) {
        String quote = options.text(LoadOption.QUOTE).orElse("\"");
        boolean trims = !options.is(LoadOption.TRIM, false);
        // A quote that escapes itself is what happens anyway.
        int escape = options.text(LoadOption.ESCAPE)
                .filter(sign -> !sign.equals(quote))
                .map(sign -> (int) sign.charAt(0))
                .orElse(NO_QUOTE);
        String comment = options.text(LoadOption.COMMENT).orElse("");
        return new CsvDialect(delimiter, quote.isEmpty() ? NO_QUOTE : quote.charAt(0), trims, escape, comment, range);
    }

    boolean escapes() {
        return escape != NO_QUOTE;
    }

    /** Whether some fields of each row are left out. */
    boolean crops() {
        return range.left() > 0 || range.right() != CellRange.OPEN;
    }

    boolean isBlank(byte sign) {
        return (sign == ' ' || sign == '\t') && sign != delimiter;
    }

    boolean endsField(byte sign) {
        return sign == delimiter || sign == '\n' || sign == '\r';
    }

    String delimiterName() {
        return switch (delimiter) {
            case ',' -> "comma";
            case ';' -> "semicolon";
            case '\t' -> "tab";
            case ' ' -> "space";
            default -> Spelling.literal(Character.toString(delimiter));
        };
    }
}
