package dev.orthant.io.read;

import dev.orthant.io.infer.Conventions;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** How strongly a row's text says that it is a total. */
enum TotalLabel {
    NONE(0),
    /** Often a total and often data: "United States", "All items", "Total Recall". */
    HINT(4),
    /** "Total", "North Total", "Total, 16 years and over". A firm may be called so, so the numbers must agree. */
    TOTAL(12),
    /** "Grand Total", "Subtotal", or a formula that adds up other rows. */
    CERTAIN(16);

    private static final int LONGEST = 200;

    private static final Set<String> TOTAL_WORDS = words(
            "total totals totale totales totaux totaal totalt sum summe suma somme gesamt gesamtsumme insgesamt zusammen"
                    + " ensemble razem ogółem celkem összesen yhteensä toplam итого всего 合計 合计 总计 総計 計 합계");
    private static final Set<String> CERTAIN_WORDS =
            words("subtotal subtotals subtotaal subtotale zwischensumme gesamtergebnis 小計 小计");
    private static final Set<String> WHOLES = words(
            "all overall world worldwide global national nationwide statewide combined both everyone aggregate us usa uk"
                    + " eu alle tous");

    /** What the label adds to the evidence of the numbers: see {@link TotalEvidence}. */
    final int bits;

    TotalLabel(int bits) {
        this.bits = bits;
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(" ", -1));
    }

    boolean isAtLeast(TotalLabel other) {
        return compareTo(other) >= 0;
    }

    static TotalLabel of(String field) {
        if (field.length() > LONGEST) {
            return NONE;
        }
        String label = Conventions.strip(field).toLowerCase(Locale.ROOT);
        int start = 0;
        int end = label.length();
        // Signs and digits around it are indents and footnote marks.
        while (start < end && !Character.isLetterOrDigit(label.charAt(start))) {
            start++;
        }
        while (start < end && !Character.isLetter(label.charAt(end - 1))) {
            end--;
        }
        int afterFirst = start;
        while (afterFirst < end && Character.isLetter(label.charAt(afterFirst))) {
            afterFirst++;
        }
        int last = end;
        while (last > start && Character.isLetter(label.charAt(last - 1))) {
            last--;
        }
        return of(label.substring(start, end), label.substring(start, afterFirst), label.substring(last, end));
    }

    private static TotalLabel of(String label, String first, String last) {
        if (CERTAIN_WORDS.contains(label)) {
            return CERTAIN;
        } else if (TOTAL_WORDS.contains(last) && !last.equals("sum") && !last.equals("ensemble")) {
            return Set.of("grand total", "grand totals", "sub-total", "sub total", "sous-total")
                            .contains(label)
                    ? CERTAIN
                    : TOTAL;
        } else if (CERTAIN_WORDS.contains(first) || CERTAIN_WORDS.contains(last) || label.startsWith("grand total")) {
            return TOTAL;
        } else if (TOTAL_WORDS.contains(first)) {
            String rest = label.substring(first.length());
            return rest.isEmpty()
                            || Stream.of(",", ":", " (", " -", " –", " for ", " of ", " all ")
                                    .anyMatch(rest::startsWith)
                    ? TOTAL
                    : HINT;
        }
        return WHOLES.contains(first)
                        || label.startsWith("united ")
                        || label.startsWith("u.s")
                        || label.startsWith("european union")
                ? HINT
                : NONE;
    }
}
