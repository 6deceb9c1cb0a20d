package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.bench.Facts.A3;
import static dev.orthant.bench.Facts.G1;
import static dev.orthant.bench.Facts.G2;
import static dev.orthant.bench.Facts.G3;
import static dev.orthant.bench.Facts.TOTAL;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.StoredCube;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.storage.ubtree.SortedReads;
import dev.orthant.algebra.storage.ubtree.StoredSource;
import dev.orthant.algebra.storage.ubtree.UbTree;
import dev.orthant.bench.harness.Dataset;
import dev.orthant.bench.harness.PeerDatabase;
import dev.orthant.bench.harness.Processes;
import dev.orthant.bench.harness.SameAnswers;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stored cubes: a range query against DuckDB on Parquet, Tetris against an external sort, a CUBE in a small heap. */
final class StoredSection extends Section {
    /** The property {@code stored.shrink} divides the cells and the memory, for a quick trial. */
    private static final int SHRINK = Integer.getInteger("stored.shrink", 1);

    private static final Dataset FACTS = Facts.of("stored", Facts.ROWS / SHRINK, 100);

    private final PeerDatabase duckdb;
    private @Nullable Path folder;

    StoredSection(PeerDatabase duckdb) {
        super("stored", "Stored cubes");
        this.duckdb = duckdb;
        rows.put("stored-box", this::box);
        rows.put("stored-tetris", this::tetris);
        rows.put("stored-cube", this::cube);
    }

    private Path file(String name) throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("orthant-bench");
            folder.toFile().deleteOnExit();
        }
        Path file = folder.resolve(name);
        file.toFile().deleteOnExit();
        return file;
    }

    private Path stored() throws Exception {
        Path file = file("facts.ocube");
        if (Files.notExists(file)) {
            Query facts = FACTS.query();
            double time = Stopwatch.once(() -> StoredCube.save(facts, file, G1, G2, G3));
            print("saving %,d facts: %,.0f ms, %,d bytes", Facts.ROWS / SHRINK, time, Files.size(file));
        }
        return file;
    }

    /** Selects 22, 22 and 21 of the 100 values of the three keys, which is about 1% of the cells. */
    private static Query box(StoredCube cube) {
        return cube.query()
                .where(G1.between(37L, 58L).and(G2.between(11L, 32L)).and(G3.between(60L, 80L)))
                .by()
                .aggregate(count().as("cells"), sum(A3).as(TOTAL));
    }

    private void box() throws Exception {
        Path file = stored();
        duckdb.load(FACTS);
        try (StoredCube cube = StoredCube.open(file)) {
            box(cube)
                    .analyze()
                    .lines()
                    .filter(line -> line.contains("pages read"))
                    .forEach(line -> System.out.println("a box of 1%:" + line.substring(line.lastIndexOf('#') + 1)));
        }
        for (String order : List.of("", " ORDER BY g1, g2, g3")) {
            Path parquet = file("facts" + order.length() + ".parquet");
            String path = "'" + parquet.toString().replace("'", "''") + "'";
            duckdb.execute("COPY (SELECT * FROM stored" + order + ") TO " + path);
            String sql = "SELECT count(*), sum(a3) FROM read_parquet(" + path
                    + ") WHERE g1 BETWEEN 37 AND 58 AND g2 BETWEEN 11 AND 32 AND g3 BETWEEN 60 AND 80";
            Supplier<Cube> ours = () -> {
                try (StoredCube cube = StoredCube.open(file)) {
                    return box(cube).run(Stopwatch.ENGINE);
                }
            };
            SameAnswers.require(ours.get(), duckdb.rows(sql));
            double[] times = Stopwatch.race(() -> requireNonNull(ours.get()), () -> duckdb.rows(sql));
            print(
                    "opening and summing it: %.1f ms; DuckDB on %s Parquet of %,d bytes: %.1f ms; ratio %.2f",
                    times[0],
                    order.isEmpty() ? "unsorted" : "sorted",
                    Files.size(parquet),
                    times[1],
                    times[0] / times[1]);
        }
    }

    /** Counts keys, and throws if one is less than the one before. */
    private static final class OrderCheck implements LongConsumer {
        long last = Long.MIN_VALUE;
        long count;

        @Override
        public void accept(long key) {
            if (key < last) {
                throw new IllegalStateException(key + " follows " + last);
            }
            last = key;
            count++;
        }
    }

    private void tetris() throws Exception {
        Path file = stored();
        SpillBudget budget = new SpillBudget((32L << 20) / SHRINK, requireNonNull(folder));
        try (UbTree tree = UbTree.open(file, "facts")) {
            StoredSource source = new StoredSource("facts", "", tree, budget);
            Function<Consumer<OrderCheck>, Stopwatch.Work> checked = read -> () -> {
                OrderCheck keys = new OrderCheck();
                read.accept(keys);
                if (keys.count != tree.cells()) {
                    throw new IllegalStateException(keys.count + " cells of " + tree.cells());
                }
            };
            double[] times = Stopwatch.briefRace(
                    checked.apply(keys -> SortedReads.byTetris(source, "g2", keys)),
                    checked.apply(keys -> SortedReads.byExternalSort(source, "g2", keys)));
            print(
                    "all cells in the order of one key, in %,d kB: Tetris %,.0f ms; external sort %,.0f ms; ratio %.2f",
                    budget.bytes() >> 10, times[0], times[1], times[0] / times[1]);
        }
    }

    private void cube() throws Exception {
        String heap = Math.max(32, 256 / SHRINK) + "m";
        String cells = Integer.toString(100 * Facts.MILLION / SHRINK);
        Processes.runJava(heap, StoredInSmallHeap.class, file("large.ocube").toString(), cells);
    }
}
