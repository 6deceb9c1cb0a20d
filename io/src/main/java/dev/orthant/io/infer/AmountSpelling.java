package dev.orthant.io.infer;

import dev.orthant.algebra.plan.WrittenNumbers;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as people write them: with a currency or percent sign, in brackets, with a flag, or as a duration. It
 * judges each field alone, and {@link AmountSurvey} whether those of a column go together.
 */
final class AmountSpelling implements FieldFormat {
    static final AmountSpelling POINT = new AmountSpelling(new NumberSpelling('.', false), Conventions.NONE);
    static final AmountSpelling COMMA = new AmountSpelling(new NumberSpelling(',', false), Conventions.NONE);

    private static final int LONGEST_AFFIX = 24;
    private static final int MOST_REMEMBERED = 256;
    private static final BigDecimal SIXTY = BigDecimal.valueOf(60);
    private static final int MOST_HOUR_DIGITS = 9;

    /**
     * A field that has been taken apart.
     *
     * @param digits the part between the affixes, or the empty text if a dash stands for zero
     * @param size the number as it is written, without its sign, and a duration in seconds
     */
    record Amount(Affixes affixes, String digits, Object size) {
        boolean isDuration() {
            return digits.indexOf(':') >= 0;
        }

        /** Whether it is like 1:30, which is either hours and minutes or minutes and seconds. */
        boolean hasTwoWholeParts() {
            return isDuration()
                    && digits.indexOf(':') == digits.lastIndexOf(':')
                    && digits.indexOf(':') == digits.length() - 3;
        }

        boolean isZero() {
            return ((Number) size).doubleValue() == 0;
        }

        Object value() {
            boolean percent = affixes.unit().equals(WrittenNumbers.PERCENT);
            if (size instanceof BigDecimal number) {
                BigDecimal signed = affixes.negative() ? number.negate() : number;
                return percent ? signed.movePointLeft(2) : signed;
            }
            return (affixes.negative() ? 0 - (Double) size : (Double) size) * (percent ? 0.01 : 1);
        }
    }

    final NumberSpelling plain;
    private final Conventions conventions;

    /** A column has few different affixes, and matching them costs far more than reading the digits. */
    private final Map<String, Optional<Affixes>> known = new ConcurrentHashMap<>();

    AmountSpelling(NumberSpelling plain, Conventions conventions) {
        this.plain = plain;
        this.conventions = conventions;
    }

    @Override
    public @Nullable Object read(String text) {
        Amount amount = parse(text);
        return amount == null ? null : amount.value();
    }

    @Override
    public boolean isMissing(String text) {
        return MissingMarks.isMissing(text)
                || (MissingMarks.isDash(text) && !conventions.dashIsZero().orElse(false));
    }

    @Nullable
    Amount parse(String text) {
        int from = 0;
        while (from < text.length() && !isDigit(text.charAt(from))) {
            from++;
        }
        if (from == text.length()) {
            return zero(text);
        }
        int to = text.length();
        while (!isDigit(text.charAt(to - 1))) {
            to--;
        }
        // The point of .5 belongs to the number, and that of Rs.5 does not.
        if (from > 0
                && text.charAt(from - 1) == plain.mark()
                && (from == 1 || !Character.isLetter(text.charAt(from - 2)))) {
            from--;
        }
        String digits = text.substring(from, to);
        boolean duration = digits.indexOf(':') >= 0;
        Object size = duration ? seconds(digits) : plain.read(digits);
        Affixes affixes = size == null ? null : affixes(text.substring(0, from), text.substring(to));
        if (size == null || affixes == null) {
            return null;
        }
        boolean phone = text.startsWith("+") && from == 1 && to == text.length() && plain.read(text) == null;
        return phone || (duration && !affixes.signs().isEmpty()) ? null : new Amount(affixes, digits, size);
    }

    /** An accountant's zero is a dash beside the currency's sign. */
    private @Nullable Amount zero(String text) {
        if (MissingMarks.isDash(text)) {
            return isMissing(text) ? null : new Amount(Affixes.NONE, "", BigDecimal.ZERO);
        }
        for (int at = 0; at < text.length(); at++) {
            if (MissingMarks.isDash(text.charAt(at))) {
                Affixes affixes = affixes(text.substring(0, at), text.substring(at + 1));
                return affixes != null
                                && affixes.hasCurrency()
                                && affixes.signs().size() == 1
                                && !affixes.negative()
                        ? new Amount(affixes, "", BigDecimal.ZERO)
                        : null;
            }
        }
        return null;
    }

    private @Nullable Affixes affixes(String prefix, String suffix) {
        if (prefix.isEmpty() && suffix.isEmpty()) {
            return Affixes.NONE;
        } else if (prefix.length() + suffix.length() > LONGEST_AFFIX) {
            return null;
        }
        String shape = prefix + "0" + suffix;
        Optional<Affixes> found = known.get(shape);
        if (found == null) {
            found = Affixes.of(prefix, suffix);
            if (known.size() < MOST_REMEMBERED) {
                known.put(shape, found);
            }
        }
        return found.orElse(null);
    }

    private @Nullable BigDecimal seconds(String digits) {
        int mark = digits.indexOf(plain.mark());
        String fraction = mark < 0 ? "" : digits.substring(mark + 1);
        String[] parts = (mark < 0 ? digits : digits.substring(0, mark)).split(":", -1);
        boolean inHours = parts.length == 2 && conventions.durations().equals(Optional.of(WrittenNumbers.HOURS));
        if (parts.length < 2
                || parts.length > 3
                || (mark >= 0 && (inHours || !isNumeral(fraction, 1, MOST_HOUR_DIGITS)))
                || !isNumeral(parts[0], 1, MOST_HOUR_DIGITS)) {
            return null;
        }
        BigDecimal total = new BigDecimal(parts[0]);
        for (int index = 1; index < parts.length; index++) {
            if (!isNumeral(parts[index], 2, 2) || parts[index].charAt(0) > '5') {
                return null;
            }
            total = total.multiply(SIXTY).add(new BigDecimal(parts[index]));
        }
        return inHours ? total.multiply(SIXTY) : mark < 0 ? total : total.add(new BigDecimal("0." + fraction));
    }

    private static boolean isNumeral(String text, int fewest, int most) {
        return text.length() >= fewest && text.length() <= most && text.chars().allMatch(AmountSpelling::isDigit);
    }

    private static boolean isDigit(int sign) {
        return sign >= '0' && sign <= '9';
    }
}
