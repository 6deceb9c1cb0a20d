package dev.orthant.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.io.DataFile;
import dev.orthant.parquet.read.SmallBatches;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that DuckDB wrote load with the values that it reads from them. */
class DuckDbFilesTest {
    private static final List<String> FLAT = List.of(
            "h % 3 = 0",
            "(h % 256)::INTEGER - 128",
            "((h % 256)::INTEGER - 128)::TINYINT",
            "(h % 65536)::USMALLINT",
            "(h % 4294967296)::UINTEGER",
            "(h::HUGEINT - 9223372036854775808)::BIGINT",
            "range",
            "h",
            "(h % 3) * 9000000000000000000",
            "((h % 2000)::INTEGER - 1000)::DECIMAL(9, 0) * 0.01",
            "((h % 100000000000000)::BIGINT - 50000000000000)::DECIMAL(18, 3)",
            "((h::HUGEINT - 9223372036854775808) * 1000000007)::DECIMAL(38, 4)",
            "(h % 7)::DECIMAL(20, 2)",
            "(h % 100000 / 7)::FLOAT",
            "h / 3e7",
            "['0.5', 'nan', '-inf', '-0.0'][1 + (h % 4)::INTEGER]::DOUBLE",
            "'k' || h % 5",
            "repeat('é😀', (h % 9)::INTEGER) || h",
            "DATE '0001-01-01' + (h % 3652059)::INTEGER",
            "make_timestamp((h % 4000000000000000)::BIGINT - 2000000000000000)",
            "NULL::INTEGER");

    private static final List<String> NESTED = List.of(
            "range((h % 4)::INTEGER)",
            "[['a', 'a b', ' a', 'b ', '', 'Null', 'a,b', 'it''s', 'a\"b', 'a\\b', '[', '}', '(', 'a:b', 'a=b', 'é'][1 + (h % 17)::INTEGER]]",
            "[range((h % 3)::INTEGER), NULL, [NULL, range]]",
            "{'it''s': h % 5, 'inner': CASE WHEN h % 4 > 0 THEN {'list': [h % 2 = 0], 'day': DATE '0500-01-01'} END}",
            "[{'a': h % 3, 'b': range((h % 3)::INTEGER)}, NULL, {'a': NULL, 'b': NULL}]",
            "CASE WHEN h % 3 = 0 THEN MAP {} ELSE MAP {'a': [1.50], 'b c': NULL} END",
            "['1', '1e15', '1e16', '1e-4', '-1.5e-7', '123456789.125', 'nan', '-inf', '-0.0']::DOUBLE[]",
            "{'f': 0.1::FLOAT, 'd': -0.5::DECIMAL(2, 2), 't': TIME '10:00:00.25', 'u': 18446744073709551615::UBIGINT}",
            "{'a': TIMESTAMP '1960-01-01 10:00:00.5', 'z': TIMESTAMPTZ '2020-01-01 10:00:00+02', 'n': '2020-01-01 10:00:00.000000001'::TIMESTAMP_NS}",
            "'a\\x00\\x27\\x22\\x5C~\\xFF'::BLOB",
            "to_months((h % 27)::INTEGER) + to_days((h % 3)::INTEGER) + to_milliseconds((h % 4 * 45000750)::BIGINT)");

    @TempDir
    Path folder;

    /** A column for each expression of the hash {@code h}. Every other one has nulls, scattered and in a long run. */
    static String table(List<String> expressions, int rows) {
        return IntStream.range(0, 2 * expressions.size())
                .mapToObj(index -> (index % 2 == 0
                                ? expressions.get(index / 2)
                                : "CASE WHEN h % 11 > 1 AND range NOT BETWEEN 900 AND 1500 THEN "
                                        + expressions.get(index / 2) + " END")
                        + " AS c" + index)
                .collect(Collectors.joining(
                        ", ", "SELECT ", " FROM (SELECT range, hash(range) AS h FROM range(" + rows + "))"));
    }

    @ParameterizedTest
    @CsvSource({
        "uncompressed, V1, 2500",
        "snappy, V2, 2500",
        "gzip, V1, 300",
        "zstd, V2, 300",
        "brotli, V1, 300",
        "lz4_raw, V1, 300",
        "snappy, V1, 0"
    })
    void everyTypeKeepsItsValues(String codec, String version, int rows) {
        Path file = DuckDb.write(
                folder.resolve("t.parquet"),
                table(FLAT, rows),
                "COMPRESSION " + codec,
                "PARQUET_VERSION " + version,
                "ROW_GROUP_SIZE 2048");
        Cube cube = DataFile.of(file).read();

        assertThat(DuckDb.members(cube)).isEqualTo(DuckDb.rows("FROM " + DuckDb.quoted(file)));
        assertThat(SmallBatches.open(file, 700_000, Map.of()).run()).isEqualTo(cube);
    }

