package dev.orthant.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Type;
import dev.orthant.io.DataFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManyParquetFilesTest {
    @TempDir
    Path folder;

    private Path write(String name, String query) {
        return DuckDb.write(folder.resolve(name), query);
    }

    private static List<List<Object>> values(Query query, String... columns) {
        return DuckDb.members(
                query.select(Stream.of(columns).map(Columns::column).toArray(Member[]::new))
                        .run());
    }

    @Test
    void foldersGiveColumnsAndAreSkippedByThem() {
        Path sales = DuckDb.write(folder.resolve("sales"), """
                FROM (VALUES (2023, 'a/b', '007', DATE '2023-01-31', 1), (2024, 'é =', '7', DATE '2024-01-31', 2),
                             (2024, NULL, '7', DATE '2024-02-29', 3)) AS t(year, k, code, day, v)""", "PARTITION_BY (year, k, code, day)");
        Query query = DataFile.of(sales).query();

        assertThat(values(query, "v", "year", "k", "code", "day"))
                .containsExactlyInAnyOrder(
                        List.of(1L, 2023L, "a/b", "007", LocalDate.of(2023, 1, 31)),
                        List.of(2L, 2024L, "é =", "7", LocalDate.of(2024, 1, 31)),
                        Arrays.asList(3L, 2024L, null, "7", LocalDate.of(2024, 2, 29)));
        assertThat(query.where(Columns.integer("year")
                                .eq(2024L)
                                .and(Columns.text("k").isNull()))
                        .analyze())
                .contains("1 of 3 row groups read");
        assertThat(values(DataFile.of(sales).type("code", Type.INTEGER).query(), "code"))
                .containsOnly(List.of(7L));
    }

    @Test
    void columnsAreMatchedByNameAndWidened() {
        write("1.parquet", "SELECT 1 AS n, 'a' AS k, DATE '2024-01-31' AS t");
        write("2.parquet", "SELECT TIMESTAMP '2024-02-01 08:00:00' AS t, 'b' AS K, 2.5 AS n");
        Query query = DataFile.of(folder.resolve("*.parquet"))
                .option("file_column", "file")
                .query();

        assertThat(query.warnings()).isEmpty();
        assertThat(query.run().cells())
                .extracting(Cell::values)
                .containsExactly(
                        List.of(1L, new BigDecimal("1.0"), "a", LocalDateTime.of(2024, 1, 31, 0, 0), "1.parquet"),
                        List.of(2L, new BigDecimal("2.5"), "b", LocalDateTime.of(2024, 2, 1, 8, 0), "2.parquet"));
    }

    @Test
    void aColumnThatAFileLacksWarnsOnlyThoseWhoReadIt() {
        write("1.parquet", "SELECT 1 AS n");
        write("2.parquet", "SELECT 2 AS n, 5 AS later");
        DataFile both = DataFile.of(folder).named("all");

        assertThat(both.query().select(Columns.column("n")).warnings()).isEmpty();
        assertThat(both.query().warnings())
                .singleElement()
                .asString()
                .contains("`later` is missing from \"all/1.parquet\"", "(later integer)");
        assertThat(both.type("later", Type.INTEGER).query().warnings()).isEmpty();
        assertThat(values(both.query(), "later")).containsExactly(Collections.singletonList(null), List.of(5L));
    }

    @Test
    void typesThatClashNeedADeclaration() {
        write("1.parquet", "SELECT 1 AS n, 7 AS code");
        write("2.parquet", "SELECT 2 AS n, '8' AS code");
        DataFile both = DataFile.of(folder).named("all");

        assertThat(values(both.query(), "n")).hasSize(2);
        assertThatThrownBy(both::read)
                .hasMessageContaining("integer in \"all/1.parquet\", but text in \"all/2.parquet\"");
        assertThat(values(both.type("code", Type.INTEGER).query(), "code")).containsExactly(List.of(7L), List.of(8L));
    }

    @Test
    void savedTotalsStayTotals() {
        ParquetFile.save(SavedCubeTest.totals(), folder.resolve("1.parquet"));
        ParquetFile.save(SavedCubeTest.totals(), folder.resolve("2.parquet"));
        Query both = DataFile.of(folder).query();
        Query grand = both.where(
                Columns.column("size").isAll().and(Columns.column("year").isAll()));

        assertThat(both.schema().dimensions()).containsExactly("file", "size", "year");
        assertThat(values(grand, "units")).containsExactly(List.of(4321L), List.of(4321L));
        write("3.parquet", "SELECT 1 AS units");
        assertThatThrownBy(DataFile.of(folder)::query).hasMessageContaining("is a saved cube with totals");
    }

    @Test
    void savedFactsAreNumberedAfresh() {
        Query facts = DataFile.of(write("facts.parquet", "SELECT 5 AS n")).query();
        ParquetFile.save(facts, folder.resolve("copy.parquet"));

        assertThat(DataFile.of(folder).read().cells())
                .extracting(Cell::values)
                .containsExactly(List.of(1L, 5L), List.of(2L, 5L));
    }

    @Test
    void aLargeFileThatIsChangedInPlaceIsNotMisread() throws IOException {
        Path file = DuckDb.write(
                folder.resolve("t.parquet"),
                "SELECT repeat('x', 1000) || range AS t FROM range(5000)",
                "COMPRESSION uncompressed");
        Query query = DataFile.of(file).query();
        Files.write(file, Files.readAllBytes(write("other.parquet", "SELECT 'y' AS t")));

        assertThatThrownBy(query::run).hasMessageContaining("has changed since it was loaded");
    }
}
