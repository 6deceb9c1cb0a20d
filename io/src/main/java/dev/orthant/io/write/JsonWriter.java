package dev.orthant.io.write;

import dev.orthant.algebra.Listing;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON with a row on each line. Numbers keep every digit, and ALL is {@code {"$all": true}}, as no value can be. */
public final class JsonWriter {
    private JsonWriter() {}

    /** An array with an object for each cell. */
    public static void write(Listing listing, Appendable out) throws IOException {
        List<String> names = listing.schema().columns();
        rows(Grid.lazy(listing.size(), index -> object(names, listing.get(index).values())), out);
        out.append('\n');
    }

    public static void write(CrossTab table, Appendable out) throws IOException {
        out.append("{\"down\": " + values(table.down) + ", \"across\": " + values(table.across) + ",\n\"columns\": ")
                .append(array(table.columns.stream().map(JsonWriter::values)))
                .append(",\n\"rows\": ");
        rows(Grid.lazy(table.rows.size(), index -> row(table, table.rows.get(index))), out);
        out.append("}\n");
    }

    private static String row(CrossTab table, List<@Nullable Object> position) {
        Stream<String> cells = table.columns.stream().map(column -> {
            List<@Nullable Object> members = table.members(position, column);
            return members == null ? "null" : object(table.schema.members(), members);
        });
        return "{\"position\": " + values(position) + ", \"cells\": " + array(cells) + "}";
    }

    private static void rows(List<String> rows, Appendable out) throws IOException {
        String before = "[\n  ";
        for (String row : rows) {
            out.append(before).append(row);
            before = ",\n  ";
        }
        out.append(rows.isEmpty() ? "[]" : "\n]");
    }

    private static String object(List<String> names, List<@Nullable Object> values) {
        return IntStream.range(0, names.size())
                .mapToObj(index -> value(names.get(index)) + ": " + value(values.get(index)))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String values(List<? extends @Nullable Object> values) {
        return array(values.stream().map(JsonWriter::value));
    }

    private static String array(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "[", "]"));
    }

    private static String value(@Nullable Object value) {
        if (value == null || value == All.ALL) {
            return value == null ? "null" : "{\"$all\": true}";
        } else if (value instanceof Number || value instanceof Boolean) {
            return Spelling.text(value);
        }
        StringBuilder string = new StringBuilder("\"");
        Spelling.text(value).codePoints().forEach(point -> {
            switch (point) {
                case '"', '\\' -> string.append('\\').append((char) point);
                case '\n' -> string.append("\\n");
                case '\t' -> string.append("\\t");
                default -> string.append(DisplayText.safe(point));
            }
        });
        return string.append('"').toString();
    }
}
