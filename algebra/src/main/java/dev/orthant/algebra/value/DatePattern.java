package dev.orthant.algebra.value;

import dev.orthant.algebra.model.OrthantException;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A pattern of {@code parse_date}, such as {@code dd.MM.yyyy}: its fields, and the texts that stand between them. */
public record DatePattern(String text, List<Piece> pieces) {
    /** A run of one letter, a text in single quotes, or any other character. */
    private static final Pattern TOKEN = Pattern.compile("([a-zA-Z])\\1*+|'(?:[^']|'')*+'|.", Pattern.DOTALL);

    private static final String FIELDS =
            "The fields are yyyy or yy for the year, MM, M, MMM or MMMM for the month, and dd or d for the day.";

    /** A {@link Field} or a {@link Verbatim}. */
    public sealed interface Piece {}

    /** A text that must stand there exactly. */
    public record Verbatim(String text) implements Piece {}

    public enum Unit {
        YEAR,
        MONTH,
        DAY
    }

    /** How a unit is written. */
    public enum Field implements Piece {
        YEAR("yyyy", Unit.YEAR),
        /** Counted from {@link #CENTURY}. */
        SHORT_YEAR("yy", Unit.YEAR),
        MONTH("MM", Unit.MONTH),
        SHORT_MONTH("M", Unit.MONTH),
        MONTH_ABBREVIATION("MMM", Unit.MONTH),
        MONTH_NAME("MMMM", Unit.MONTH),
        DAY("dd", Unit.DAY),
        SHORT_DAY("d", Unit.DAY);

        public static final int CENTURY = 2000;

        public final Unit unit;
        private final String letters;

        Field(String letters, Unit unit) {
            this.letters = letters;
            this.unit = unit;
        }

        public boolean isName() {
            return this == MONTH_ABBREVIATION || this == MONTH_NAME;
        }

        /** How many characters a number or an abbreviation has at least. */
        public int width() {
            return letters.length();
        }

        /** Whether it takes a second digit if there is one. */
        public boolean mayGrow() {
            return letters.length() == 1;
        }
    }

    /** Reads a pattern, and refuses a faulty one. */
    public static DatePattern of(String text) {
        DatePattern pattern = new DatePattern(
                text,
                TOKEN.matcher(text)
                        .results()
                        .map(token -> piece(text, token.group()))
                        .toList());
        pattern.check();
        return pattern;
    }

    private static Piece piece(String text, String token) {
        if (token.equals("'")) {
            throw faulty(text, "has a quote that is not closed", "Write '' for the quote itself.");
        } else if (token.startsWith("'")) {
            return new Verbatim(
                    token.equals("''")
                            ? "'"
                            : token.substring(1, token.length() - 1).replace("''", "'"));
        } else if (!token.matches("[a-zA-Z]+")) {
            return new Verbatim(token);
        }
        return Stream.of(Field.values())
                .filter(field -> field.letters.equals(token))
                .findFirst()
                .orElseThrow(() -> faulty(
                        text,
                        "has " + Spelling.quoted(token) + ", which is no field",
                        FIELDS,
                        "Other letters go in single quotes, and split_part can cut off a time of day."));
    }

    private void check() {
        List<Unit> units = pieces.stream()
                .flatMap(piece -> piece instanceof Field field ? Stream.of(field.unit) : Stream.empty())
                .sorted()
                .toList();
        if (units.isEmpty() || Collections.indexOfSubList(List.of(Unit.values()), units) != 0) {
            throw faulty(text, "needs one year, and may add one month and then one day", FIELDS);
        }
        for (int index = 1; index < pieces.size(); index++) {
            if (pieces.get(index - 1) instanceof Field field && field.mayGrow() && startsWithDigit(pieces.get(index))) {
                throw faulty(
                        text,
                        "does not show where " + Spelling.quoted(field.letters) + " ends, since digits follow it",
                        "Write " + field.letters.repeat(2) + " for exactly two digits.");
            }
        }
    }

    private static boolean startsWithDigit(Piece piece) {
        return piece instanceof Verbatim verbatim ? verbatim.text.matches("(?s)[0-9].*") : !((Field) piece).isName();
    }

    private static OrthantException faulty(String text, String problem, String... hints) {
        return ErrorCode.INVALID_ARGUMENT.error(
                "The date pattern " + Spelling.literal(text) + " " + problem + ".", hints);
    }
}
