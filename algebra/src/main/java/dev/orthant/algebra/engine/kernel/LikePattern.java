package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.TextBatch;
import java.util.ArrayList;
import java.util.List;

/**
 * SQL's LIKE on UTF-8. A constant pattern is cut at each {@code %}: its first segment must start the text, its last must
 * end it, and those between are searched for from the left.
 */
final class LikePattern {
    private final Segment[] segments;

    LikePattern(String pattern) {
        List<StringBuilder> parts = new ArrayList<>(List.of(new StringBuilder()));
        for (int index = 0; index < pattern.length(); index++) {
            char symbol = pattern.charAt(index);
            int last = parts.size() - 1;
            boolean afterRun = last > 0 && parts.get(last).isEmpty();
            if (symbol != '%') {
                // "%_" means the same as "_%", so each segment that is searched for starts with a literal.
                parts.get(symbol == '_' && afterRun ? last - 1 : last).append(symbol);
            } else if (!afterRun) {
                parts.add(new StringBuilder());
            }
        }
        segments = parts.stream().map(part -> new Segment(part.toString())).toArray(Segment[]::new);
    }

    boolean matches(byte[] text, int from, int to) {
        int at = segments[0].match(text, from, to);
        int last = segments.length - 1;
        if (last == 0) {
            return at == to;
        }
        for (int index = 1; index < last && at >= 0; index++) {
            at = segments[index].search(text, at, to);
        }
        return at >= 0 && segments[last].ends(text, at, to);
    }

    /** Matches a pattern that differs from row to row. Only the last {@code %} is retried. */
    static boolean matches(TextBatch texts, TextBatch patterns, int index) {
        int at = texts.starts[index];
        int wanted = patterns.starts[index];
        int patternEnd = patterns.ends[index];
        int afterRun = -1;
        int runEnd = at;
        while (at < texts.ends[index]) {
            boolean more = wanted < patternEnd;
            byte symbol = patterns.bytes[wanted];
            if (more && symbol == '%') {
                afterRun = ++wanted;
                runEnd = at;
            } else if (more && (symbol == '_' || symbol == texts.bytes[at])) {
                at += symbol == '_' ? Utf8.width(texts.bytes[at]) : 1;
                wanted++;
            } else if (afterRun >= 0) {
                runEnd += Utf8.width(texts.bytes[runEnd]);
                at = runEnd;
                wanted = afterRun;
            } else {
                return false;
            }
        }
        while (wanted < patternEnd && patterns.bytes[wanted] == '%') {
            wanted++;
        }
        return wanted == patternEnd;
    }

    /** Literal characters and {@code _}. */
    private static final class Segment {
        private final byte[] bytes;
        private final int length;
        private final int characters;

        /** How many bytes stand before the first {@code _}. */
        private final int literal;

        Segment(String symbols) {
            bytes = Utf8.padded(symbols);
            length = bytes.length - Bytes.PADDING;
            characters = Utf8.length(bytes, 0, length);
            literal = Bytes.find(bytes, 0, length, '_');
        }

        /** Where a match from this place ends, or -1. */
        int match(byte[] text, int from, int to) {
            return to - from >= length && Utf8.equal(text, from, bytes, 0, literal)
                    ? matchRest(text, from + literal, to)
                    : -1;
        }

        private int matchRest(byte[] text, int from, int to) {
            int at = from;
            for (int index = literal; index < length; index++) {
                if (at >= to || (bytes[index] != '_' && bytes[index] != text[at])) {
                    return -1;
                }
                at += bytes[index] == '_' ? Utf8.width(text[at]) : 1;
            }
            return at;
        }

        /** Where the first match in a range ends, or -1. */
        int search(byte[] text, int from, int to) {
            for (int at = from; ; at++) {
                at = Utf8.find(text, at, to, bytes, 0, literal);
                int end = at < 0 ? -1 : matchRest(text, at + literal, to);
                if (at < 0 || end >= 0) {
                    return end;
                }
            }
        }

        boolean ends(byte[] text, int from, int to) {
            int start = to - length;
            if (literal < length) {
                start = to;
                for (int left = characters; left > 0 && --start >= from; ) {
                    left -= Utf8.continues(text[start]) ? 0 : 1;
                }
            }
            return start >= from && match(text, start, to) == to;
        }
    }
}