    @Test
    void aLargeDictionaryKeepsItsValuesAndItsNulls() {
        Path file = DuckDb.write(
                folder.resolve("t.parquet"),
                table(List.of("'t' || h % 5000", "h % 5000 / 7"), 14_000),
                "DICTIONARY_SIZE_LIMIT 9000");
        Query query = DataFile.of(file).query();

        assertThat(DuckDb.rows("SELECT DISTINCT encodings LIKE '%DICTIONARY%' FROM parquet_metadata("
                        + DuckDb.quoted(file) + ")"))
                .containsExactly(List.of(true));
        assertThat(DuckDb.members(query.run())).isEqualTo(DuckDb.rows("FROM " + DuckDb.quoted(file)));
        assertThat(DuckDb.members(query.by(Columns.text("c1"))
                        .aggregate(Aggregates.max(Columns.real("c3")).as("most"))
                        .run()))
                .isEqualTo(DuckDb.rows("SELECT max(c3) FROM " + DuckDb.quoted(file) + " GROUP BY c1 ORDER BY c1"));
    }

    @Test
    void whatIsDeclaredTextIsSpeltAsDuckDbCastsIt() {
        Path file = DuckDb.write(folder.resolve("t.parquet"), table(NESTED, 1600));
        Map<String, Type> texts = IntStream.range(0, 2 * NESTED.size())
                .boxed()
                .collect(Collectors.toMap(index -> "c" + index, index -> Type.TEXT));

        assertThat(DuckDb.members(SmallBatches.open(file, 1_000_000, texts).run()))
                .isEqualTo(DuckDb.rows("SELECT COLUMNS(*)::VARCHAR FROM " + DuckDb.quoted(file)));
    }

    @Test
    void timesOfDayAndIdentifiersAreTexts() {
        List<String> values = List.of(
                "TIME '08:30:00.25'",
                "TIMETZ '08:30:00+00'",
                "'23:59:59.000000001'::TIME_NS",
                "md5(h::VARCHAR)::UUID",
                "'b'::ENUM('a', 'b')",
                "'{\"a\": 1}'::JSON",
                "'plain'::BLOB");
        Path file = DuckDb.write(folder.resolve("t.parquet"), table(values, 20));

        assertThat(DuckDb.members(DataFile.of(file).read()))
                .isEqualTo(DuckDb.rows("SELECT COLUMNS(*)::VARCHAR FROM " + DuckDb.quoted(file)));
    }

    @ParameterizedTest
    @CsvSource({
        "TIMESTAMP_MS, 1969-12-31 23:59:59.123, 1969-12-31T23:59:59.123",
        "TIMESTAMPTZ, 2024-01-01 00:30:00+01, 2023-12-31T23:30",
        "TIMESTAMP_NS, 2024-01-31 08:30:00.123456499, 2024-01-31T08:30:00.123456",
        "TIMESTAMP_NS, 2024-01-31 08:30:00.1234565, 2024-01-31T08:30:00.123457",
        "TIMESTAMP_NS, 1960-01-31 08:30:00.1234565, 1960-01-31T08:30:00.123456",
        "TIMESTAMP_NS, 2024-01-31 23:59:59.999999999, 2024-01-31T23:59:59.999999",
        "TIMESTAMPTZ_NS, 2024-01-01 00:30:00.000001001+01, 2023-12-31T23:30:00.000001"
    })
    void aTimestampIsTheNearestMicrosecondOfItsSecondInUtc(String type, String written, LocalDateTime read) {
        Path file = DuckDb.write(folder.resolve("t.parquet"), "SELECT '" + written + "'::" + type + " AS t");

        assertThat(DuckDb.members(DataFile.of(file).read())).containsExactly(List.of(read));
    }

    @Test
    void aColumnIsAnObstacleOnlyOnceItIsRead() {
        Path file = DuckDb.write(
                folder.resolve("t.parquet"),
                "SELECT 3 AS n, [1] AS tags, 'infinity'::DATE AS never, '\\xFF'::BLOB AS bytes");
        Query query = DataFile.of(file).named("t.parquet").query();

        assertThat(DuckDb.members(query.select(Columns.column("n")).run())).containsExactly(List.of(3L));
        assertThatThrownBy(query.select(Columns.column("tags"))::run)
                .hasMessageContainingAll("`tags` is INTEGER[]", "(tags text)");
        assertThatThrownBy(query.select(Columns.column("never"))::run)
                .hasMessageContainingAll("\"t.parquet\", the column `never` of row group 1", "years 1 to 9999");
        assertThatThrownBy(query.select(Columns.column("bytes"))::run)
                .hasMessageContainingAll("not UTF-8", "(bytes text)");
        assertThat(DataFile.of(file).describe().columns())
                .extracting(column -> column.note().isPresent())
                .containsExactly(false, true, true, true);
    }

    @Test
    void declaredTypesAreCastAndDeclaredDimensionsAreChecked() {
        Path file = DuckDb.write(folder.resolve("t.parquet"), "FROM (VALUES ('7', 1), ('8', 1)) AS t(k, \"row\")");
        DataFile declared = DataFile.of(file).type("k", Type.INTEGER);

        assertThat(declared.read().schema().dimensions()).containsExactly("row_");
        assertThat(declared.dimensions("k").read().cells())
                .extracting(Cell::values)
                .containsExactly(List.of(7L, 1L), List.of(8L, 1L));
        assertThatThrownBy(declared.dimensions("row")::read).isInstanceOf(DataException.class);
        assertThatThrownBy(declared.skip(1)::read).hasMessageContaining("takes no options");
    }
}
