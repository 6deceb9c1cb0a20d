package dev.orthant.io.read;

import dev.orthant.io.infer.Conventions;
import dev.orthant.io.infer.FileColumn;
import dev.orthant.io.read.TotalColumn.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that the search for totals looks at, chosen by a table's first and last rows.
 *
 * @param measures those that mostly hold numbers
 * @param names those that mostly hold texts
 * @param others leading columns of numbers or dates, where a word such as "Total" may stand among years
 * @param formulaLines the lines of the sheet where a formula adds up other rows
 */
record TotalColumns(
        RawTable table,
        List<TotalColumn> measures,
        List<TotalColumn> names,
        List<TotalColumn> others,
        Set<Long> formulaLines) {
    private static final int END_ROWS = 12;
    private static final int MOST_COLUMNS = 100;
    private static final int MOST_MEASURES = 8;
    private static final int MOST_NAMES = 8;
    private static final int LEADING = 3;

    private record Filled(TotalColumn column, int numbers) {}

    static TotalColumns of(RawTable table, LoadRequest request) {
        List<Run> ends = ends((int) table.size());
        List<Filled> measures = new ArrayList<>();
        List<TotalColumn> names = new ArrayList<>();
        List<TotalColumn> others = new ArrayList<>();
        List<String> nulls = request.options().nulls().orElse(List.of());
        for (int index = 0; index < Math.min(MOST_COLUMNS, table.columns().size()); index++) {
            FileColumn source = table.columns().get(index);
            TotalColumn column = new TotalColumn(source.name(), source.fields(), table.partSizes(), nulls);
            String[] sample = column.texts(ends);
            int numbers = column.countNumbers(sample, usualMark(source, table, request));
            List<String> filled =
                    Stream.of(sample).filter(field -> !field.isEmpty()).toList();
            boolean isMeasure = numbers > 1 && 3 * numbers >= filled.size();
            if (isMeasure) {
                measures.add(new Filled(column, numbers));
            }
            if (!isMeasure && !filled.isEmpty() && !Conventions.looksLikeDate(filled.get(filled.size() / 2))) {
                names.add(column);
            } else if (index < LEADING) {
                others.add(column);
            }
        }
        return new TotalColumns(
                table,
                measures.stream()
                        .sorted(Comparator.comparingInt(Filled::numbers).reversed())
                        .limit(MOST_MEASURES)
                        .map(Filled::column)
                        .toList(),
                names.subList(0, Math.min(MOST_NAMES, names.size())),
                others,
                formulaLines(table));
    }

    static List<Run> ends(int size) {
        return size <= 2 * END_ROWS
                ? List.of(new Run(0, size))
                : List.of(new Run(0, END_ROWS), new Run(size - END_ROWS, END_ROWS));
    }

    private static char usualMark(FileColumn column, RawTable table, LoadRequest request) {
        String local = "semicolon".equals(table.detected().get("delimiter")) ? "," : ".";
        return column.origin() == FileColumn.Origin.NUMBERS
                ? '.'
                : request.options().text(LoadOption.DECIMAL).orElse(local).charAt(0);
    }

    /** Where most rows have such a formula, it defines a series. */
    private static Set<Long> formulaLines(RawTable table) {
        Set<Long> lines = table.remarks().outline().sums().stream()
                .filter(sum -> sum.firstLine() < sum.lastLine())
                .map(SheetOutline.Sum::line)
                .collect(Collectors.toSet());
        return 2L * lines.size() > table.size() ? Set.of() : lines;
    }

    int size() {
        return (int) table.size();
    }

    TotalBlock rows(int first, int count) {
        return new TotalBlock(this, List.of(new Run(first, count)));
    }
}
