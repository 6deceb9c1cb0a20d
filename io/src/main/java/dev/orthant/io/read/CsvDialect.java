package dev.orthant.io.read;

import dev.orthant.algebra.value.Spelling;

/**
 * The delimiter, the quote and the trimming of a delimited file.
 *
 * @param quote {@link #NO_QUOTE} if nothing is quoted
 * @param trims whether the spaces around a field that is not quoted are dropped
 */
record CsvDialect(int delimiter, int quote, boolean trims) {
    /** Equal to no byte. */
    static final int NO_QUOTE = 0x100;

    static CsvDialect of(char delimiter, LoadOptions options) {
        String quote = options.text(LoadOption.QUOTE).orElse("\"");
        boolean trims = !options.is(LoadOption.TRIM, false);
        return new CsvDialect(delimiter, quote.isEmpty() ? NO_QUOTE : quote.charAt(0), trims);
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
