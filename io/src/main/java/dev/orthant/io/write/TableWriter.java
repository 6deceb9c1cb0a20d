package dev.orthant.io.write;

import dev.orthant.algebra.model.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A grid for a terminal: aligned by display width, and cut to its head and tail if it is long. */
public final class TableWriter {
    private static final int WIDEST = 80;
    private static final String SPACES = "  ";
    private static final String BAR = " │ ";

    private final Grid grid;
    private final List<List<String>> body = new ArrayList<>();
    private final List<String> separators;
    private final int[] widths;
    private final int head;
    private final int tail;

    private TableWriter(Grid grid, int maxRows) {
        this.grid = grid;
        int size = grid.rows().size();
        head = size <= maxRows ? size : (maxRows + 1) / 2;
        tail = size <= maxRows ? 0 : maxRows / 2;
        for (int shown = 0; shown < head + tail; shown++) {
            boolean fresh = shown == head;
            body.add(new ArrayList<>(grid.rows().get(shown < head ? shown : size - tail + shown - head).stream()
                    .map(entry -> entry.continues() && !fresh ? "" : text(entry))
                    .toList()));
        }
        widths = new int[grid.width()];
        separators = IntStream.range(0, widths.length)
                .mapToObj(this::separatorBefore)
                .toList();
        for (int column = 0; column < widths.length; column++) {
            if (grid.types().get(column).equals(Type.DOUBLE)) {
                alignPoints(column);
            }
            for (List<String> row : body) {
                widths[column] = Math.max(widths[column], Math.max(1, DisplayText.width(row.get(column))));
            }
        }
        // The lowest row first, whose entries span the fewest columns.
        for (int level = grid.header().size() - 1; level >= 0; level--) {
            widenFor(grid.header().get(level));
        }
    }

    public static String text(Grid grid, int maxRows) {
        return new TableWriter(grid, maxRows).text();
    }

    private static String text(GridEntry entry) {
        return DisplayText.cut(entry.shown(), WIDEST);
    }

    private void alignPoints(int column) {
        int most =
                body.stream().mapToInt(row -> fraction(row.get(column))).max().orElse(0);
        body.stream()
                .filter(row -> row.get(column).contains("."))
                .forEach(row -> row.set(column, row.get(column) + " ".repeat(most - fraction(row.get(column)))));
    }

    private static int fraction(String number) {
        return number.contains(".") ? number.length() - number.indexOf('.') : 0;
    }

    private void widenFor(List<GridEntry> row) {
        for (int column = 0; column < widths.length; column += Grid.span(row, column)) {
            int span = Grid.span(row, column);
            widths[column + span - 1] +=
                    Math.max(0, DisplayText.width(text(row.get(column))) - spanWidth(column, span));
        }
    }

    private int spanWidth(int column, int span) {
        return IntStream.range(column, column + span).map(each -> widths[each]).sum() + (span - 1) * SPACES.length();
    }

    /** A bar separates the coordinates from the values, and the groups of columns of a cross tab from each other. */
    private String separatorBefore(int column) {
        List<GridEntry> top = grid.header().get(0);
        boolean nested = top.stream().anyMatch(GridEntry::continues);
        boolean starts = nested && column > grid.labels() && !top.get(column).continues();
        return column == 0 ? "" : column == grid.labels() || starts ? BAR : SPACES;
    }

    private String text() {
        List<String> lines = new ArrayList<>();
        if (!grid.caption().isEmpty()) {
            lines.add(DisplayText.safe(grid.caption()));
        }
        if (widths.length > 0) {
            grid.header().forEach(row -> lines.add(headerLine(row)));
            lines.add(line(IntStream.of(widths).mapToObj("─"::repeat).toList())
                    .replace(BAR, "─┼─")
                    .replace(' ', '─'));
            body.subList(0, head).forEach(row -> lines.add(line(row)));
            if (head + tail < grid.rows().size()) {
                lines.add(line(Collections.nCopies(widths.length, "⋮")));
            }
            body.subList(head, head + tail).forEach(row -> lines.add(line(row)));
        }
        if (head + tail < grid.rows().size()) {
            lines.add(grid.size() + " (the first " + head + " and the last " + tail + " are shown)");
        } else if (!grid.size().isEmpty()) {
            lines.add(grid.size());
        }
        return String.join("\n", lines) + "\n";
    }

    private String headerLine(List<GridEntry> row) {
        StringBuilder line = new StringBuilder();
        boolean namesAcross = Grid.hasLabels(row);
        for (int column = 0; column < widths.length; column += Grid.span(row, column)) {
            int span = Grid.span(row, column);
            boolean toRight = (span == 1 && grid.isNumber(column)) || (namesAcross && column < grid.labels());
            line.append(separators.get(column))
                    .append(DisplayText.pad(text(row.get(column)), spanWidth(column, span), toRight));
        }
        return line.toString().stripTrailing();
    }

    private String line(List<String> texts) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            line.append(separators.get(column))
                    .append(DisplayText.pad(texts.get(column), widths[column], grid.isNumber(column)));
        }
        return line.toString().stripTrailing();
    }
}
