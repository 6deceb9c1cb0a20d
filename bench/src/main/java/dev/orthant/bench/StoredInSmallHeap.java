package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.bench.Facts.A3;
import static dev.orthant.bench.Facts.G1;
import static dev.orthant.bench.Facts.G2;
import static dev.orthant.bench.Facts.G3;
import static dev.orthant.bench.Facts.G4;
import static dev.orthant.bench.Facts.TOTAL;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.StoredCube;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.storage.ubtree.CubeWriter;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Saves a given number of random facts to a file and computes CUBEs of them, all in the heap that it is given. */
final class StoredInSmallHeap {
    private static final int BATCH = 50_000;
    private static final Map<String, Integer> VALUES =
            new TreeMap<>(Map.of("g1", 100, "g2", 100, "g3", 50, "g4", 10, "a3", 1000));
    private static final Column<Long> CELLS = Columns.integer("cells");

    private final int cells;
    private long total;

    private StoredInSmallHeap(int cells) {
        this.cells = cells;
    }

    public static void main(String[] arguments) throws Exception {
        new StoredInSmallHeap(Integer.parseInt(arguments[1])).run(Path.of(arguments[0]));
    }

    private void run(Path file) throws Exception {
        Heading heading = new Heading(
                io.vavr.collection.List.of(new Attribute("row", Type.INTEGER)),
                io.vavr.collection.List.ofAll(VALUES.keySet()).map(name -> new Attribute(name, Type.INTEGER)));
        double time = Stopwatch.once(() ->
                CubeWriter.save(file, heading, FanOutFacts.rawFacts("row"), List.of("g1", "g2", "g3"), batches -> {
                    generate(batches);
                    return heading;
                }));
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        Section.print("in a heap of %d MB, saving %,d facts: %,.0f ms, %,d bytes", heap, cells, time, Files.size(file));
        try (StoredCube stored = StoredCube.open(file)) {
            measure("three keys", stored.query(), List.of(G1, G2, G3));
            measure("four keys, whose finest level does not fit", stored.query(), List.of(G1, G2, G3, G4));
        }
    }

    private void generate(Consumer<Table> batches) {
        SplittableRandom random = new SplittableRandom(8);
        for (int start = 0; start < cells; start += BATCH) {
            int size = Math.min(BATCH, cells - start);
            Map<String, Vector> columns =
                    new HashMap<>(Map.of("row", new SequenceVector(Type.INTEGER, start + 1L, size)));
            VALUES.forEach((name, bound) -> {
                long[] values = random.longs(size, 0, bound).toArray();
                total += name.equals("a3") ? LongStream.of(values).sum() : 0;
                columns.put(name, LongVector.of(Type.INTEGER, values, null));
            });
            batches.accept(Table.of(size, columns));
        }
    }

    /** The result is streamed and not kept. Each of its granularities must add up to all the facts. */
    private void measure(String title, Query facts, List<Column<Long>> keys) throws Exception {
        Query query = facts.by(cube(keys.toArray(Column<?>[]::new))).aggregate(count().as(CELLS), sum(A3).as(TOTAL));
        long[] sums = new long[3];
        double time = Stopwatch.once(() -> new Execution(new Workers(ForkJoinPool.commonPool(), Stopwatch.THREADS))
                .pieces(Internals.API.plan(query), batch -> {
                    sums[0] += batch.cells();
                    sums[1] += LongStream.of(batch.column("cells").longs()).sum();
                    sums[2] += LongStream.of(batch.column("total").longs()).sum();
                }));
        if (sums[1] != (long) cells << keys.size() || sums[2] != total << keys.size()) {
            throw new IllegalStateException("The totals of the CUBE are wrong: " + Arrays.toString(sums));
        }
        Section.print("their CUBE on %s: %,.0f ms, %,d cells", title, time, sums[0]);
    }
}
