package dev.orthant.io.read;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The rows that make up a header, by their indexes among the first rows.
 *
 * @param main the row that would be the header if there were only one
 * @param joins whether a name is made of all the rows. Otherwise the others only fill the gaps of the main one.
 * @param doubtful whether the row after the last may belong to it too
 */
record HeaderRows(int first, int main, int last, boolean joins, boolean doubtful) {
    /** The most rows that are taken for a header unasked. */
    private static final int MOST = 6;

    private static final Pattern UNIT = Pattern.compile(
            "[(\\[].+[)\\]]|[\\p{Sc}%‰]|°[CF]?"
                    + "|EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|INR|[kmc]?m[²³23]?|[km]?g|m?[ls]|[kMG]Wh?|km/h|m/s|h?Pa|ha|min|pcs|ppm|lbs?"
                    + "|(?i:(in )?(tonnes|tons|percent|thousands|millions|billions|units|persons|hours|days|years|euros|dollars))");

    static HeaderRows single(int index) {
        return new HeaderRows(index, index, index, false, false);
    }

    /** @param fixed whether the caller has said where the header starts */
    static HeaderRows around(List<TextRow> rows, int main, boolean fixed, List<CellRange> merges) {
        TextRow row = rows.get(main);
        int last = Math.max(lastMerged(rows, main, merges), lastOverValues(rows, main));
        if (last > main) {
            RowsBelow below = new RowsBelow(rows, last);
            TextRow lowest = below.above;
            boolean spans = below.used()
                    .anyMatch(column -> column > row.firstColumn()
                            && !row.has(column)
                            && rows.subList(main, last + 1).stream().anyMatch(lower -> lower.has(column)));
            // The first row may be a header that is too short, over data that starts with texts.
            boolean tooShort = rows.get(main + 1).fields.size() < lowest.extent()
                    && rows.get(main + 1).filled() > 1
                    && below.named().cardinality() < 2;
            if (last > lastMerged(rows, main, merges)
                    && (tooShort || !continues(rows.subList(main, last + 1), below))) {
                boolean doubtful = mayContinue(rows.subList(main, last + 1), below);
                return upwards(rows, new HeaderRows(main, main, main, false, doubtful), fixed, merges);
            } else if (!fixed && row.filled() == 1 && !isMergedDown(row, merges)) {
                return around(rows, main + 1, false, merges);
            } else if (!fixed && spans && !lowest.repeatsAName() && below.used().allMatch(lowest::has)) {
                return single(last);
            }
            boolean joins = spans || row.repeatsAName() || last > main + 1;
            return upwards(rows, new HeaderRows(main, main, last, joins, false), fixed, merges);
        }
        return upwards(rows, single(main), fixed, merges);
    }

    /** The last row that a merged cell of the main row reaches, or that divides such a cell. */
    private static int lastMerged(List<TextRow> rows, int main, List<CellRange> merges) {
        long line = rows.get(main).line;
        int last = main;
        for (CellRange merge : merges) {
            if (merge.top() <= line && merge.bottom() >= line) {
                while (last + 1 < Math.min(rows.size(), main + MOST)
                        && rows.get(last + 1).line <= merge.bottom()
                        && !rows.get(last + 1).hasAny(CellKind.NUMBER)) {
                    last++;
                }
            }
        }
        return last;
    }

    private static boolean isMergedDown(TextRow row, List<CellRange> merges) {
        return merges.stream()
                .anyMatch(merge -> merge.top() == row.line && merge.bottom() > row.line && row.has(merge.left()));
    }

    /** The last of the rows directly below that could name columns of values. */
    private static int lastOverValues(List<TextRow> rows, int main) {
        int last = main;
        for (int index = main + 1; index < Math.min(rows.size(), main + MOST); index++) {
            if (rows.get(index).setOff || rows.get(index).hasAny(CellKind.NUMBER)) {
                break;
            }
            last = new RowsBelow(rows, index).named().isEmpty() ? last : index;
        }
        return last;
    }

