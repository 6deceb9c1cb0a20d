package dev.orthant.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.io.DataFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statistics spare row groups, and never a row that passes. */
class RowGroupSkippingTest {
    private static final String TABLE = """
            SELECT range AS n, CASE WHEN range < 2048 THEN NULL WHEN range % 4000 > 0 THEN range // 2048 END AS step,
                   ['a', 'z', 'é', '😀'][1 + range // 2048] || range % 10 AS t, DATE '2020-01-01' + (range // 6)::INTEGER AS day,
                   CASE WHEN range = 5000 THEN 'nan' WHEN range = 10 THEN 'inf' ELSE (range - 4096) / 10 END::DOUBLE AS x,
                   (range / 10)::FLOAT AS f, (range::UBIGINT * 2251799813685247) AS u, (range - 4096)::DECIMAL(30, 2) AS d
            FROM range(8192)""";

    @TempDir
    Path folder;

    private static Expression<Boolean> condition(Cube cube, Random random, int depth) {
        if (depth > 0 && random.nextBoolean()) {
            Expression<Boolean> first = condition(cube, random, depth - 1);
            return switch (random.nextInt(3)) {
                case 0 -> first.and(condition(cube, random, depth - 1));
                case 1 -> first.or(condition(cube, random, depth - 1));
                default -> first.not();
            };
        }
        int index = random.nextInt(cube.schema().columns().size());
        Column<Object> column = Columns.column(cube.schema().columns().get(index));
        // The first and the last rows of row groups are where a bound that is off by one would show.
        Object value = cube.cells()
                .get(Math.floorMod(2048 * random.nextInt(4) + random.nextInt(4) - 2, 8192))
                .values()
                .get(index);
        return switch (value == null ? 0 : random.nextInt(6)) {
            case 0 -> column.isNull();
            case 1 -> column.lt(value);
            case 2 -> column.ge(value);
            case 3 -> column.ne(value);
            case 4 -> column.in(value, null);
            default -> column.eq(value);
        };
    }

    @Test
    void aConditionKeepsTheSameRowsAsInMemory() {
        Query file = DataFile.of(DuckDb.write(folder.resolve("t.parquet"), TABLE, "ROW_GROUP_SIZE 2048"))
                .query();
        Cube cube = file.run();
        Member total = Aggregates.sum(Columns.integer("row")).as("total");
        for (int seed = 0; seed < Integer.getInteger("parquet.tries", 150); seed++) {
            Expression<Boolean> condition = condition(cube, new Random(seed * 0x9E3779B97F4A7C15L), 2);

            assertThat(file.where(condition).by().aggregate(total).run())
                    .as("%s", condition)
                    .isEqualTo(
                            cube.query().where(condition).by().aggregate(total).run());
        }
    }

    @Test
    void onlyTheRowGroupsThatMayPassAreRead() {
        Query file = DataFile.of(DuckDb.write(folder.resolve("t.parquet"), TABLE, "ROW_GROUP_SIZE 2048"))
                .query();
        Map<Expression<Boolean>, Integer> read = Map.of(
                Columns.integer("n").between(2048, 4095), 1,
                Columns.integer("row").lt(0L), 0,
                Columns.integer("step").ne(3L), 2,
                Columns.text("t").eq("é5"), 1,
                Functions.year(Columns.date("day")).eq(2020L), 2,
                Columns.decimal("d").lt(0L).and(Columns.real("f").gt(300.0)), 1,
                Columns.decimal("u").lt(5L).or(Columns.integer("n").gt(8000L)), 2);

        read.forEach((condition, groups) ->
                assertThat(file.where(condition).analyze()).contains(groups + " of 4 row groups read"));
    }
}
