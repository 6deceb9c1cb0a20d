package dev.orthant.io.write;

import dev.orthant.algebra.model.All;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Markdown table. It has one header row, so the levels of a cross tab are joined. Totals are bold. */
public final class MarkdownWriter {
    private static final String SIGNS = "\\`*_[]|~$#";

    private MarkdownWriter() {}

    public static void write(Grid grid, Appendable out) throws IOException {
        if (!grid.caption().isEmpty()) {
            out.append("**" + escaped(DisplayText.safe(grid.caption().strip())) + "**\n\n");
        }
        out.append(line(grid, column -> heading(grid, column)));
        out.append(line(grid, column -> grid.isNumber(column) ? "---:" : "---"));
        for (List<GridEntry> row : grid.rows()) {
            out.append(line(grid, column -> cell(row.get(column))));
        }
    }

    public static String title(String title) {
        return "## " + escaped(DisplayText.safe(title)) + "\n\n";
    }

    private static String line(Grid grid, IntFunction<String> cell) {
        return IntStream.range(0, grid.width()).mapToObj(cell).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String heading(Grid grid, int column) {
        List<GridEntry> entries = grid.header().stream()
                .map(row -> row.get(column))
                .filter(entry -> entry.role() != GridEntry.Role.BLANK)
                .toList();
        List<String> names = entries.stream().map(MarkdownWriter::plain).toList();
        List<GridEntry> last = grid.header().get(grid.header().size() - 1);
        boolean corner = column == grid.labels() - 1
                && names.size() > 1
                && !Grid.hasLabels(last)
                && last.get(column).role() == GridEntry.Role.NAME;
        // The corner names the rows, then the columns.
        return corner
                ? names.get(names.size() - 1) + " \\\\ " + String.join(" / ", names.subList(0, names.size() - 1))
                : String.join(" / ", names);
    }

    private static String cell(GridEntry entry) {
        boolean bold = entry.value() == All.ALL || (entry.role() == GridEntry.Role.VALUE && entry.totals() > 0);
        return bold ? "**" + plain(entry) + "**" : plain(entry);
    }

    private static String plain(GridEntry entry) {
        return entry.isNull() ? "*null*" : escaped(entry.shown());
    }

    private static String escaped(String text) {
        StringBuilder result = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char sign = text.charAt(at);
            // Inside a word an underscore means nothing, and names are full of them.
            boolean inWord = sign == '_'
                    && at > 0
                    && at + 1 < text.length()
                    && Character.isLetterOrDigit(text.charAt(at - 1))
                    && Character.isLetterOrDigit(text.charAt(at + 1));
            boolean needsBackslash = SIGNS.indexOf(sign) >= 0 && !inWord;
            switch (sign) {
                case '<' -> result.append("&lt;");
                case '>' -> result.append("&gt;");
                case '&' -> result.append("&amp;");
                default -> result.append(needsBackslash ? "\\" : "").append(sign);
            }
        }
        return result.toString();
    }
}
