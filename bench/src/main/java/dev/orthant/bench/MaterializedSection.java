package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.bench.Facts.A2;
import static dev.orthant.bench.Facts.A3;
import static dev.orthant.bench.Facts.DENSE;
import static dev.orthant.bench.Facts.G1;
import static dev.orthant.bench.Facts.G2;
import static dev.orthant.bench.Facts.G3;
import static dev.orthant.bench.Facts.G4;
import static dev.orthant.bench.Facts.TOTAL;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.MaterializedCubes;
import dev.orthant.algebra.Query;
import dev.orthant.bench.harness.SameAnswers;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import java.util.function.UnaryOperator;

/** Compares answering from a materialized cube, and updating it for a hundred facts, with recomputing. */
final class MaterializedSection extends Section {
    private static final int CHANGED = 100;

    MaterializedSection() {
        super("materialized", "Materialized cubes");
        rows.put("materialized-answer", this::answer);
        UnaryOperator<Query> cubed =
                facts -> facts.by(cube(G1, G2, G3, G4)).aggregate(sum(A3).as(TOTAL), count().as("facts"));
        UnaryOperator<Query> maxima = facts -> facts.by(G1, G2, G3, G4).aggregate(max(A3).as("most"));
        rows.put("materialized-change", () -> change("sums by four keys", MaterializedSection::sums));
        rows.put("materialized-change-cube", () -> change("sums by a CUBE of four keys", cubed));
        rows.put("materialized-change-max", () -> change("maxima by four keys", maxima));
    }

    private static Query sums(Query query) {
        return query.by(G1, G2, G3, G4).aggregate(sum(A3).as(TOTAL), avg(A2).as("mean"));
    }

    private void answer() throws Exception {
        MaterializedCubes cubes = MaterializedCubes.on(Stopwatch.ENGINE).materialize("kept", sums(DENSE.query()));
        Query query = DENSE.query().where(G3.lt(5)).by(rollup(G1, G2)).aggregate(sum(A3).as(TOTAL), avg(A2).as("mean"));
        if (!cubes.explain(query).contains("kept: used")) {
            throw new IllegalStateException(cubes.explain(query));
        }
        requireSame(query.run(cubes), query.run());
        Stopwatch.warmUp(() -> query.run(cubes));
        double[] times = Stopwatch.race(() -> query.run(cubes), () -> query.run(Stopwatch.ENGINE));
        report("a filtered rollup from a materialized cube", times);
    }

    /** Half of the facts are deleted, from all over the data, and half are inserted. */
    private void change(String what, UnaryOperator<Query> totals) throws Exception {
        Cube all = DENSE.query().run();
        Column<Long> row = Columns.integer("row");
        Cube deleted = all.query()
                .where(row.remainder(all.size() / (CHANGED / 2)).eq(0))
                .run();
        Cube inserted = Facts.of("inserted", CHANGED / 2, 10).build();
        long start = System.nanoTime();
        MaterializedCubes cubes = MaterializedCubes.of(all).materialize("kept", totals.apply(all.query()));
        double preparing = (System.nanoTime() - start) / 1e6;
        MaterializedCubes next = cubes.update(deleted, inserted);
        requireSame(next.cube("kept"), totals.apply(next.facts()).run());
        double[] times = Stopwatch.race(
                () -> cubes.update(deleted, inserted),
                () -> totals.apply(all.query()).run(Stopwatch.ENGINE),
                () -> cubes.update(deleted, inserted).cube("kept"));
        report("a change of " + (deleted.size() + inserted.size()) + " facts under " + what, times);
        print("  with reading the new cube: %.2f ms; indexing and materializing, once: %,.0f ms", times[2], preparing);
    }

    private static void requireSame(Cube first, Cube second) {
        SameAnswers.require(
                first.stream().map(Cell::values).toList(),
                second.stream().map(Cell::values).toList());
    }

    private static void report(String what, double[] times) {
        double percent = 100 * times[0] / times[1];
        print("%s: %.2f ms; recomputing: %.1f ms; %.1f%%", what, times[0], times[1], percent);
    }
}
