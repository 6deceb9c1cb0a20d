package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.io.infer.FileColumn;
import dev.orthant.io.read.SheetRows.Row;
import dev.orthant.io.read.XlsxCells.Cell;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Collects the rows of a sheet's table, with what the sheet shows beside their values. */
final class SheetBody {
    private final TableHead head;
    private final TableSite site;
    private final RowCollector collector;
    private final boolean keepsEmptyRows;
    private final List<SheetOutline.Sum> sums = new ArrayList<>();
    private final Map<Long, Integer> indents = new HashMap<>();

    /** For each column, the first row whose formula has no result, and the first whose result is a placeholder. */
    private final Map<Integer, Integer> unsaved = new TreeMap<>();

    private final Map<Integer, Integer> placeholders = new TreeMap<>();

    /** For each column, the merged label that may reach the next row. */
    private final Map<Integer, MergedLabel> labels = new HashMap<>();

    /** The columns that are declared as doubles, and so keep every digit. */
    private final BitSet doubles = new BitSet();

    private int nextMerge;

    private record MergedLabel(Cell cell, int bottom) {}

    SheetBody(TableHead head, List<String> names, Runnable tick) {
        this.head = head;
        site = head.site;
        collector = new RowCollector(site.request(), site.unit(), tick);
        names.forEach(name -> collector.addColumn(name, names));
        site.request()
                .types()
                .forEach((name, type) -> Names.match(name, names)
                        .filter(found -> type.equals(Type.DOUBLE))
                        .ifPresent(found -> doubles.set(names.indexOf(found))));
        keepsEmptyRows = site.request().keepsEmptyRows(names);
    }

    void add(Row row) {
        boolean comment = head.comments > 0 && Preamble.isComment(row.text(0), true);
        if (comment || (row.isEmpty() && !keepsEmptyRows && row.texts().stream().allMatch(String::isEmpty))) {
            return;
        }
        List<Cell> cells = withLabels(row);
        while (collector.width() < cells.size()) {
            collector.addColumn("", List.of());
        }
        collector.startRow(row.number());
        boolean labelled = false;
        for (int column = 0; column < cells.size(); column++) {
            Cell cell = cells.get(column);
            collector.set(column, doubles.get(column) ? cell.text() : cell.rounded(), cell.kind());
            remark(cell, row.number(), column);
            if (!labelled && !cell.text().isEmpty()) {
                labelled = true;
                if (cell.indent() > 0 && cell.kind() != RowCollector.Kind.NUMBER) {
                    indents.put((long) row.number(), cell.indent());
                }
            }
        }
    }

    private void remark(Cell cell, int row, int column) {
        SumFormulas.Span span = cell.sum();
        if (span != null) {
            sums.add(new SheetOutline.Sum(row, column, (long) row + span.first(), (long) row + span.last()));
        }
        if (cell.isUncomputed()) {
            (cell.result() == XlsxCells.Result.MISSING ? unsaved : placeholders).putIfAbsent(column, row);
        }
    }

    /** A merged label belongs to each of its rows. A merged amount stays in the first, so that it counts once. */
    private List<Cell> withLabels(Row row) {
        List<CellRange> merges = site.merges();
        for (; nextMerge < merges.size() && merges.get(nextMerge).top() <= row.number(); nextMerge++) {
            CellRange merge = merges.get(nextMerge);
            if (merge.top() == row.number() && merge.bottom() > merge.top() && isLabel(row, merge.left())) {
                labels.put(merge.left(), new MergedLabel(row.cells().get(merge.left()), merge.bottom()));
            }
        }
        labels.values().removeIf(label -> label.bottom < row.number());
        if (labels.isEmpty()) {
            return row.cells();
        }
        List<Cell> cells = new ArrayList<>(row.cells());
        labels.forEach((column, label) -> {
            cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), XlsxCells.EMPTY));
            cells.set(column, cells.get(column).isAbsent() ? label.cell : cells.get(column));
        });
        return cells;
    }

    /** A number is a label only in the first column, or as a year that has no other number to its left. */
    private static boolean isLabel(Row row, int column) {
        TextRow text = row.text(0);
        return switch (text.kind(column)) {
            case EMPTY -> false;
            case MARK, WORD, DATE -> true;
            case NUMBER ->
                column == text.firstColumn() || row.cells().get(column).kind() == RowCollector.Kind.STRING;
            case YEAR ->
                column < text.extent() - 1
                        && IntStream.range(0, column).noneMatch(left -> text.kind(left) == CellKind.NUMBER);
        };
    }

    RawTable table(Map<String, String> detected, List<Diagnostic> doubts, String headerHint) {
        RawTable table = collector.table(head.headerLine(), detected);
        List<FileColumn> columns = new ArrayList<>(table.columns());
        List<String> names = ColumnNames.of(columns);
        List<Diagnostic> warnings = new ArrayList<>(doubts);
        String remedy = "Open the file in a spreadsheet and save it.";
        unsaved.forEach((column, row) -> {
            String message = formula(row, column) + " has no saved result.";
            columns.set(column, columns.get(column).failing(() -> ErrorCode.MALFORMED_FILE.error(message, remedy)));
        });
        placeholders.forEach((column, row) -> warnings.add(WarningCode.UNCOMPUTED_FORMULA.warning(
                null,
                names.get(column),
                formula(row, column) + " was never computed, so it is null, as are the other formulas in "
                        + Spelling.quoted(names.get(column)) + ".",
                remedy,
                "Or compute the column with `derive`.")));
        return table.with(columns, table.partSizes())
                .with(new Remarks(warnings, headerHint, new SheetOutline(sums, indents)));
    }

    private String formula(int row, int column) {
        return site.start(row) + "the formula in "
                + CellRange.letters(site.range().left() + column) + row;
    }
}
