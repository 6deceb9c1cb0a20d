package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Keys.rollup;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.bench.harness.PeerDatabase;
import dev.orthant.bench.harness.Processes;
import dev.orthant.bench.harness.SameAnswers;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import dev.orthant.io.DataFile;
import dev.orthant.parquet.ParquetFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Queries straight from a Parquet file that DuckDB wrote. Each side opens the file anew for each run. */
final class ParquetSection extends Section {
    private static final String SALES = """
            SELECT range AS id,
                   DATE '2020-01-01' + (hash(range, 1) %% 1826)::INTEGER AS day,
                   'region ' || hash(range, 2) %% 8 AS region,
                   'product ' || hash(range, 3) %% 200 AS product,
                   (1 + hash(range, 4) %% 20)::INTEGER AS units,
                   ((hash(range, 5) %% 1000000) * 0.01)::DECIMAL(12, 2) AS amount,
                   CASE WHEN hash(range, 6) %% 10 > 0 THEN hash(range, 7) %% 1000000 / 997 END AS weight
            FROM range(%d)""";

    private record Question(String title, UnaryOperator<Query> query, String sql) {}

    private static final Question ROLL_UP = new Question(
            "a filtered roll-up",
            sales -> sales.where(date("day")
                            .ge(LocalDate.of(2023, 1, 1))
                            .and(integer("units").gt(2L)))
                    .by(rollup(text("region"), text("product")))
                    .aggregate(count().as("sales"), sum(decimal("amount")).as("total")),
            """
            SELECT region, product, count(*), sum(amount), GROUPING(region, product) FROM %s
            WHERE day >= DATE '2023-01-01' AND units > 2 GROUP BY ROLLUP (region, product)""");

    private static final Question NULLABLE = new Question(
            "a filtered sum of doubles with nulls, by one key",
            sales -> sales.where(text("region").eq("region 3"))
                    .by(text("product"))
                    .aggregate(sum(real("weight")).as("total")),
            "SELECT product, sum(weight) FROM %s WHERE region = 'region 3' GROUP BY product");

    private static final Question RANGE = new Question(
            "a range of 5% of a sorted column",
            sales -> sales.where(integer("id").between(4_000_000L, 4_499_999L))
                    .by(text("region"))
                    .aggregate(sum(decimal("amount")).as("total")),
            "SELECT region, sum(amount) FROM %s WHERE id BETWEEN 4000000 AND 4499999 GROUP BY region");

    private final PeerDatabase duckdb;
    private @Nullable Path folder;

    ParquetSection(PeerDatabase duckdb) {
        super("parquet", "Parquet files of ten million rows");
        this.duckdb = duckdb;
        rows.put("parquet-rollup", () -> race(ROLL_UP, "snappy"));
        rows.put("parquet-zstd", () -> race(ROLL_UP, "zstd"));
        rows.put("parquet-nulls", () -> race(NULLABLE, "snappy"));
        rows.put("parquet-range", () -> race(RANGE, "snappy"));
        rows.put(
                "parquet-heap",
                () -> Processes.runJava(
                        "256m",
                        ParquetSection.class,
                        sales("snappy").toString(),
                        file("copy").toString()));
    }

    private Path file(String name) throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("orthant-bench");
            folder.toFile().deleteOnExit();
        }
        Path file = folder.resolve(name + ".parquet");
        file.toFile().deleteOnExit();
        return file;
    }

    private Path sales(String codec) throws Exception {
        Path file = file(codec);
        if (Files.notExists(file)) {
            duckdb.execute(
                    "COPY (" + SALES.formatted(Facts.ROWS) + ") TO " + literal(file) + " (COMPRESSION " + codec + ")");
        }
        return file;
    }

    private static String literal(Path file) {
        return "'" + file.toString().replace("'", "''") + "'";
    }

    private void race(Question question, String codec) throws Exception {
        race(question, sales(codec), codec + ", " + Files.size(sales(codec)) / Facts.MILLION + " MB", duckdb);
    }

    private static void race(Question question, Path file, String setting, PeerDatabase duckdb) throws Exception {
        String sql = question.sql().formatted(literal(file));
        Supplier<Cube> ours =
                () -> question.query().apply(DataFile.of(file).query()).run(Stopwatch.ENGINE);
        SameAnswers.require(ours.get(), duckdb.rows(sql));
        double[] times = Stopwatch.race(() -> requireNonNull(ours.get()), () -> duckdb.rows(sql));
        print(
                "%s (%s): %.0f ms; DuckDB %.0f ms; ratio %.2f",
                question.title(), setting, times[0], times[1], times[0] / times[1]);
    }

    /** In the heap that it is given, races the roll-up on the first file, and saves all its rows as the second. */
    public static void main(String[] files) throws Exception {
        Path sales = Path.of(files[0]);
        Path copy = Path.of(files[1]);
        String heap = "in a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB";
        try (PeerDatabase duckdb = PeerDatabase.duckdb()) {
            race(ROLL_UP, sales, heap, duckdb);
            double time =
                    Stopwatch.once(() -> ParquetFile.save(DataFile.of(sales).query(), Stopwatch.ENGINE, copy));
            SameAnswers.require(
                    duckdb.rows(ROLL_UP.sql().formatted(literal(sales))),
                    duckdb.rows(ROLL_UP.sql().formatted(literal(copy))));
            print("saving all rows again (%s): %,.0f ms, %,d MB", heap, time, Files.size(copy) / Facts.MILLION);
        }
    }
}
