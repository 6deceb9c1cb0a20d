package dev.orthant.io.write;

import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.util.List;

/**
 * Delimited text, in which null is an empty field and ALL is bare, while the empty text and the text "ALL" are quoted.
 *
 * @param keepsFormulas whether a text that a spreadsheet would run is left as it is
 * @param forTerminal whether control characters are spelt out
 */
public record CsvWriter(char delimiter, boolean keepsFormulas, boolean forTerminal) {
    private static final String FORMULA_SIGNS = "=+-@＝＋－＠";

    public void write(Grid grid, Appendable out) throws IOException {
        for (List<List<GridEntry>> rows : List.of(grid.header(), grid.rows())) {
            for (List<GridEntry> row : rows) {
                StringBuilder line = new StringBuilder();
                for (int column = 0; column < row.size(); column++) {
                    Object value = row.get(column).value();
                    if (column > 0) {
                        line.append(delimiter);
                    }
                    line.append(value instanceof String text ? field(text) : value == null ? "" : Spelling.text(value));
                }
                out.append(line.append('\n'));
            }
        }
    }

    private String field(String value) {
        String guarded = !keepsFormulas && isFormula(value) ? "'" + value : value;
        String text = forTerminal ? DisplayText.safe(guarded) : guarded;
        return needsQuotes(text) ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private static boolean isFormula(String text) {
        String start = text.stripLeading();
        return start.length() > 1
                && FORMULA_SIGNS.indexOf(start.charAt(0)) >= 0
                && !start.matches("[+-]\\d+(\\.\\d+)?");
    }

    /** Other usual delimiters need quotes too, since a reader that detects the delimiter might choose one of them. */
    private boolean needsQuotes(String text) {
        if (text.isEmpty() || text.equals("ALL") || text.startsWith(" ") || text.endsWith(" ")) {
            return true;
        }
        for (int at = 0; at < text.length(); at++) {
            char sign = text.charAt(at);
            if (sign == delimiter || sign < ' ' || sign == '"' || sign == ';' || sign == '|' || sign == '\uFEFF') {
                return true;
            }
        }
        return false;
    }
}
