package dev.orthant.bench.outside;

import dev.orthant.algebra.model.Type;
import dev.orthant.bench.data.Draws;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;
import dev.orthant.bench.race.Contest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The five join questions of db-benchmark (H2O.ai and DuckDB Labs), on data of its shape J1_1e7_NA_0_0. The integer
 * keys {@code id1} to {@code id3} have a small, a medium and a big number of values, and {@code id4} to {@code id6} are
 * the same keys as texts. Nine in ten of a key's values on one side are on the other side too.
 */
public final class JoinQuestions {
    public static final int ROWS = 10_000_000;

    private static final int KEYS = 3;
    private static final Draws DRAWS = new Draws(1).named("joins");

    private JoinQuestions() {}

    /** The values on each side of the key with this index. */
    private static int values(int key, int rows) {
        return Math.max(10, rows / (int) Math.pow(1000, KEYS - 1 - key));
    }

    public static GeneratedTable left(int rows) {
        return new GeneratedTable("x", rows, List.of(), columns(DRAWS.named("x"), rows, KEYS, rows, false));
    }

    /** The right side that has a row for each value of a key, with one column as its dimension. */
    private static GeneratedTable right(String name, int key, String dimension, int rows) {
        int size = values(key, rows);
        List<GeneratedColumn> columns = columns(DRAWS.named("right " + key), size, key + 1, rows, true);
        return new GeneratedTable(
                name,
                size,
                columns.stream()
                        .filter(column -> column.name().equals(dimension))
                        .toList(),
                columns.stream()
                        .filter(column -> !column.name().equals(dimension))
                        .toList());
    }

    /** DuckDB has the types that it has in db-benchmark: 64-bit integers, and ENUMs for all but the big text key. */
    private static List<GeneratedColumn> columns(Draws table, int size, int keys, int rows, boolean right) {
        List<GeneratedColumn> integers = new ArrayList<>();
        List<GeneratedColumn> texts = new ArrayList<>();
        for (int key = 0; key < keys; key++) {
            int count = values(key, rows);
            IntToLongFunction numbers = key(table, size, key, count, right);
            integers.add(GeneratedColumn.of("id" + (key + 1), Type.INTEGER, numbers::applyAsLong));
            GeneratedColumn text =
                    GeneratedColumn.of("id" + (key + 1 + KEYS), Type.TEXT, row -> "id" + numbers.applyAsLong(row));
            texts.add(
                    key == KEYS - 1
                            ? text
                            : text.storedAs(SharedColumns.enumOf(
                                    IntStream.rangeClosed(1, count + count / 10).mapToObj(number -> "id" + number))));
        }
        return Stream.of(integers, texts, List.of(SharedColumns.measure(table, right ? "v2" : "v1")))
                .flatMap(List::stream)
                .toList();
    }

    /** Each of the side's values is in some row, and the other rows draw theirs at random. */
    private static IntToLongFunction key(Draws table, int size, int key, int count, boolean right) {
        Draws own = table.named("key " + key);
        Draws shared = DRAWS.named("key " + key);
        return row -> {
            long place = own.shuffled(row, size);
            long index = place < count ? place : own.below(row, count);
            return 1 + shared.shuffled(right ? index + count / 10 : index, count + count / 10);
        };
    }

    public static List<Contest> all(int rows) {
        GeneratedTable x = left(rows);
        GeneratedTable medium = right("medium", 1, "id2", rows);
        return List.of(
                question("j1-small", x, "", right("small", 0, "id1", rows)),
                question("j2-medium", x, "", medium),
                question("j3-medium-left", x, "left ", medium),
                question("j4-medium-text", x, "", right("medium_by_text", 1, "id5", rows)),
                question("j5-big", x, "", right("big", 2, "id3", rows)));
    }

    /** The result has every column of both sides. */
    private static Contest question(String name, GeneratedTable x, String kind, GeneratedTable right) {
        List<String> keys = right.members().stream()
                .map(GeneratedColumn::name)
                .filter(column -> column.startsWith("id"))
                .toList();
        String renamed = keys.stream().map(key -> key + " as right_" + key).collect(Collectors.joining(", "));
        String selected =
                keys.stream().map(key -> "r." + key + " AS right_" + key).collect(Collectors.joining(", "));
        String script = "x | %sassociate (%s | rename %s)".formatted(kind, right.name(), renamed);
        String sql = "SELECT x.*, %s, v2 FROM x %sJOIN %s r USING (%s)"
                .formatted(
                        selected,
                        kind.toUpperCase(Locale.ROOT),
                        right.name(),
                        right.dimensions().get(0).name());
        return new Contest(name, script, List.of(x, right), Optional.of(sql));
    }
}
