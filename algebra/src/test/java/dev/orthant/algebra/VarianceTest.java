package dev.orthant.algebra;

import static dev.orthant.algebra.Aggregates.stddev;
import static dev.orthant.algebra.Aggregates.variance;
import static dev.orthant.algebra.Aggregates.variancePop;
import static dev.orthant.algebra.Keys.rollup;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The aggregates of moments, where a sum of squares would cancel, on each engine that combines their states. */
class VarianceTest {
    public record Reading(long site, double x) {}

    private static final Column<Long> SITE = Columns.integer("site");
    private static final Column<Double> X = Columns.real("x");
    private static final double FAR = 1e9;
    private static final int SITES = 20_000;

    /** Each site has the ten digits once, so its mean is 4.5 and its squared deviations are 82.5. */
    private static final Cube DIGITS = Cube.of(IntStream.range(0, 10 * SITES)
            .mapToObj(row -> new Reading(row % SITES, FAR + Math.floorDiv(row, SITES)))
            .toList());

    private static Query statistics(Query readings, Key... keys) {
        return readings.by(keys)
                .aggregate(
                        variancePop(X).as("population"),
                        variance(X).as("sample"),
                        stddev(X).as("deviation"));
    }

    private static Cube readings(double... values) {
        return Cube.of(Arrays.stream(values).mapToObj(x -> new Reading(1, x)).toList());
    }

    private static void assertOfDigits(Cube result) {
        assertThat(result.size()).isEqualTo(SITES + 1);
        for (Cell cell : result.cells()) {
            double count = cell.values().get(0) instanceof Long ? 10 : 10 * SITES;
            double sample = 8.25 * count / (count - 1);
            assertThat(cell.get(Columns.real("population")).orElseThrow()).isCloseTo(8.25, withinPercentage(1e-4));
            assertThat(cell.get(Columns.real("sample")).orElseThrow()).isCloseTo(sample, withinPercentage(1e-4));
            assertThat(cell.get(Columns.real("deviation")).orElseThrow())
                    .isCloseTo(Math.sqrt(sample), withinPercentage(1e-4));
        }
    }

    @Test
    void threadsAndTotalsCombineMoments() {
        assertOfDigits(statistics(DIGITS.query(), rollup(SITE)).run(Engine.memory(ForkJoinPool.commonPool(), 4)));
    }

    @Test
    void aStoredCubeCombinesTheMomentsOfItsPieces(@TempDir Path folder) {
        Path file = folder.resolve("digits.ocube");
        DIGITS.save(file, X);
        try (StoredCube stored = StoredCube.open(file).within(500_000, folder)) {
            Query query = statistics(stored.query(), rollup(SITE));
            assertOfDigits(query.run());
            assertThat(Engine.memory().analyze(query)).contains("in pieces");
        }
    }

    @Test
    void aMaterializedDeviationAnswersForBothVariances() {
        MaterializedCubes cubes = MaterializedCubes.of(DIGITS)
                .materialize("kept", DIGITS.query().by(SITE).aggregate(stddev(X).as("deviation")));
        Query query = statistics(DIGITS.query(), rollup(SITE));
        assertOfDigits(query.run(cubes));
        assertThat(query.explain(cubes).split("\n\n", 2)[1]).contains("kept");
    }

    @Test
    void aMaterializedCubeFollowsInsertsAndDeletesExactly() {
        Cube facts = readings(FAR + 1);
        MaterializedCubes cubes = MaterializedCubes.of(facts).materialize("kept", statistics(facts.query()));
        assertThat(kept(cubes)).containsExactly(0.0, null, null);
        cubes = cubes.insert(readings(FAR + 4, 1e150, FAR + 7)).delete(readings(1e150));
        assertThat(kept(cubes)).containsExactly(6.0, 9.0, 3.0);
        cubes = cubes.delete(readings(FAR + 1, FAR + 4));
        assertThat(kept(cubes)).containsExactly(0.0, null, null);
        assertThat(kept(cubes.delete(readings(FAR + 7)))).containsExactly(null, null, null);
    }

    private static List<Object> kept(MaterializedCubes cubes) {
        return cubes.cube("kept").cells().get(0).values();
    }
}
