package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FieldBuffer;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.infer.FileColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Repeats a label in the empty cells below it, which a report leaves to the eye. */
final class FillDown {
    private FillDown() {}

    /** Applies the option fill_down. */
    static RawTable apply(RawTable table, LoadRequest request) {
        List<FileColumn> columns = new ArrayList<>(table.columns());
        List<String> names = ColumnNames.of(columns);
        for (String wanted : request.options().texts(LoadOption.FILL_DOWN)) {
            if (!wanted.isEmpty()) {
                int index = names.indexOf(ColumnNames.match(
                        wanted, names, request, table.remarks().headerHint()));
                FileColumn column = columns.get(index);
                Supplier<FieldBuffer> buffers = () -> request.buffer(names.get(index), names);
                columns.set(
                        index,
                        column.withFields(
                                filled(column.fields(), table.partSizes().size(), buffers)));
            }
        }
        return table.with(columns, table.partSizes());
    }

    /** A field, and whether it is a text even if it is empty or ALL. */
    private record Label(String text, boolean quoted) {}

    private static ColumnFields filled(ColumnFields fields, int parts, Supplier<FieldBuffer> buffers) {
        List<Supplier<RawColumn>> readers = new ArrayList<>();
        Label carried = new Label("", false);
        for (int index = 0; index < parts; index++) {
            int part = index;
            Label first = carried;
            readers.add(() -> {
                FieldBuffer buffer = buffers.get();
                walk(fields.part(part), first, label -> buffer.add(label.text, label.quoted));
                return new RawColumn(List.of(buffer.seal()));
            });
            carried = part + 1 < parts ? walk(fields.part(part), first, label -> {}) : carried;
        }
        return new ColumnFields(readers, fields.isInMemory());
    }

    /** Gives each row's label to the consumer, and returns the last. */
    private static Label walk(RawColumn part, Label first, Consumer<Label> consumer) {
        Label label = first;
        for (int code : part.codes()) {
            String text = part.spelling(code);
            label = text.isEmpty() ? label : new Label(text, code >= 0);
            consumer.accept(label);
        }
        return label;
    }

    /** Warns if the first column names each group only once, while the next goes through the same labels again. */
    static Optional<Diagnostic> warning(TableHead head) {
        LoadRequest request = head.site.request();
        List<String> names = head.names();
        List<TextRow> rows =
                head.body().stream().filter(row -> row.filled() > 1).toList();
        if (rows.isEmpty() || request.options().has(LoadOption.FILL_DOWN) || request.declaresAll(names.size())) {
            return Optional.empty();
        }
        int column = rows.get(0).firstColumn();
        List<String> labels = rows.stream()
                .filter(row -> row.has(column))
                .map(row -> row.field(column))
                .toList();
        List<TextRow> unlabelled = rows.stream().filter(row -> !row.has(column)).toList();
        boolean grouped = labels.size() > 1
                && unlabelled.size() >= labels.size()
                && Set.copyOf(labels).size() == labels.size()
                && rows.stream().allMatch(row -> row.has(column + 1) && row.kind(column) != CellKind.NUMBER)
                && rows.stream().anyMatch(row -> row.extent() > column + 2)
                && rows.stream().map(row -> row.field(column + 1)).distinct().count() < rows.size()
                && rows.stream().noneMatch(row -> row.has(column) && row.firstColumn() < column)
                && head.site.merges().stream()
                        .noneMatch(merge -> merge.left() == column
                                && merge.top() >= rows.get(0).line
                                && merge.bottom() > merge.top());
        if (!grouped || column >= names.size()) {
            return Optional.empty();
        }
        String name = names.get(column).isEmpty() ? ColumnNames.byPosition(column) : names.get(column);
        return Optional.of(WarningCode.DOUBTFUL_LAYOUT.warning(
                null,
                name,
                head.site.start(unlabelled.get(0).line) + Spelling.quoted(name)
                        + " is null here, but the label above may be meant for this row too.",
                "Give the option fill_down = " + Spelling.literal(name) + " if so, or else fill_down = \"\"."));
    }
}
