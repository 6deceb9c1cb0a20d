package dev.orthant.algebra.storage.materialized;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.internal.Internals;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HashIndexProperties {
    private static final List<String> NAMES = List.of("whole", "text", "real", "wide", "day");

    /** "Aa" and "BB" have one hash, and so have the two decimals, whose last 64 bits are the same. */
    private static final List<List<Object>> VALUES = List.of(
            List.of(0L, Long.MIN_VALUE, RowKey.NULL, null),
            List.of("Aa", "BB", "", null),
            List.of(0.0, -1.5, null),
            List.of(BigDecimal.ONE, new BigDecimal("18446744073709551617"), null),
            List.of(LocalDate.of(1969, 12, 31), LocalDate.of(2020, 1, 1), null));

    private static List<Object> row(Random random) {
        return VALUES.map(choices -> choices.get(random.nextInt(choices.size())));
    }

    @Property(tries = 60, seed = "1")
    void findsJustTheRowsWithAKeyInTheirOrder(@ForAll Random random) {
        int size = List.of(0, 1, 2, 50, Rows.BATCH + 3).get(random.nextInt(5));
        java.util.List<List<Object>> rows = List.fill(size, () -> row(random)).toJavaList();
        CubeBuilder builder = Cube.builder()
                .members(
                        Columns.integer("whole"),
                        Columns.text("text"),
                        Columns.real("real"),
                        Columns.decimal("wide", 30, 0),
                        Columns.date("day"));
        rows.forEach(row -> builder.add(row.toJavaArray()));
        List<Integer> columns = List.range(0, NAMES.size()).filter(unused -> random.nextBoolean());
        HashIndex index = new HashIndex(Internals.API.table(builder.build()), columns.map(NAMES::get));

        for (int probe = 0; probe < 10; probe++) {
            List<Object> wanted = columns.map(row(random)::get);
            RowKey key = new RowKey(wanted.toJavaArray());
            java.util.List<Integer> found = new ArrayList<>();
            for (int row = index.find(key); row != HashIndex.NONE; row = index.findAfter(row, key)) {
                found.add(row);
            }
            assertThat(found)
                    .as("%s", wanted)
                    .isEqualTo(IntStream.range(0, size)
                            .filter(row -> columns.map(rows.get(row)::get).equals(wanted))
                            .boxed()
                            .toList());
        }
    }
}