    /** Whether the row over the values is surely a part of the header, and not data with a stray text. */
    private static boolean continues(List<TextRow> header, RowsBelow below) {
        TextRow main = header.get(0);
        TextRow lowest = below.above;
        BitSet named = below.named();
        boolean repeats = named.stream().mapToObj(main::field).distinct().count() < named.cardinality();
        boolean units = lowest.columns()
                .allMatch(column -> UNIT.matcher(lowest.field(column)).matches()
                        || (column < main.firstColumn() && named.cardinality() > 1));
        // A header names the column of labels once. A second text there may be the label of a row of data.
        int label = below.used().findFirst().orElse(0);
        boolean labelled = main.has(label)
                && header.stream()
                        .anyMatch(row -> row.has(label) && !row.field(label).equals(main.field(label)));
        boolean needed = hasGap(main, below) ? !(labelled && Preamble.mayBeHeader(main)) : repeats;
        boolean wrapped = header.size() > 2
                && named.cardinality() > 1
                && lowest.has(label)
                && header.stream().filter(row -> row.has(label)).count() == 1;
        return below.isHeaded() && (needed || units || wrapped);
    }

    private static boolean hasGap(TextRow main, RowsBelow below) {
        return below.named().stream().anyMatch(column -> !main.has(column));
    }

    private static boolean mayContinue(List<TextRow> header, RowsBelow below) {
        TextRow main = header.get(0);
        if (header.size() > 2) {
            int label = below.used().findFirst().orElse(0);
            return below.isHeaded() && (hasGap(main, below) || header.stream().anyMatch(row -> !row.has(label)));
        }
        boolean words = below.named().cardinality() > 1 && !below.above.hasAny(CellKind.YEAR);
        return lacksLabel(below)
                || (below.isHeaded() && (words || hasGap(main, below) || Preamble.isRemark(main.field(0))));
    }

    private static boolean lacksLabel(RowsBelow below) {
        int first = below.used().findFirst().orElse(0);
        return !below.above.has(first) && below.rows.stream().allMatch(row -> row.has(first));
    }

    /** Adds the rows above, where the names need them. A row that only groups good names stays a title. */
    private static HeaderRows upwards(List<TextRow> rows, HeaderRows found, boolean fixed, List<CellRange> merges) {
        int first = found.main;
        while (!fixed && first > Math.max(0, found.last - MOST + 1) && isAbove(rows, first, merges)) {
            first--;
        }
        HeaderRows joined = new HeaderRows(first, found.main, found.last, true, found.doubtful);
        TextRow main = rows.get(found.main);
        if (found.joins
                || (first < found.main && main.repeatsAName() && new HeaderNames(rows, joined, merges).differ())) {
            return joined;
        }
        List<TextRow> above = rows.subList(first, found.main);
        int[] gaps = new RowsBelow(rows, found.last)
                .used()
                .filter(column -> !main.has(column))
                .toArray();
        boolean fillsGaps = gaps.length > 0
                && IntStream.of(gaps).allMatch(column -> above.stream().anyMatch(row -> row.has(column)));
        return fillsGaps || above.stream().anyMatch(row -> isMergedDown(row, merges))
                ? new HeaderRows(first, found.main, found.last, false, found.doubtful)
                : found;
    }

    /** Whether the row directly above this one could be a part of the header. A title starts in the first column. */
    static boolean isAbove(List<TextRow> rows, int index, List<CellRange> merges) {
        TextRow row = rows.get(index - 1);
        int left =
                rows.stream().skip(index).mapToInt(TextRow::firstColumn).min().orElseThrow();
        return !rows.get(index).setOff
                && !row.prose
                && !row.hasAny(CellKind.NUMBER)
                && !row.first().endsWith(":")
                && (row.filled() > 1 || row.firstColumn() > left || isMergedDown(row, merges));
    }

    /** The header of so many rows that starts here, or as far above as is needed to end over the data. */
    HeaderRows withCount(int count, List<TextRow> rows, List<CellRange> merges) {
        int end = doubtful ? last + 1 : last;
        int top = count == 1 ? main : first;
        while (top > 0 && end - top + 1 < count && isAbove(rows, top, merges)) {
            top--;
        }
        return new HeaderRows(top, top, top + count - 1, count > 1, false);
    }
}
