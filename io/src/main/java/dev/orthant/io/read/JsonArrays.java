package dev.orthant.io.read;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.infer.Conventions;
import dev.orthant.io.read.JsonReader.Field;
import dev.orthant.io.read.RowCollector.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Makes a table of rows that are JSON arrays. The first is the header if it holds only strings. */
final class JsonArrays {
    /** So many rows are held back, to judge the first by them. */
    private static final int SAMPLE = 50;

    private record Row(List<Field> fields, long line) {}

    private final LoadRequest request;
    private final RowCollector collector;
    private final List<Row> held = new ArrayList<>();
    private boolean started;
    private long headerLine;

    /** Some services write every value as a string, and then a string may be a number, as in CSV. */
    private boolean onlyStrings;

    JsonArrays(LoadRequest request, RowCollector collector) {
        this.request = request;
        this.collector = collector;
    }

    void add(List<Field> fields, long line) {
        Row row = new Row(fields, line);
        if (fields.isEmpty()) {
            return;
        } else if (started) {
            collect(row);
            return;
        }
        held.add(row);
        if (held.size() == SAMPLE) {
            start();
        }
    }

    /** Gives the line of the header, or 0. */
    long finish() {
        if (!started && !held.isEmpty()) {
            start();
        }
        return headerLine;
    }

    private void start() {
        started = true;
        Row first = held.get(0);
        boolean headed = request.options().has(LoadOption.HEADER)
                ? request.options().is(LoadOption.HEADER, true)
                : isHeader(first);
        List<String> names = headed
                ? request.names(first.fields.stream().map(Field::text).toList())
                : Collections.nCopies(first.fields.size(), "");
        names.forEach(name -> collector.addColumn(name, names));
        headerLine = headed ? first.line : 0;
        List<Row> body = held.subList(headed ? 1 : 0, held.size());
        onlyStrings = body.stream().flatMap(row -> row.fields.stream()).noneMatch(field -> field.kind() == Kind.NUMBER);
        body.forEach(this::collect);
    }

    private boolean isHeader(Row first) {
        boolean names = first.fields.stream()
                .allMatch(field -> field.kind() == Kind.STRING || field.text().isEmpty());
        boolean doubtful = false;
        int years = 0;
        for (int column = 0; column < first.fields.size(); column++) {
            String text = first.fields.get(column).text();
            boolean isYear = text.matches("(19|20)\\d\\d");
            years += isYear ? 1 : 0;
            doubtful |= names && ((Conventions.looksLikeData(text) && !isYear) || recurs(text, column));
        }
        if (doubtful || (!names && years > 1)) {
            throw ErrorCode.MALFORMED_FILE.error(
                    FilePositions.line(request.file(), first.line)
                            + "the first array could be a row of data or the names of the columns.",
                    "Give the option header = false if the file has no header, or else header = true.");
        }
        return names;
    }

    private boolean recurs(String text, int column) {
        return !text.isEmpty()
                && held.stream()
                        .skip(1)
                        .anyMatch(row -> column < row.fields.size()
                                && row.fields.get(column).text().equals(text));
    }

    private void collect(Row row) {
        int count = row.fields.size();
        boolean isShort = count < collector.width();
        if (isShort && request.options().is(LoadOption.SHORT_ROWS, "skip")) {
            return;
        } else if (count != collector.width() && !(isShort && request.options().has(LoadOption.SHORT_ROWS))) {
            throw ErrorCode.MALFORMED_FILE.error(
                    FilePositions.line(request.file(), row.line) + "this array, which starts with "
                            + FilePositions.shown(row.fields.get(0).text()) + ", has " + Spelling.count(count, "value")
                            + ", but the first has " + collector.width() + ".",
                    isShort ? "If the missing values are the last ones, give the option short_rows = \"pad\"." : "");
        }
        collector.startRow(row.line);
        for (int column = 0; column < count; column++) {
            Field field = row.fields.get(column);
            collector.set(column, field.text(), onlyStrings ? Kind.BARE : field.kind());
        }
    }
}
