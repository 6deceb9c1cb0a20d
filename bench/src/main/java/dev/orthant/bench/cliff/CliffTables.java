package dev.orthant.bench.cliff;

import dev.orthant.bench.data.Draws;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The tables that generated queries read. Their sizes follow from {@code rows}, that of the facts. */
record CliffTables(Draws draws, int rows) {
    static final String FACTS = "facts";

    /** The values of the dimension {@code period} of a cube. */
    static final int PERIODS = 100;

    /** The kinds of a cube's members. */
    static final List<ValueKind> MEASURES = List.of(ValueKind.INTEGER, ValueKind.DECIMAL, ValueKind.DOUBLE);

    /** Making a value can cost more than loading it, so a column with at most this many makes each once. */
    private static final int MOST_KEPT_VALUES = 1000;

    /**
     * A pair of cubes, {@code actual} and {@code planned}, that share most of their positions.
     *
     * @param item the kind of the dimension {@code item}
     * @param period the kind of the dimension {@code period}, if they have it
     * @param sorted whether the cells are in coordinate order
     */
    record CubePair(ValueKind item, Optional<ValueKind> period, boolean sorted) {
        String name(String side) {
            return (side + "_" + item + period.map(kind -> "_" + kind).orElse("")).toLowerCase(Locale.ROOT);
        }
    }

    int count(FactColumn column) {
        return column.distribution().count(column.kind(), rows);
    }

    private GeneratedColumn column(String table, int size, FactColumn column) {
        Draws own = draws.named(table).named(column.name());
        int count = count(column);
        LongFunction<Object> values = values(column.kind(), count);
        GeneratedColumn generated =
                GeneratedColumn.of(column.name(), column.kind().type(), row -> {
                    long code = column.distribution().code(own, row, size, count);
                    return code < 0 ? null : values.apply(code);
                });
        return column.distribution() == Distribution.NULLS ? generated.withNulls() : generated;
    }

    private static LongFunction<Object> values(ValueKind kind, long count) {
        if (count > MOST_KEPT_VALUES) {
            return code -> kind.value(code, count);
        }
        Object[] kept = LongStream.range(0, count)
                .mapToObj(code -> kind.value(code, count))
                .toArray();
        return code -> kept[(int) code];
    }

    GeneratedTable facts(List<FactColumn> columns) {
        return new GeneratedTable(FACTS, rows, List.of(GeneratedTable.ROW_NUMBER), columns(FACTS, rows, columns));
    }

    /** Raw facts to append to others, a fifth as many as the facts. */
    GeneratedTable batch(String name, List<FactColumn> columns) {
        return new GeneratedTable(name, rows / 5, List.of(), columns(name, rows / 5, columns));
    }

    private List<GeneratedColumn> columns(String table, int size, List<FactColumn> columns) {
        return columns.stream().map(column -> column(table, size, column)).toList();
    }

    /** A dimension table for nine in ten of the keys' combinations, with at most a fifth as many rows as the facts. */
    GeneratedTable lookup(List<FactColumn> keys) {
        String name = keys.stream().map(FactColumn::name).collect(Collectors.joining("_", "of_", ""));
        Draws own = draws.named(name);
        long positions = keys.stream().mapToLong(this::count).reduce(1, Math::multiplyExact);
        List<GeneratedColumn> dimensions = new ArrayList<>();
        long stride = 1;
        for (FactColumn key : keys) {
            long unit = stride;
            int count = count(key);
            LongFunction<Object> values = values(key.kind(), count);
            dimensions.add(GeneratedColumn.of(
                    key.name(), key.kind().type(), row -> values.apply(own.shuffled(row, positions) / unit % count)));
            stride *= count;
        }
        List<GeneratedColumn> members = List.of(
                member(own, "label", ValueKind.WORD, 25),
                member(own, "tier", ValueKind.INTEGER, 10),
                member(own, "weight", ValueKind.DOUBLE, rows));
        return new GeneratedTable(name, (int) Math.min(positions - positions / 10, rows / 5), dimensions, members);
    }

    private static GeneratedColumn member(Draws table, String name, ValueKind kind, int count) {
        Draws own = table.named(name);
        LongFunction<Object> values = values(kind, count);
        return GeneratedColumn.of(name, kind.type(), row -> values.apply(own.below(row, count)));
    }

    /** The values of the dimension {@code item} of a pair. */
    int items(CubePair pair) {
        return Math.max(2, rows / 2 / (pair.period.isPresent() ? PERIODS : 1));
    }

    /** One cube of a pair. It has four in five of the positions, and half of its cells equal the other cube's. */
    GeneratedTable cube(CubePair pair, String side) {
        Draws own = draws.named(pair.name(side));
        int periods = pair.period.isPresent() ? PERIODS : 1;
        int items = items(pair);
        long positions = (long) items * periods;
        IntToLongFunction position = row -> pair.sorted
                ? row / 4 * 5L + (row % 4 + (row % 4 < own.below(row / 4, 5) ? 0 : 1))
                : own.shuffled(row, positions);
        List<GeneratedColumn> dimensions = new ArrayList<>();
        dimensions.add(GeneratedColumn.of(
                "item", pair.item.type(), row -> pair.item.value(position.applyAsLong(row) / periods, items)));
        pair.period.ifPresent(kind -> dimensions.add(
                GeneratedColumn.of("period", kind.type(), row -> period(kind, position.applyAsLong(row) % periods))));
        List<GeneratedColumn> members = new ArrayList<>();
        for (ValueKind kind : MEASURES) {
            Draws shared = draws.named(kind.name());
            members.add(GeneratedColumn.of(measure(kind), kind.type(), row -> {
                long place = position.applyAsLong(row);
                return kind.value((place % 2 == 0 ? shared : own).below(place, 100_000), 100_000);
            }));
        }
        return new GeneratedTable(pair.name(side), (int) (positions / 5 * 4), dimensions, members);
    }

    /** The name of a cube's member of this kind. */
    static String measure(ValueKind kind) {
        return kind == ValueKind.INTEGER ? "units" : kind == ValueKind.DECIMAL ? "price" : "score";
    }

    /** Periods are consecutive days or integers. */
    static Object period(ValueKind kind, long index) {
        return kind == ValueKind.DATE ? LocalDate.of(2024, 1, 1).plusDays(index) : (Object) (index + 1);
    }
}
