package dev.orthant.io.read;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.infer.Conventions;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the header among the first rows of a file, below any titles. If in doubt, it takes the first row. */
final class Headers {
    /** How many rows that are not empty are looked at. */
    static final int SAMPLE = 50;

    /** How many comment lines at the start do not count among those. */
    static final int COMMENTS = 10_000;

    private Headers() {}

    /** The index of the header among these rows, of which there is at least one. */
    static int find(List<TextRow> rows, List<String> declared) {
        int guess = guess(rows);
        for (int start = Preamble.after(rows, guess); start > guess; start = Preamble.after(rows, guess)) {
            guess = start + guess(rows.subList(start, rows.size()));
        }
        for (int index = 0; index < rows.size() && !rows.get(guess).names(declared); index++) {
            if (rows.get(index).names(declared)) {
                return index;
            }
        }
        return guess;
    }

    private static int guess(List<TextRow> rows) {
        int width = usualWidth(rows);
        List<TextRow> usual =
                rows.stream().filter(row -> row.fields.size() == width).toList();
        int filled = usual.stream().mapToInt(TextRow::filled).max().orElseThrow();
        int extent = usual.stream().mapToInt(TextRow::extent).max().orElseThrow();
        int index = 0;
        while (!isFull(rows.get(index), filled, extent)) {
            index++;
        }
        if (index == 0) {
            return 0;
        }
        TextRow candidate = rows.get(index);
        boolean setOff = rows.get(index - 1).line + 1 < candidate.line;
        List<TextRow> above = rows.subList(0, index);
        boolean underTitles = above.stream().allMatch(row -> row.filled() == 1);
        // Otherwise a header that is merely too short would be passed over, and a row of data lost.
        boolean underNotes = above.stream()
                .allMatch(row -> row.filled() == 1
                        || row.values() > 0
                        || row.fields.size() == candidate.fields.size()
                        || (row.prose && !candidate.prose));
        boolean overData = index + 1 < rows.size() && rows.get(index + 1).values() > 0;
        // Under a title that is set off, dates may head most columns. Otherwise any value makes a row data.
        boolean heads = candidate.values() == 0 || (setOff && underTitles && candidate.values() < candidate.filled());
        // "name" over "Smith, John" is one column that lacks its quotes, and no title.
        boolean unquoted = index == 1
                && !setOff
                && above.get(0).fields.size() == 1
                && !above.get(0).fields.get(0).contains(" ")
                && rows.stream().skip(1).allMatch(row -> row.prose && row.values() == 0);
        return heads && !unquoted && (setOff || underTitles || (underNotes && overData)) ? index : 0;
    }

    /** Whether a row has enough filled fields to be the header. The column of row labels often has no name. */
    private static boolean isFull(TextRow row, int filled, int extent) {
        int own = row.filled() + (row.fields.get(0).isEmpty() && row.extent() == extent ? 1 : 0);
        return row.fields.size() >= extent && 2 * own > filled;
    }

    /** The most frequent width; the greatest wins a tie. Titles do not count, as they may outnumber a short table. */
    private static int usualWidth(List<TextRow> rows) {
        List<TextRow> body =
                rows.stream().dropWhile(row -> row.fields.size() == 1).toList();
        boolean titled = body.size() > 1 && body.stream().noneMatch(row -> row.fields.size() == 1);
        Map<Integer, Integer> counts = new HashMap<>();
        (titled ? body : rows).forEach(row -> counts.merge(row.fields.size(), 1, Integer::sum));
        Comparator<Integer> byCount = Comparator.comparing(counts::get);
        int usual = Collections.max(counts.keySet(), byCount.thenComparing(Comparator.naturalOrder()));
        return body.size() == 1 && rows.size() > 1 ? 1 : usual;
    }

    /** Refuses to take a row of values for names, unless the caller has said that it is the header. */
    static void check(List<TextRow> rows, int index, LoadRequest request, String place) {
        TextRow header = rows.get(index);
        if (request.options().has(LoadOption.HEADER) || header.names(request.declaredNames())) {
            return;
        }
        String remedy = " Give the option header = false if the file has no header, or else header = true.";
        if (header.filled() > 0
                && header.fields.stream().allMatch(field -> field.isEmpty() || Conventions.looksLikeData(field))
                && header.values() > 0
                && !header.fields.get(0).isEmpty()) {
            throw ErrorCode.MALFORMED_FILE.error(
                    place + "this row holds only numbers or dates, where the names of the columns should be." + remedy);
        } else if (header.values() > 0 && isLike(header, rows.subList(index + 1, rows.size()))) {
            throw ErrorCode.MALFORMED_FILE.error(
                    place + "this row looks like the data below it, and not like the names of the columns." + remedy);
        }
    }

    /** Whether the header looks like data: it has a date above dates, or a text that occurs again in its column. */
    private static boolean isLike(TextRow header, List<TextRow> body) {
        for (int column = 0; column < header.fields.size(); column++) {
            int place = column;
            String name = header.fields.get(column);
            List<String> below = body.stream()
                    .filter(row -> place < row.fields.size() && !row.fields.equals(header.fields))
                    .map(row -> row.fields.get(place))
                    .filter(field -> !field.isEmpty())
                    .toList();
            if (Conventions.looksLikeDate(name)
                    ? !below.isEmpty() && below.stream().allMatch(Conventions::looksLikeDate)
                    : !Conventions.looksLikeData(name) && below.contains(name)) {
                return true;
            }
        }
        return false;
    }
}
