package dev.orthant.io.read;

import java.util.List;
import java.util.Map;

/**
 * What a workbook shows of the rank of its rows. A row is given by its number in the sheet, as {@code
 * FilePositions.lines} gives it, so that leaving rows out changes nothing here.
 *
 * @param sums in the order of the sheet
 * @param indents for each row whose first text is indented, the levels of its style plus its leading spaces
 */
record SheetOutline(List<Sum> sums, Map<Long, Integer> indents) {
    static final SheetOutline NONE = new SheetOutline(List.of(), Map.of());

    /**
     * A formula that only adds up other cells of its own column: SUM, SUBTOTAL(9, ...) or B2+B5.
     *
     * @param column the index among the table's columns
     * @param firstLine the first of the rows that it adds, which need not be all those up to the last
     */
    record Sum(long line, int column, long firstLine, long lastLine) {}
}
