package dev.orthant.parquet;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.sum;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import dev.orthant.io.DataFile;
import dev.orthant.parquet.read.SmallBatches;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedCubeTest {
    private static final Column<String> SIZE = Columns.text("size");
    private static final Column<Long> YEAR = Columns.integer("year");
    private static final Column<Long> UNITS = Columns.integer("units");
    private static final List<Type> TYPES = List.of(
            Type.BOOLEAN,
            Type.INTEGER,
            Type.DOUBLE,
            Type.TEXT,
            Type.DATE,
            Type.TIMESTAMP,
            Type.NULL,
            Type.decimal(5, 2),
            Type.decimal(18, 0),
            Type.decimal(38, 10));

    @TempDir
    Path folder;

    private static Query sales() {
        return Cube.builder()
                .dimensions(SIZE, YEAR)
                .members(UNITS)
                .add("small", 2023, 1)
                .add("large", 2023, 20)
                .add("ALL", 2024, 300)
                .add(null, 2024, 4000)
                .build()
                .query();
    }

    static Query totals() {
        return sales().order(SIZE, "small", "medium", "large")
                .by(Keys.cube(SIZE, YEAR))
                .aggregate(sum(UNITS).as(UNITS));
    }

    private Path file() {
        return folder.resolve("t.parquet");
    }

    private Query saved(Query query) {
        ParquetFile.save(query, file());
        return DataFile.of(file()).query();
    }

    private static Object value(Type type, long bits) {
        return switch (type.kind()) {
            case BOOLEAN -> bits % 2 == 0;
            case INTEGER -> bits;
            case DOUBLE -> Values.finite(Double.longBitsToDouble(bits));
            case TEXT -> bits == 0 ? "" : "é😀".repeat((int) (bits & 3) * (bits % 97 == 0 ? 99 : 1)) + bits;
            case DATE -> LocalDate.ofEpochDay(bits % 700_000);
            case TIMESTAMP -> Values.fromLong(bits % 60_000_000_000_000_000L, type);
            case DECIMAL ->
                new BigDecimal(
                        BigInteger.valueOf(bits).pow(3).remainder(BigInteger.TEN.pow(type.precision())), type.scale());
            case NULL -> null;
        };
    }

    private static Cube cube(Random random) {
        List<String> names = new ArrayList<>(List.of("a", "A", "a_is_all", "row", "two words", "é.x"));
        Collections.shuffle(names, random);
        List<Type> types = Stream.generate(() -> TYPES.get(random.nextInt(TYPES.size())))
                .limit(random.nextInt(6))
                .toList();
        List<Column<Object>> columns = IntStream.range(0, types.size())
                .mapToObj(index -> Columns.column(names.get(index), types.get(index)))
                .toList();
        int dimensions = random.nextInt(types.size() + 1);
        CubeBuilder builder = Cube.builder()
                .dimensions(columns.subList(0, dimensions).toArray(new Column<?>[0]))
                .members(columns.subList(dimensions, types.size()).toArray(new Column<?>[0]));
        int[] shifts = random.ints(types.size(), 0, 3).map(kind -> kind * 30).toArray();
        Set<List<Object>> positions = new HashSet<>();
        for (int row = random.nextInt(random.nextInt(5) == 0 ? 3000 : 30); row > 0; row--) {
            List<Object> values = new ArrayList<>();
            for (Type type : types) {
                int kind = random.nextInt(12);
                values.add(
                        kind == 0
                                ? null
                                : kind == 1 && values.size() < dimensions
                                        ? All.ALL
                                        : value(type, random.nextLong() >> shifts[values.size()]));
            }
            if (positions.add(values.subList(0, dimensions))) {
                builder.add(values.toArray());
            }
        }
        return builder.build();
    }

    @Test
    void anyCubeLoadsBackEqualAndDuckDbReadsItsCells() {
        for (int seed = 0; seed < Integer.getInteger("parquet.tries", 150) / 3; seed++) {
            Cube cube = cube(new Random(seed * 0x9E3779B97F4A7C15L));
            int width = cube.schema().columns().size();

            assertThat(saved(cube.query()).run()).as("seed %d", seed).isEqualTo(cube);
            assertThat(DuckDb.rows("FROM " + DuckDb.quoted(file())).stream()
                            .map(row -> row.subList(0, width))
                            .toList())
                    .as("seed %d", seed)
                    .isEqualTo(cube.cells().stream()
                            .map(cell -> cell.values().stream()
                                    .map(value -> value == All.ALL ? null : value)
                                    .toList())
                            .toList());
        }
    }

    @Test
    void aFlagTellsAllFromNull() {
        assertThat(saved(totals()).where(SIZE.isAll()).run())
                .isEqualTo(totals().where(SIZE.isAll()).run());
        assertThat(DuckDb.rows("SELECT size_is_all, units FROM " + DuckDb.quoted(file())
                        + " WHERE size IS NULL AND year_is_all"))
                .containsExactly(List.of(false, 4000L), List.of(true, 4321L));
    }

    @Test
    void ordersAreKept() {
        Query computed = sales().orderBy(SIZE, sum(UNITS).desc());

        assertThat(saved(totals()).run().cells()).isEqualTo(totals().run().cells());
        assertThat(saved(totals()).where(SIZE.lt("medium")).run().cells())
                .extracting(cell -> cell.values().get(0))
                .containsOnly("small");
        assertThat(saved(computed).run().cells()).isEqualTo(computed.run().cells());
    }

    @Test
    void whatWouldMisleadStillWarns() {
        Query means = saved(sales().by(YEAR).aggregate(avg(UNITS).as("mean")));

        assertThat(means.by().aggregate(sum(Columns.real("mean")).as("total")).warnings())
                .isNotEmpty();
    }

    @Test
    void aListingIsSavedInItsOrder() {
        ParquetFile.save(sales().sort(UNITS.desc()).limit(3).run(), file());

        assertThat(DuckDb.rows("SELECT units FROM " + DuckDb.quoted(file())))
                .containsExactly(List.of(4000L), List.of(300L), List.of(20L));
    }

    @Test
    void aFileThatStreamsIsSavedOverItself() {
        DuckDb.write(
                file(),
                "SELECT hash(range) AS h, 'k' || range % 7 AS k, range % 3 = 0 AS b, repeat('x', 40) || range AS t FROM range(125000)",
                "COMPRESSION uncompressed");
        String summary = "SELECT count(*), sum(hash(h, k, b, t)), min(t), count(*) FILTER (k = 'k3' AND h > 9) FROM "
                + DuckDb.quoted(file());
        List<List<Object>> before = DuckDb.rows(summary);
        Query old = SmallBatches.open(file(), 4_000_000, Map.of());

        Query again = saved(old);

        assertThat(DuckDb.rows(summary)).isEqualTo(before);
        assertThat(again.where(Columns.integer("row").gt(124_000L)).run())
                .isEqualTo(old.where(Columns.integer("row").gt(124_000L)).run());
        assertThat(again.where(Columns.integer("row").gt(124_000L)).analyze()).contains("1 of 2 row groups read");
    }

    @Test
    void aFailureLeavesTheOldFile() throws IOException {
        Query old = saved(totals());
        Query broken = Cube.builder().members(SIZE).add("\uD800").build().query();

        assertThatThrownBy(() -> ParquetFile.save(broken, file())).hasMessageContaining("half a surrogate pair");
        assertThat(DataFile.of(file()).read()).isEqualTo(old.run());
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactly(file());
        }
    }

    @Test
    void theDescriptionOfACubeIsIgnoredInAnotherWritersFile() {
        saved(totals());
        Object entry = DuckDb.rows("SELECT decode(value) FROM parquet_kv_metadata(" + DuckDb.quoted(file()) + ")")
                .get(0)
                .get(0);
        Path twice = DuckDb.write(
                folder.resolve("twice.parquet"),
                "FROM " + DuckDb.quoted(file()) + " UNION ALL FROM " + DuckDb.quoted(file()),
                "KV_METADATA {'orthant.cube': '" + entry + "'}");

        assertThat(DataFile.of(twice).read().schema().dimensions()).containsExactly("row");
    }

    @Test
    void amountsThatAreTextsAreSavedAsThose() {
        Query prices = DataFile.of(new ByteArrayInputStream("k,v\na,$5\nb,$10\n".getBytes(UTF_8)), "prices.csv")
                .query();
        ParquetFile.save(prices, file());
        assertThat(DataFile.of(file()).read()).isEqualTo(prices.run());
    }
}
