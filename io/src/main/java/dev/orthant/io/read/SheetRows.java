package dev.orthant.io.read;

import dev.orthant.io.infer.Conventions;
import dev.orthant.io.read.Workbook.Sheet;
import dev.orthant.io.read.XlsxCells.Cell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one sheet that lie in a range. */
final class SheetRows {
    /** The cells of a row, from the left of the range to the last that is not empty. */
    record Row(List<Cell> cells, int number, boolean setOff) {
        boolean isEmpty() {
            return cells.stream().allMatch(cell -> cell.text().isBlank() && !cell.isUncomputed());
        }

        List<String> texts() {
            return cells.stream().map(Cell::text).toList();
        }

        /** With at least so many fields, since a sheet has no short rows. */
        TextRow text(int width) {
            List<String> texts = new ArrayList<>();
            // A formula stands for a number, even if it was not computed.
            cells.forEach(cell -> texts.add(cell.isUncomputed() ? "0" : Conventions.strip(cell.text())));
            texts.addAll(Collections.nCopies(Math.max(0, width - texts.size()), ""));
            return new TextRow(texts, number, setOff, false);
        }
    }

    final Sheet sheet;
    final TableSite site;

    /** The first rows, empty ones too. {@link #next} goes on after them. */
    final List<Row> first = new ArrayList<>();

    private final Xml xml;
    private final XlsxCells cells;
    private final String comment;
    private int number;
    private int lastFilled;

    SheetRows(Workbook workbook, Sheet sheet, CellRange range, LoadRequest request)
            throws IOException, XMLStreamException {
        this.sheet = sheet;
        SheetScan scan = workbook.scan(sheet.part());
        List<CellRange> merges = scan.merges().stream()
                .filter(merge -> merge.left() >= range.left() && merge.left() <= range.right())
                .map(merge -> new CellRange(
                        merge.top(), merge.left() - range.left(), merge.bottom(), merge.right() - range.left()))
                .toList();
        site = new TableSite(request, "row", range, merges);
        xml = workbook.open(sheet.part());
        cells = new XlsxCells(workbook, !request.options().is(LoadOption.TRIM, false), !scan.hasResults());
        comment = request.options().text(LoadOption.COMMENT).orElse("");
        for (int filled = 0, remarks = 0; filled < Headers.SAMPLE; ) {
            Row row = next();
            if (row == null) {
                break;
            }
            first.add(row);
            boolean remark =
                    filled == 0 && row.text(0).field(0).startsWith(Preamble.COMMENT) && remarks++ < Headers.COMMENTS;
            filled += row.isEmpty() || remark ? 0 : 1;
        }
    }

    /** Those of the first rows that are not empty. */
    List<Row> filled() {
        return first.stream().filter(row -> !row.isEmpty()).toList();
    }

    /** The same, all of one width. */
    List<TextRow> sample() {
        int width = filled().stream().mapToInt(row -> row.cells.size()).max().orElse(0);
        return filled().stream().map(row -> row.text(width)).toList();
    }

    @Nullable
    Row next() throws XMLStreamException {
        while (number <= site.range().bottom() && xml.find("row")) {
            number = xml.number("r", number + 1);
            if (number > site.skipped() && number <= site.range().bottom()) {
                Row row = new Row(cells(), number, lastFilled > 0 && number > lastFilled + 1);
                boolean empty = row.isEmpty();
                boolean isComment =
                        !empty && !comment.isEmpty() && row.cells.get(0).text().startsWith(comment);
                lastFilled = isComment ? lastFilled + 1 : empty ? lastFilled : number;
                if (!isComment) {
                    return row;
                }
            }
        }
        return null;
    }

    private List<Cell> cells() throws XMLStreamException {
        List<Cell> row = new ArrayList<>();
        CellRange range = site.range();
        int column = -1;
        while (xml.next() && !xml.ends("row")) {
            if (xml.starts("c")) {
                String address = xml.attribute("r");
                column = address.isEmpty() ? column + 1 : CellRange.column(address);
                Cell cell = cells.read(xml, number, column);
                if (!cell.isAbsent() && column <= range.right() && (column >= range.left() || column < 0)) {
                    if (column - range.left() >= FileLimits.COLUMNS) {
                        throw FileLimits.columns(site.start(number));
                    }
                    // A cell out of order makes the count negative, and so the workbook damaged.
                    row.addAll(Collections.nCopies(column - range.left() - row.size(), XlsxCells.EMPTY));
                    row.add(cell);
                }
            }
        }
        return row;
    }
}
