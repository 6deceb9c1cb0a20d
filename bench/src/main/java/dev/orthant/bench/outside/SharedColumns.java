package dev.orthant.bench.outside;

import dev.orthant.algebra.model.Type;
import dev.orthant.bench.data.Draws;
import dev.orthant.bench.data.GeneratedColumn;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Kinds of column that several benchmarks have. */
final class SharedColumns {
    private SharedColumns() {}

    static GeneratedColumn uniform(Draws table, String name, int least, int greatest) {
        Draws own = table.named(name);
        return GeneratedColumn.int32(name, row -> least + own.below(row, greatest - least + 1L));
    }

    /** Doubles from 0 to 100 with six decimal places, as db-benchmark has. */
    static GeneratedColumn measure(Draws table, String name) {
        Draws own = table.named(name);
        return GeneratedColumn.of(name, Type.DOUBLE, row -> own.below(row, 100_000_000) / 1e6);
    }

    static String enumOf(Stream<String> values) {
        return values.collect(Collectors.joining("', '", "ENUM('", "')"));
    }
}
