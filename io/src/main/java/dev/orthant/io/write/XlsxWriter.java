package dev.orthant.io.write;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.StyleSetter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * A workbook of one sheet. A text is a string cell of the format Text, so that it is never a formula, a number or ALL.
 * What a spreadsheet's numbers cannot hold exactly is a string cell too, but of the general format.
 */
public record XlsxWriter(Grid grid, Worksheet sheet) {
    private static final int MAX_TEXT = 32_767;
    private static final int EXACT_DIGITS = 15;
    private static final int MEASURED_ROWS = 200;
    private static final int WIDEST = 60;
    private static final int FLUSHED_ROWS = 4096;
    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final LocalDateTime EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);

    /** Spreadsheets disagree about the days before this. */
    private static final LocalDateTime EARLIEST = LocalDateTime.of(1900, 3, 1, 0, 0);

    /** What XML cannot carry, and what would be read as the escape for that. */
    private static final Pattern UNSAFE =
            Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\p{Cs}\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4})");

    public static void write(Grid grid, OutputStream out) throws IOException {
        if (grid.header().size() + (long) grid.rows().size() > Worksheet.MAX_ROWS
                || grid.width() > Worksheet.MAX_COLS) {
            throw ErrorCode.DATA_TOO_LARGE.error(
                    "The limit on an xlsx sheet is " + Spelling.count(Worksheet.MAX_ROWS) + " rows of "
                            + Spelling.count(Worksheet.MAX_COLS) + " columns, and this result is larger.",
                    "Save it as CSV.");
        }
        Workbook workbook = new Workbook(out, "Orthant", null);
        new XlsxWriter(grid, workbook.newWorksheet("Result")).fill();
        workbook.finish();
    }

    private void fill() throws IOException {
        int[] widths = new int[grid.width()];
        for (List<List<GridEntry>> rows : List.of(grid.header(), grid.rows())) {
            for (List<GridEntry> row : rows.subList(0, Math.min(rows.size(), MEASURED_ROWS))) {
                for (int column = 0; column < widths.length; column++) {
                    widths[column] = Math.max(
                            widths[column], DisplayText.width(row.get(column).shown()));
                }
            }
        }
        for (int column = 0; column < widths.length; column++) {
            sheet.width(column, Math.min(WIDEST, Math.max(8, widths[column] + 3)));
        }
        int top = grid.header().size();
        sheet.freezePane(top > 1 ? grid.labels() : 0, top);
        for (int row = 0; row < top + grid.rows().size(); row++) {
            List<GridEntry> entries =
                    row < top ? grid.header().get(row) : grid.rows().get(row - top);
            for (int column = 0; column < entries.size(); column++) {
                cell(row, column, entries.get(column), row < top);
            }
            if (row % FLUSHED_ROWS == FLUSHED_ROWS - 1) {
                sheet.flush();
            }
        }
    }

    private void cell(int row, int column, GridEntry entry, boolean heading) {
        Object value = entry.value();
        String format = value == null ? null : put(row, column, value);
        StyleSetter style = sheet.style(row, column);
        if (format != null) {
            style.format(format);
        }
        if (heading || entry.totals() > 0) {
            style.bold().fillColor(heading ? "E2E8F0" : "F1F5F9");
        }
        if (grid.isNumber(column) || grid.types().get(column).equals(Type.DATE)) {
            style.horizontalAlignment("right");
        }
        // Even without a style, this makes the cell exist, and so a row that is null throughout.
        style.set();
    }

    /** Writes a value, and returns the number format that it needs, if any. */
    private @Nullable String put(int row, int column, Object value) {
        LocalDateTime time = value instanceof LocalDate date
                ? date.atStartOfDay()
                : value instanceof LocalDateTime given ? given : null;
        if (value instanceof Boolean truth) {
            sheet.value(row, column, truth);
        } else if (value instanceof Double number) {
            sheet.value(row, column, number);
        } else if (value instanceof Number && Numbers.exact(value).precision() <= EXACT_DIGITS) {
            BigDecimal number = Numbers.exact(value);
            sheet.value(row, column, number);
            return number.scale() == 0 ? "0" : "0.0".repeat(Math.min(number.scale(), 2 * EXACT_DIGITS));
        } else if (time != null && !time.isBefore(EARLIEST) && time.get(ChronoField.MICRO_OF_SECOND) % 1000 == 0) {
            sheet.value(row, column, (double) Duration.between(EPOCH, time).toMillis() / MILLIS_PER_DAY);
            return value instanceof LocalDate
                    ? "yyyy-mm-dd"
                    : "yyyy-mm-dd hh:mm:ss" + (time.get(ChronoField.MILLI_OF_SECOND) > 0 ? ".000" : "");
        } else if (value instanceof String text && !text.equals(text.strip())) {
            // Only a shared string is marked to keep the spaces at its edges.
            sheet.value(row, column, escaped(text, row));
            return "@";
        } else {
            sheet.inlineString(row, column, escaped(Spelling.text(value), row));
            return value instanceof String ? "@" : null;
        }
        return null;
    }

    private static String escaped(String text, int row) {
        if (text.length() > MAX_TEXT) {
            throw ErrorCode.DATA_TOO_LARGE.error(
                    "The limit on a text in an xlsx cell is " + Spelling.count(MAX_TEXT)
                            + " characters, and one in row " + (row + 1) + " is longer.",
                    "Save it as CSV or JSON.");
        }
        return UNSAFE.matcher(text)
                .replaceAll(sign ->
                        String.format(Locale.ROOT, "_x%04X_", (int) sign.group().charAt(0)));
    }
}
