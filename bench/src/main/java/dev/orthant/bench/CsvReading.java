package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Cube;
import dev.orthant.bench.harness.PeerDatabase;
import dev.orthant.bench.harness.SameAnswers;
import dev.orthant.bench.harness.Stopwatch;
import dev.orthant.io.DataFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Reads a CSV file of 250 MB into memory, with type inference. */
final class CsvReading {
    private static final long BYTES = 250_000_000;

    private CsvReading() {}

    /** The times of Orthant and DuckDB. */
    static double[] race(PeerDatabase duckdb) throws Exception {
        Path file = Files.createTempFile("orders", ".csv");
        try {
            write(file);
            Supplier<Cube> ours = () -> DataFile.of(file).read();
            String theirs = "FROM read_csv('" + file.toString().replace("'", "''") + "')";
            duckdb.store(theirs);
            SameAnswers.require(
                    ours.get()
                            .query()
                            .by(text("country"), text("product"))
                            .aggregate(
                                    count().as("n"),
                                    sum(integer("id")).as("ids"),
                                    max(date("day")).as("last"),
                                    sum(integer("units")).as("units"),
                                    sum(decimal("price")).as("price"))
                            .run(),
                    duckdb.rows(
                            "SELECT country, product, count(*), sum(id), max(day), sum(units), sum(price) FROM result GROUP BY ALL"));
            return Stopwatch.race(() -> requireNonNull(ours.get()), () -> duckdb.store(theirs));
        } finally {
            Files.delete(file);
        }
    }

    private static void write(Path file) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        LocalDate first = LocalDate.of(2015, 1, 1);
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("id,day,country,product,units,price\n");
            for (long id = 1, written = 0; written < BYTES; id++) {
                String line = id + "," + first.plusDays(random.nextInt(3650)) + ",country " + random.nextInt(50)
                        + ",\"product " + random.nextInt(5000) + ", boxed\","
                        + (random.nextInt(20) == 0 ? "" : random.nextInt(100)) + ","
                        + BigDecimal.valueOf(random.nextInt(100_000), 2) + "\n";
                out.write(line);
                written += line.length();
            }
        }
    }
}
