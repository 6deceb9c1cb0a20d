package dev.orthant.sqlgen.tree;

import io.vavr.collection.List;
import io.vavr.collection.Stream;
import io.vavr.control.Option;

/** Breaks a long expression into lines, at its outermost operators and keywords first. */
final class Wrapping {
    static final int WIDTH = 100;

    private static final String DEEPER = "  ";
    /** Deeper lines would be all indentation. */
    private static final int DEEPEST = 40;
    /** The words that may start a line, in order of preference. */
    private static final List<List<String>> BREAKS = List.of(
            List.of("WHEN ", "ELSE "),
            List.of("THEN "),
            List.of("OR "),
            List.of("AND "),
            List.of("= ", "<> ", "< ", "<= ", "> ", ">= ", "IS NOT DISTINCT "),
            List.of("+ ", "- ", "|| "),
            List.of("* ", "/ "),
            List.of("ORDER BY ", "ROWS ", "OVER ", "FILTER "));

    private Wrapping() {}

    /** A space at which a line may end. The least rank is the best. */
    private record Break(int index, int rank) {}

    static String wrap(String indent, String text) {
        return wrap(indent, indent + DEEPER, text, breaks(text), 0, text.length());
    }

    private static String wrap(String indent, String deeper, String text, List<Break> breaks, int from, int to) {
        if (indent.length() + to - from <= WIDTH || breaks.isEmpty() || deeper.length() > DEEPEST) {
            return indent + text.substring(from, to);
        }
        int best = breaks.map(Break::rank).min().get();
        StringBuilder lines = new StringBuilder();
        List<Break> rest = breaks;
        for (int start = from; start < to; ) {
            String own = start == from ? indent : deeper;
            int room = start + WIDTH - own.length();
            int end = to <= room ? to : lineEnd(rest, best, room).getOrElse(to);
            List<Break> inner = rest.takeWhile(each -> each.index() < end);
            lines.append(start == from ? "" : "\n").append(wrap(own, deeper + DEEPER, text, inner, start, end));
            rest = rest.dropWhile(each -> each.index() <= end);
            start = end + 1;
        }
        return lines.toString();
    }

    /** The last break of this rank that fits in the line, or else the first. */
    private static Option<Integer> lineEnd(List<Break> breaks, int rank, int room) {
        Stream<Integer> ends =
                breaks.toStream().filter(each -> each.rank() == rank).map(Break::index);
        return ends.takeWhile(end -> end <= room).lastOption().orElse(ends.headOption());
    }

    private static List<Break> breaks(String text) {
        List<Break> found = List.empty();
        char quote = 0;
        int depth = 0;
        for (int index = 0; index < text.length(); index++) {
            char symbol = text.charAt(index);
            int next = index + 1;
            if (quote != 0) {
                quote = symbol == quote ? 0 : quote;
            } else if (symbol == '\'' || symbol == '"' || symbol == '`') {
                quote = symbol;
            } else if (symbol == '(' || text.startsWith("CASE ", index)) {
                depth++;
            } else if (symbol == ')' || text.startsWith(" END", index)) {
                depth--;
            } else if (symbol == ' ' && !text.startsWith("CASE", index - "CASE".length())) {
                int kind = index > 0 && text.charAt(index - 1) == ','
                        ? BREAKS.size()
                        : BREAKS.indexWhere(words -> words.exists(word -> text.startsWith(word, next)));
                int kinds = BREAKS.size() + 1;
                found = kind < 0 ? found : found.prepend(new Break(index, depth * kinds + (kind + 1) % kinds));
            }
        }
        return found.reverse();
    }
}
