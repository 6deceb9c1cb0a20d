package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Keys.rollup;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.bench.harness.HeapUse;
import dev.orthant.bench.harness.Processes;
import dev.orthant.bench.harness.SameAnswers;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.aggregate.AggregateFunctions;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Figures that put the ratios in context: Tablesaw, the physical limit, threads, sizes, memory and latency. */
final class ContextSection extends Section {
    private static final Engine ONE_THREAD = Engine.memory(Runnable::run, 1);

    ContextSection() {
        super("context", "In context");
        rows.put("tablesaw", ContextSection::tablesaw);
        rows.put("plain-scan", ContextSection::plainScan);
        rows.put("b1-c1", () -> compare("B1", onDense(MultiFeatureWorkloads::b1), "C1", onDense(CubeWorkloads::c1)));
        rows.put(
                "b2-c2",
                () -> compare("B2", onDense(MultiFeatureWorkloads::b2), "C2", onDense(MultiFeatureWorkloads::c2)));
        rows.put("threads", () -> {
            compare("two-keys on one thread", () -> twoKeys().run(ONE_THREAD), "on two", run(ContextSection::twoKeys));
            Supplier<Query> denseCube = () -> CubeWorkloads.c1(Facts.DENSE.query());
            compare("dense-cube on one thread", () -> denseCube.get().run(ONE_THREAD), "on two", run(denseCube));
        });
        rows.put("sizes", ContextSection::sizes);
        rows.put("bytes", ContextSection::bytes);
        rows.put("small-query", ContextSection::smallQuery);
        rows.put("cold-start", ContextSection::coldStart);
        rows.put("small-heap", () -> Processes.runJava("1g", Benchmarks.class, "two-keys"));
    }

    private static Query twoKeys() {
        return CubeWorkloads.twoKeys(Facts.TWO_KEYS.query());
    }

    private static Stopwatch.Work run(Supplier<Query> query) {
        return () -> query.get().run(Stopwatch.ENGINE);
    }

    private static Stopwatch.Work onDense(UnaryOperator<Query> query) {
        return run(() -> query.apply(Facts.DENSE.query()));
    }

    private static void compare(String first, Stopwatch.Work one, String second, Stopwatch.Work other)
            throws Exception {
        one.run();
        double[] times = Stopwatch.race(one, other);
        print("%s: %.1f ms; %s: %.1f ms; ratio %.2f", first, times[0], second, times[1], times[0] / times[1]);
    }

    private static int[] values(int index) {
        return Facts.TWO_KEYS
                .rows()
                .get()
                .mapToInt(row -> (Integer) requireNonNull(row[index]))
                .toArray();
    }

    private static void tablesaw() throws Exception {
        Table table = Table.create(
                IntColumn.create("g1", values(0)),
                IntColumn.create("g2", values(1)),
                IntColumn.create("a3", values(2)));
        Supplier<Table> sums =
                () -> table.summarize("a3", AggregateFunctions.sum).by("g1", "g2");
        SameAnswers.require(
                twoKeys().run(),
                sums.get().stream()
                        .map(row ->
                                Arrays.<@Nullable Object>asList(row.getObject(0), row.getObject(1), row.getObject(2)))
                        .toList());
        // It takes seconds, so the run above is its warm-up and one more is its time.
        double theirs = Stopwatch.once(() -> requireNonNull(sums.get()));
        double ours = Stopwatch.race(run(ContextSection::twoKeys))[0];
        print("two-keys in Tablesaw: %.0f ms; in Orthant: %.1f ms", theirs, ours);
    }

    /** Adds up the three columns, in arrays as narrow as Orthant's, on as many threads. */
    private static void plainScan() throws Exception {
        int[] members = values(2);
        byte[][] keys = new byte[2][members.length];
        for (int key = 0; key < keys.length; key++) {
            int[] wide = values(key);
            for (int row = 0; row < wide.length; row++) {
                keys[key][row] = (byte) wide[row];
            }
        }
        AtomicLong sink = new AtomicLong();
        int share = members.length / Stopwatch.THREADS;
        Stopwatch.Work scan =
                () -> IntStream.range(0, Stopwatch.THREADS).parallel().forEach(slice -> {
                    int sum = 0;
                    for (int row = slice * share; row < (slice + 1) * share; row++) {
                        sum += keys[0][row] + keys[1][row] + members[row];
                    }
                    sink.addAndGet(sum);
                });
        compare("two-keys", run(ContextSection::twoKeys), "a plain scan of its columns", scan);
    }

    private static void sizes() throws Exception {
        for (int millions : new int[] {1, 10, 100}) {
            Query facts = Facts.twoKeys(millions * Facts.MILLION).build().query();
            double time = Stopwatch.race(run(() -> CubeWorkloads.twoKeys(facts)))[0];
            print("two-keys on %d million rows: %.1f ms, %.2f ns a row", millions, time, time / millions);
        }
    }

    private static void bytes() {
        long before = HeapUse.retained();
        Cube cube = Facts.DENSE.build();
        long after = HeapUse.retained();
        double bytes = (after - before) / (double) cube.size();
        int raw = 4 * Byte.BYTES + 2 * Short.BYTES + 2 * Integer.BYTES;
        print("eight columns: %.1f bytes a cell; in the narrowest arrays: %d; ratio %.2f", bytes, raw, bytes / raw);
    }

    private static void smallQuery() throws Exception {
        Query facts = Facts.of("small", 1000, 10).query();
        double time = Stopwatch.race(run(() -> facts.where(Facts.A1.gt(100))
                .by(rollup(Facts.G1, Facts.G2))
                .aggregate(sum(Facts.A3).as(Facts.TOTAL), avg(Facts.A2).as("mean"))))[0];
        print("a filter and a rollup on a thousand cells: %.3f ms", time);
    }

    private static void coldStart() throws Exception {
        String script = "load 'conformance/cases/data/cars.csv' | by rollup(model, year) { units = sum(units) }";
        ProcessBuilder command = new ProcessBuilder("./orthant", "run", "-e", script)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        Processes.run(command);
        double time = Stopwatch.race(() -> Processes.run(command))[0];
        print("a small script through ./orthant, from a cold JVM: %.0f ms", time);
    }
}
