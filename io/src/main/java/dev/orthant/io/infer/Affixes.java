package dev.orthant.io.infer;

import dev.orthant.algebra.plan.WrittenNumbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What stands around the digits of a number.
 *
 * @param unit a currency's sign, a percent sign, or the empty text
 * @param leads whether the unit comes before the digits
 * @param flag a statistician's remark, such as the p of "provisional", or the empty text
 * @param signs see {@link WrittenNumbers#signs}
 */
record Affixes(boolean negative, String unit, boolean leads, String flag, List<String> signs) {
    static final Affixes NONE = new Affixes(false, "", false, "", List.of());

    /** Compiled only once a file has such a number. */
    private static final class Patterns {
        /** Codes that are also words, such as ALL, TOP and TRY, are left out. */
        static final String UNIT =
                "%|[A-Z]{0,3}\\p{Sc}|USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|RMB|HKD|SGD|INR|KRW|SEK|NOK|DKK|ISK"
                        + "|PLN|CZK|HUF|RON|BGN|RUB|UAH|BRL|MXN|ARS|CLP|ZAR|NGN|KES|ILS|AED|THB|IDR|MYR|TWD|VND"
                        + "|kr\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?|Rp|lei|TL|円|元";

        static final String MINUS = "[-\u2212\u2013]";

        /** Eurostat's letters after a space; revised, provisional or estimated; the same in brackets; a footnote. */
        static final String FLAG =
                "(?<= )(?:[cfnrz]|(?=[a-z])b?d?e?p?s?u?)|[eprEPR]|\\([beprEPR]\\)|\\[[bepru]\\]|[*\u2020\u2021]{1,3}";

        /** The digits are a 0 here, and each run of spaces is one. */
        static final Pattern SHAPE =
                Pattern.compile("(?<open>\\( ?)?(?<sign>(?:" + MINUS + "|\\+) ?)?(?:(?<before>" + UNIT
                        + ") ?(?<inner>(?:\\(|" + MINUS + ") ?)?)?0 ?(?<early>(?:\\)|" + MINUS + ") ?)?(?:(?<after>"
                        + UNIT + ") ?)?(?<late>(?:\\)|"
                        + MINUS + ") ?)?(?<flag>" + FLAG + ")?");
    }

    /** None if no number is written between these. */
    static Optional<Affixes> of(String prefix, String suffix) {
        Matcher parts = Patterns.SHAPE.matcher((prefix + "0" + suffix).replaceAll("[\\s\\p{Z}]+", " "));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String before = group(parts, "before");
        String after = group(parts, "after");
        String opening = group(parts, "open") + group(parts, "sign") + group(parts, "inner");
        String closing = group(parts, "early") + group(parts, "late");
        boolean brackets = opening.equals("(") && closing.equals(")");
        String sign = opening + closing;
        if (!(before.isEmpty() || after.isEmpty())
                || !(brackets || (sign.length() <= 1 && !"(".equals(sign) && !")".equals(sign)))) {
            return Optional.empty();
        }
        String flag = group(parts, "flag");
        List<String> signs = new ArrayList<>();
        Stream.of(opening.replace("-", ""), before + after, closing, flag)
                .filter(each -> !each.isEmpty())
                .forEach(signs::add);
        if (!brackets && !closing.isEmpty()) {
            signs.add(WrittenNumbers.TRAILING_MINUS);
        }
        return Optional.of(
                new Affixes(!sign.isEmpty() && !sign.equals("+"), before + after, !before.isEmpty(), flag, signs));
    }

    private static String group(Matcher parts, String name) {
        String found = parts.group(name);
        return found == null ? "" : found.strip();
    }

    boolean hasBrackets() {
        return signs.contains("(");
    }

    boolean hasCurrency() {
        return !unit.isEmpty() && !unit.equals(WrittenNumbers.PERCENT);
    }

    /** Whether the flag could as well be a unit, as in 50p or 3 d. */
    boolean hasBareLetters() {
        return !flag.isEmpty() && Character.isLetter(flag.charAt(0));
    }
}
