package dev.orthant.bench.loading;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.Type;
import dev.orthant.io.DataFile;
import java.nio.file.Path;

/** Reads an event log and answers one query. It prints the nanoseconds of each, and the count of events. */
public final class FirstRun {
    private FirstRun() {}

    public static void main(String[] arguments) {
        long start = System.nanoTime();
        Cube events =
                DataFile.of(Path.of(arguments[0])).type("latency", Type.DOUBLE).read();
        long loaded = System.nanoTime();
        Column<Long> count = Columns.integer("events");
        Cube answer = events.query()
                .by(Columns.text("action"))
                .aggregate(
                        Aggregates.count().as(count),
                        Aggregates.countDistinct(Columns.integer("visitor")).as("visitors"),
                        Aggregates.avg(Columns.real("latency")).as("latency"))
                .run();
        long total = answer.stream().mapToLong(cell -> cell.require(count)).sum();
        long answered = System.nanoTime();
        System.out.println((loaded - start) + " " + (answered - loaded) + " " + total);
    }
}
