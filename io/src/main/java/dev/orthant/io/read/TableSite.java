package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.WarningCode;
import java.util.List;

/**
 * Where a table is searched for, and how messages name places there.
 *
 * @param unit "line", or "row" in a workbook
 * @param merges the merged cells, with columns counted from the left of the range
 */
record TableSite(LoadRequest request, String unit, CellRange range, List<CellRange> merges) {
    /** Whether the caller has said where the header starts. */
    boolean isFixed() {
        LoadOptions options = request.options();
        return options.has(LoadOption.SKIP)
                || range.top() > 1
                || range.bottom() != CellRange.OPEN
                || options.text(LoadOption.RANGE)
                        .filter(text -> text.matches("\\D*1\\b.*"))
                        .isPresent();
    }

    /** The lines that are not looked at. */
    long skipped() {
        return Math.max(
                range.top() - 1L, request.options().number(LoadOption.SKIP).orElse(0L));
    }

    String of(long line) {
        return unit + " " + line;
    }

    /** The start of a message about a line. */
    String start(long line) {
        return request.file() + ", " + of(line) + ": ";
    }

    /** The option that makes the table start on this line. */
    String startingAt(long line) {
        return request.options().has(LoadOption.RANGE) ? range.option(line, range.bottom()) : "skip = " + (line - 1);
    }

    Diagnostic doubt(long line, String problem, String remedy) {
        return WarningCode.DOUBTFUL_LAYOUT.warning(null, null, start(line) + problem, remedy);
    }
}
