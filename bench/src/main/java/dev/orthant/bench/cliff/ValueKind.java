package dev.orthant.bench.cliff;

import dev.orthant.algebra.model.Type;
import dev.orthant.bench.data.Draws;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;

/** The kinds of value that users have. Each numbers its values by codes, in ascending order. */
public enum ValueKind {
    FLAG,
    INTEGER,
    /** Integers from the whole range of 64 bits, whose sum overflows. */
    HASH,
    DECIMAL,
    /** Decimals of 24 digits. */
    WIDE,
    DOUBLE,
    WORD,
    URL,
    /** Texts in several alphabets. */
    NAME,
    DATE,
    TIME;

    static final Set<ValueKind> ANY = Set.of(values());
    static final Set<ValueKind> ORDERED = Set.of(INTEGER, HASH, DECIMAL, WIDE, DOUBLE, WORD, URL, NAME, DATE, TIME);
    static final Set<ValueKind> NUMBERS = Set.of(INTEGER, HASH, DECIMAL, WIDE, DOUBLE);
    static final Set<ValueKind> AMOUNTS = Set.of(INTEGER, DECIMAL, WIDE, DOUBLE);
    static final Set<ValueKind> TEXTS = Set.of(WORD, URL, NAME);
    static final Set<ValueKind> MOMENTS = Set.of(DATE, TIME);

    private static final Draws JITTER = new Draws(0);
    private static final String LATIN = "abcdefghijklmnopqrstuvwxyz";
    private static final String MIXED = "aeiklnorstßäéñöøłžαλωджя京東";
    private static final List<String> TOPICS =
            List.of("garden-tools", "books", "kitchen", "toys-and-games", "audio", "outdoor-clothing", "office");
    private static final List<String> TOWNS =
            List.of("Zürich", "São Paulo ", "Kraków", "Αθήνα", "Київ", "東京 🗼", "Oslo ");
    private static final LocalDateTime FIRST_TIME = LocalDate.of(2022, 1, 1).atStartOfDay();
    private static final long MICROS_OF_THREE_YEARS = 3 * 365 * 86_400_000_000L;

    public Type type() {
        return switch (this) {
            case FLAG -> Type.BOOLEAN;
            case INTEGER, HASH -> Type.INTEGER;
            case DECIMAL -> Type.decimal(15, 2);
            case WIDE -> Type.decimal(28, 10);
            case DOUBLE -> Type.DOUBLE;
            case WORD, URL, NAME -> Type.TEXT;
            case DATE -> Type.DATE;
            case TIME -> Type.TIMESTAMP;
        };
    }

    /** The most values that a column has. */
    int mostValues() {
        return this == FLAG ? 2 : this == DATE ? 30_000 : Integer.MAX_VALUE;
    }

    /** The value of a code, in a column of {@code count} values. */
    public Object value(long code, long count) {
        return switch (this) {
            case FLAG -> code == 1;
            case INTEGER -> code + 1;
            case HASH ->
                (spread(code, count, 4_600_000_000_000_000_000L) - 2_300_000_000_000_000_000L) * 4
                        + JITTER.below(~code, 4);
            case DECIMAL -> BigDecimal.valueOf(spread(code, count, Math.max(100_000, 1000 * count)) - 5000, 2);
            case WIDE ->
                BigDecimal.valueOf(spread(code, count, 100_000_000_000_000L))
                        .add(BigDecimal.valueOf(JITTER.below(~code, 10_000_000_000L), 10));
            case DOUBLE -> (code + JITTER.fraction(code)) / count * 1000 - 50;
            case WORD -> letters(LATIN, code, count);
            case URL ->
                "https://example.com/" + (1000 + code * 900 / count) + "/" + letters(LATIN, code, count) + "/"
                        + pick(TOPICS, code) + "?session=" + Long.toHexString(JITTER.bits(code));
            case NAME -> letters(MIXED, code, count) + " of " + pick(TOWNS, code);
            case DATE ->
                LocalDate.of(2025, 1, 1).minusDays(Math.max(count, 3650) - spread(code, count, Math.max(count, 3650)));
            case TIME -> FIRST_TIME.plus(spread(code, count, MICROS_OF_THREE_YEARS), ChronoUnit.MICROS);
        };
    }

    /** A random number in the code's own share of the numbers below {@code span}. */
    private static long spread(long code, long count, long span) {
        long share = span / count;
        return code * share + JITTER.below(code, share);
    }

    private static String letters(String alphabet, long code, long count) {
        char[] letters = new char[7];
        long rest = spread(code, count, (long) Math.pow(alphabet.length(), letters.length));
        for (int place = letters.length - 1; place >= 0; place--) {
            letters[place] = alphabet.charAt((int) (rest % alphabet.length()));
            rest /= alphabet.length();
        }
        return new String(letters);
    }

    private static String pick(List<String> words, long code) {
        return words.get((int) JITTER.below(~code, words.size()));
    }
}
