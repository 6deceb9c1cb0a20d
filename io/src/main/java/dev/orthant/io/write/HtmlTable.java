package dev.orthant.io.write;

import dev.orthant.io.write.GridEntry.Role;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** A grid as an HTML table, with its totals set off and its other numbers shaded by value. */
final class HtmlTable {
    private final Grid grid;
    private final Appendable out;

    /** For each member, the range of its values that are no totals. */
    private final List<DoubleSummaryStatistics> ranges;

    /** The fewest dimensions on which a cell is ALL. Only a cell with more is a total of the others. */
    private final int finest;

    HtmlTable(Grid grid, Appendable out) {
        this.grid = grid;
        this.out = out;
        ranges = Stream.generate(DoubleSummaryStatistics::new)
                .limit(grid.members())
                .toList();
        finest = grid.rows().stream()
                .flatMap(List::stream)
                .filter(entry -> entry.role() == Role.VALUE)
                .mapToInt(GridEntry::totals)
                .min()
                .orElse(0);
        for (List<GridEntry> row : grid.rows()) {
            for (int column = grid.labels(); column < row.size(); column++) {
                if (row.get(column).totals() == finest && row.get(column).value() instanceof Number number) {
                    range(column).accept(number.doubleValue());
                }
            }
        }
    }

    private DoubleSummaryStatistics range(int column) {
        return ranges.get((column - grid.labels()) % grid.members());
    }

    void write() throws IOException {
        out.append("<div class=\"scroll\"><table>\n");
        if (!grid.caption().isEmpty()) {
            out.append("<caption>").append(Html.text(grid.caption())).append("</caption>\n");
        }
        out.append("<thead>\n");
        for (List<GridEntry> row : grid.header()) {
            header(row);
        }
        out.append("</thead>\n<tbody>\n");
        for (int index = 0; index < grid.rows().size(); index++) {
            row(index);
        }
        out.append("</tbody>\n</table></div>\n<p class=\"note\">" + grid.size() + "</p>\n");
    }

    private void header(List<GridEntry> row) throws IOException {
        out.append("<tr>");
        boolean across = Grid.hasLabels(row);
        for (int column = 0; column < row.size(); column += Grid.span(row, column)) {
            int span = Grid.span(row, column);
            String style = span > 1
                    ? "group"
                    : across && column < grid.labels() ? "axis" : grid.isNumber(column) ? "number" : "";
            out.append(cell("th", row.get(column), style, span > 1 ? " colspan=\"" + span + "\"" : ""));
        }
        out.append("</tr>\n");
    }

    private void row(int index) throws IOException {
        List<GridEntry> row = grid.rows().get(index);
        out.append("<tr>");
        for (int column = 0; column < row.size(); column++) {
            GridEntry entry = row.get(column);
            if (column >= grid.labels()) {
                out.append(cell("td", entry, grid.isNumber(column) ? "number" : "", shade(entry, column)));
            } else if (!entry.continues()) {
                int end = index + 1;
                while (grid.header().size() > 1
                        && end < grid.rows().size()
                        && grid.rows().get(end).get(column).continues()) {
                    end++;
                }
                String span = end - index > 1 ? " rowspan=\"" + (end - index) + "\"" : "";
                out.append(cell("th", entry, "", " scope=\"row\"" + span));
            }
        }
        out.append("</tr>\n");
    }

    private String shade(GridEntry entry, int column) {
        DoubleSummaryStatistics range = range(column);
        return entry.totals() == finest && entry.value() instanceof Number number && range.getMax() > range.getMin()
                ? " style=\"background:" + Shades.of(range).pale(number.doubleValue()) + "\""
                : "";
    }

    private String cell(String tag, GridEntry entry, String style, String attributes) {
        boolean total =
                entry.totals() > (entry.role() == Role.LABEL && grid.header().size() > 1 ? 0 : finest);
        String classes = (style + (total ? " total" : "") + (entry.isNull() ? " null" : "")).strip();
        String exact = entry.shown();
        String shown = entry.role() == Role.VALUE ? DisplayText.rounded(entry.value()) : exact;
        return "<" + tag + (classes.isEmpty() ? "" : " class=\"" + classes + "\"") + attributes
                + (shown.equals(exact) ? "" : " title=\"" + Html.text(exact) + "\"") + ">" + Html.text(shown) + "</"
                + tag + ">";
    }
}
