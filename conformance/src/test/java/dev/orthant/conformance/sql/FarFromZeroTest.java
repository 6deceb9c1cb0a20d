package dev.orthant.conformance.sql;

import static dev.orthant.algebra.Aggregates.corr;
import static dev.orthant.algebra.Aggregates.covariance;
import static dev.orthant.algebra.Aggregates.intercept;
import static dev.orthant.algebra.Aggregates.slope;
import static dev.orthant.algebra.Aggregates.stddevPop;
import static dev.orthant.algebra.Aggregates.variancePop;
import static dev.orthant.algebra.Keys.rollup;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.MaterializedCubes;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.StoredCube;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Casts;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Moving all values far from zero changes no statistic but the intercept, wherever it is computed. */
class FarFromZeroTest {
    private static final Column<Long> SITE = Columns.integer("site");
    private static final Column<Number> X = Columns.column("x");
    private static final Column<Number> Y = Columns.column("y");
    private static final Type CENTS = Type.decimal(18, 2);
    private static final List<Long> FAR = List.of(1_000_000_000L, 1_000_000_000_000_000L);

    /** The x lie above this number and the y near its negative. Some pairs have a null. */
    private static Cube points(Type type, long far, int from, int to) {
        CubeBuilder points = Cube.builder().members(SITE, Columns.column("x", type), Columns.column("y", type));
        BigDecimal step = new BigDecimal(type.equals(CENTS) ? "0.01" : "1");
        for (int row = from; row < to; row++) {
            int x = row % 11 + row % 3;
            int y = 3 * x + row % 7;
            points.add(
                    row % 3,
                    row % 13 == 0
                            ? null
                            : Casts.cast(BigDecimal.valueOf(far).add(step.multiply(BigDecimal.valueOf(x))), type),
                    Casts.cast(BigDecimal.valueOf(-far).add(step.multiply(BigDecimal.valueOf(y))), type));
        }
        return points.build();
    }

    private static Query statistics(Query points, Key... keys) {
        return points.by(keys)
                .aggregate(
                        slope(Y, X).as("slope"),
                        intercept(Y, X).as("intercept"),
                        corr(X, Y).as("corr"),
                        covariance(X, Y).as("covariance"),
                        variancePop(X).as("variance"),
                        stddevPop(Y).as("deviation"));
    }

    private static void assertAsNearZero(Cube result, Cube near, long far) {
        List<Cell> expected = statistics(near.query(), rollup(SITE)).run().cells();
        assertThat(result.size()).isEqualTo(expected.size());
        for (int index = 0; index < expected.size(); index++) {
            for (String name : List.of("slope", "intercept", "corr", "covariance", "variance", "deviation")) {
                double slope = expected.get(index).get(Columns.real("slope")).orElseThrow();
                double moved = name.equals("intercept") ? -far * (1 + slope) : 0;
                assertThat(result.cells().get(index).get(Columns.real(name)).orElseThrow())
                        .as("%s at %s", name, far)
                        .isCloseTo(
                                expected.get(index).get(Columns.real(name)).orElseThrow() + moved,
                                withinPercentage(1e-9));
            }
        }
    }

    private static void assertAccurate(Engine engine, int rows, List<Type> types) {
        for (Type type : types) {
            for (long far : FAR) {
                Query query = statistics(points(type, far, 0, rows).query("points"), rollup(SITE));
                assertAsNearZero(query.run(engine), points(type, 0, 0, rows), far);
            }
        }
    }

    @Test
    void inMemory() {
        assertAccurate(Engine.memory(), 10_000, List.of(Type.INTEGER, Type.DOUBLE, CENTS));
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void inADatabase(Server server) {
        List<Type> types = List.of(Type.INTEGER, Type.DOUBLE, CENTS).subList(0, server == Server.SQLITE ? 2 : 3);
        assertThat(Retries.during(() -> assertAccurate(server.engine(), 60, types)))
                .isEmpty();
    }

    @Test
    void inThePiecesOfAStoredCube(@TempDir Path folder) {
        for (Type type : List.of(Type.DOUBLE, CENTS)) {
            Path file = folder.resolve(type.kind() + ".ocube");
            points(type, FAR.get(1), 0, 20_000).save(file, X);
            try (StoredCube stored = StoredCube.open(file).within(200_000, folder)) {
                Query query = statistics(stored.query(), rollup(SITE));
                assertAsNearZero(query.run(), points(type, 0, 0, 20_000), FAR.get(1));
                assertThat(Engine.memory().analyze(query)).contains("in pieces");
            }
        }
    }

    @Test
    void fromAMaterializedCubeThatHasChanged() {
        for (Type type : List.of(Type.INTEGER, Type.DOUBLE)) {
            long far = FAR.get(1);
            Cube facts = points(type, far, 0, 60);
            MaterializedCubes cubes = MaterializedCubes.of(facts).materialize("kept", statistics(facts.query(), SITE));
            Query query = statistics(facts.query(), rollup(SITE));
            assertThat(query.explain(cubes).split("\n\n", 2)[1]).contains("kept");
            assertAsNearZero(query.run(cubes), points(type, 0, 0, 60), far);
            cubes = cubes.insert(points(type, far, 60, 80)).delete(points(type, far, 0, 10));
            assertAsNearZero(statistics(cubes.facts(), rollup(SITE)).run(cubes), points(type, 0, 10, 80), far);
        }
    }
}
