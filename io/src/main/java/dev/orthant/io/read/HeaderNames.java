package dev.orthant.io.read;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes one name for each column from the rows of a header. */
final class HeaderNames {
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final int NONE = -1;

    private final HeaderRows header;
    private final List<TextRow> rows;
    private final int width;

    /** For each row of the header and each column, the column whose text stands for it. */
    private final int[][] sources;

    HeaderNames(List<TextRow> all, HeaderRows header, List<CellRange> merges) {
        this.header = header;
        rows = all.subList(header.first(), header.last() + 1);
        width = rows.stream().mapToInt(row -> row.fields.size()).max().orElseThrow();
        sources = new int[rows.size()][width];
        for (int level = 0; level < rows.size(); level++) {
            TextRow row = rows.get(level);
            Arrays.setAll(sources[level], column -> row.has(column) ? column : NONE);
        }
        if (header.joins()) {
            boolean stacked = isStacked();
            for (int level = 0; level < rows.size() - 1; level++) {
                if (!spreadMerged(level, merges) && !stacked) {
                    spread(level);
                }
            }
        }
    }

    /** Whether the rows are the lines of names that were wrapped by hand, so that no text spans columns. */
    private boolean isStacked() {
        TextRow lowest = rows.get(rows.size() - 1);
        // A name such as Q1 or 2024 says too little to stand without its group.
        boolean words =
                rows.get(0).columns().allMatch(column -> lowest.field(column).matches("\\D{3,}"));
        return words && rows.stream().allMatch(row -> row.columns().allMatch(lowest::has)) && differ();
    }

    private boolean spreadMerged(int level, List<CellRange> merges) {
        TextRow row = rows.get(level);
        boolean any = false;
        for (CellRange merge : merges) {
            if (merge.top() == row.line && merge.right() > merge.left() && row.has(merge.left())) {
                for (int column = merge.left(); column <= Math.min(merge.right(), width - 1); column++) {
                    sources[level][column] = isNamedBelow(level, column) ? merge.left() : sources[level][column];
                }
                any = true;
            }
        }
        return any;
    }

    /** A text stands over the columns to its right, as far as they have names below it and no other text above. */
    private void spread(int level) {
        for (int column = 1; column < width; column++) {
            int at = column;
            boolean sameGroup =
                    IntStream.range(0, level).allMatch(upper -> sources[upper][at] == sources[upper][at - 1]);
            if (sources[level][at] == NONE && sameGroup && isNamedBelow(level, at) && isNamedBelow(level, at - 1)) {
                sources[level][at] = sources[level][at - 1];
            }
        }
    }

    private boolean isNamedBelow(int level, int column) {
        return rows.stream().skip(level + 1L).anyMatch(row -> row.has(column));
    }

    /** Whether no name occurs twice. */
    boolean differ() {
        return !new TextRow(stripped(), 0, false, false).repeatsAName();
    }

    List<String> stripped() {
        return spelt(index -> rows.get(index - header.first()).fields);
    }

    /** The names, given the fields of each of the first rows as the file spells them. */
    List<String> spelt(IntFunction<List<String>> fields) {
        List<List<String>> texts = IntStream.rangeClosed(header.first(), header.last())
                .mapToObj(fields)
                .toList();
        int main = header.main() - header.first();
        if (rows.size() == 1) {
            return texts.get(0);
        }
        return IntStream.range(0, width)
                .mapToObj(column -> !header.joins() && rows.get(main).has(column)
                        ? texts.get(main).get(column)
                        : joined(texts, column))
                .toList();
    }

    private String joined(List<List<String>> texts, int column) {
        String name = "";
        String previous = "";
        for (int level = 0; level < rows.size(); level++) {
            int source = sources[level][column];
            String part = source == NONE
                    ? ""
                    : SPACES.matcher(texts.get(level).get(source))
                            .replaceAll(" ")
                            .trim();
            if (!part.isEmpty() && !part.equals(previous)) {
                boolean hyphenated = name.length() > 1 && name.endsWith("-") && Character.isLowerCase(part.charAt(0));
                name = hyphenated ? name.substring(0, name.length() - 1) + part : (name + " " + part).trim();
                previous = part;
            }
        }
        return name;
    }
}
