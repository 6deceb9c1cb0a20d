package dev.orthant.io.read;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognizes the formulas of a sheet that only add up cells of their own column. */
final class SumFormulas {
    private static final Pattern ADDITION = Pattern.compile("SUM\\(|SUBTOTAL\\((?:9|109),|[+,:)$ ]");
    private static final Pattern ADDRESS = Pattern.compile("([A-Z]{1,3})(\\d{1,7})");
    private static final Pattern OF_TABLE = Pattern.compile("(?:SUM\\(|SUBTOTAL\\((?:9|109),)\\w*\\[[^@\\[\\]]+]\\)");

    /** The rows that a formula adds, counted from its own. */
    record Span(int first, int last) {}

    /** A formula that several cells share is written only in the first. */
    private final Map<String, Span> shared = new HashMap<>();

    /** @param share the number of the shared formula, or empty */
    @Nullable
    Span of(String formula, String share, int row, int column) {
        if (formula.isEmpty()) {
            return shared.get(share);
        }
        Span span = parse(formula.toUpperCase(Locale.ROOT), row, column);
        if (span != null && !share.isEmpty()) {
            shared.put(share, span);
        }
        return span;
    }

    private static @Nullable Span parse(String formula, int row, int column) {
        if (OF_TABLE.matcher(formula).matches()) {
            return new Span(1 - row, -1);
        }
        int first = Integer.MAX_VALUE;
        int last = 0;
        for (String term : ADDITION.split(formula.replace("$", ""), -1)) {
            Matcher address = ADDRESS.matcher(term);
            if (address.matches() && CellRange.column(term) == column) {
                first = Math.min(first, Integer.parseInt(address.group(2)));
                last = Math.max(last, Integer.parseInt(address.group(2)));
            } else if (!term.isEmpty()) {
                return null;
            }
        }
        boolean adds = first < last || (first == last && formula.contains("SU"));
        return adds ? new Span(first - row, last - row) : null;
    }
}
