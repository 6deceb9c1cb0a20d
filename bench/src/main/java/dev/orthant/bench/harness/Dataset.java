package dev.orthant.bench.harness;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Query;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that Orthant and a database both get. The same rows are generated again for each.
 *
 * @param rows gives each row as Java values
 */
public record Dataset(String name, List<Field> fields, Supplier<Stream<@Nullable Object[]>> rows) {
    /** The cubes of the last few datasets. Holding all would crowd the heap. */
    private static final Map<String, Cube> CUBES = new LinkedHashMap<>();

    private static final int CUBES_KEPT = 6;

    /** A column, with the narrowest type that DuckDB has for it. */
    public record Field(Column<?> column, String sqlType, boolean dimension) {
        public String name() {
            return column.name();
        }
    }

    /** Rows whose columns are still to be declared, in order, by {@link #dimensions} and {@link #members}. */
    public Dataset(String name, Supplier<Stream<@Nullable Object[]>> rows) {
        this(name, List.of(), rows);
    }

    /** Generates each row from its index and a random generator that is seeded by the name. */
    public static Dataset random(String name, int size, BiFunction<Integer, SplittableRandom, @Nullable Object[]> row) {
        return new Dataset(name, () -> {
            SplittableRandom random = new SplittableRandom(name.hashCode());
            return IntStream.range(0, size).mapToObj(index -> row.apply(index, random));
        });
    }

    public Dataset dimensions(String sqlType, Column<?>... columns) {
        return with(sqlType, true, columns);
    }

    public Dataset members(String sqlType, Column<?>... columns) {
        return with(sqlType, false, columns);
    }

    private Dataset with(String sqlType, boolean dimension, Column<?>[] columns) {
        Stream<Field> added = Stream.of(columns).map(column -> new Field(column, sqlType, dimension));
        return new Dataset(name, Stream.concat(fields.stream(), added).toList(), rows);
    }

    public Query query() {
        if (!CUBES.containsKey(name) && CUBES.size() == CUBES_KEPT) {
            CUBES.remove(CUBES.keySet().iterator().next());
        }
        return CUBES.computeIfAbsent(name, unused -> build()).query(name);
    }

    public Cube build() {
        CubeBuilder builder = Cube.builder().members(columns(false));
        if (columns(true).length > 0) {
            builder.dimensions(columns(true));
        }
        rows.get().forEach(builder::add);
        return builder.build();
    }

    private Column<?>[] columns(boolean dimensions) {
        return fields.stream()
                .filter(field -> field.dimension == dimensions)
                .map(Field::column)
                .toArray(Column<?>[]::new);
    }
}
