package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.infer.FileColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives each column of a file a name of its own. */
final class ColumnNames {
    private ColumnNames() {}

    static String byPosition(int index) {
        return "column" + (index + 1);
    }

    /** A column without a name, or with one that another has too, is named for its position. */
    static List<String> of(List<FileColumn> columns) {
        Map<String, List<Integer>> places = places(columns);
        return IntStream.range(0, columns.size())
                .mapToObj(index -> {
                    String name = columns.get(index).name();
                    return name.isEmpty()
                                    || places.getOrDefault(name, List.of()).size() > 1
                            ? Names.fresh(byPosition(index), places::containsKey)
                            : name;
                })
                .toList();
    }

    private static Map<String, List<Integer>> places(List<FileColumn> columns) {
        return IntStream.range(0, columns.size())
                .boxed()
                .collect(Collectors.groupingBy(index -> columns.get(index).name()));
    }

    /** The columns, without those that have neither a name nor a value. A name that several share cannot be read. */
    static List<FileColumn> named(RawTable table, LoadRequest request) {
        List<FileColumn> columns = table.columns();
        List<String> names = of(columns);
        Map<String, List<Integer>> places = places(columns);
        List<FileColumn> kept = new ArrayList<>();
        for (int index = 0; index < columns.size(); index++) {
            FileColumn column = columns.get(index);
            List<Integer> sharing = places.getOrDefault(column.name(), List.of());
            if (!column.name().isEmpty() && sharing.size() > 1 && sharing.get(0) == index) {
                Supplier<OrthantException> error = () -> ErrorCode.MALFORMED_FILE.about(
                        column.name(),
                        request.file() + ", " + table.places().unit() + " " + table.headerLine()
                                + ": the header names two columns " + Spelling.quoted(column.name()) + " (columns "
                                + (sharing.get(0) + 1) + " and " + (sharing.get(1) + 1) + ").",
                        "Read them as "
                                + Names.list(sharing.stream().map(names::get).toList())
                                + ", or leave them out with `select`.");
                kept.add(column.failing(error));
            }
            if (!column.name().isEmpty() || column.fields().spellings().anyMatch(field -> !field.isEmpty())) {
                kept.add(column.named(names.get(index)));
            }
        }
        return kept;
    }

    /** The column that the caller means. */
    static String match(String name, List<String> columns, LoadRequest request, String headerHint) {
        return Names.match(name, columns).orElseThrow(() -> {
            OrthantException unknown = Names.unknown("column", name, columns);
            Diagnostic found = ErrorCode.first(unknown);
            ErrorCode code =
                    ErrorCode.AMBIGUOUS_NAME.matches(unknown) ? ErrorCode.AMBIGUOUS_NAME : ErrorCode.UNKNOWN_COLUMN;
            List<String> hints = Stream.concat(found.hints().stream(), Stream.of(headerHint))
                    .filter(hint -> !hint.isEmpty())
                    .toList();
            return code.about(name, null, request.file() + ": " + found.message(), hints);
        });
    }
}
