package dev.orthant.algebra;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Keys.rollup;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Month;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How an order outlives its query. The worked cases show what it means within one. */
class DeclaredOrderTest {
    private static final Column<String> MONTH = Columns.text("month");
    private static final Column<Long> UNITS = Columns.integer("units");

    record Sale(Month month, int units) {}

    private static final Cube SALES = Cube.of(List.of(
            new Sale(Month.APRIL, 1),
            new Sale(Month.JANUARY, 2),
            new Sale(Month.DECEMBER, 4),
            new Sale(Month.APRIL, 2)));

    private static Query monthly(Query sales) {
        return sales.by(MONTH).aggregate(sum(UNITS).as(UNITS));
    }

    private static List<String> months(List<Cell> cells) {
        return cells.stream().map(cell -> cell.require(MONTH)).toList();
    }

    @Test
    void anEnumClassListsItsConstants() {
        Cube cube = monthly(SALES.query().order(MONTH, Month.class)).run();
        assertThat(months(cube.cells())).containsExactly("JANUARY", "APRIL", "DECEMBER");
        assertThat(cube.domain(MONTH)).containsExactly("JANUARY", "APRIL", "DECEMBER");
        assertThat(months(cube.query()
                        .where(MONTH.lt(Functions.value(Month.JUNE)))
                        .run()
                        .cells()))
                .containsExactly("JANUARY", "APRIL");
    }

    @Test
    void anOrderChangesNeitherPositionsNorEquality() {
        Cube plain = SALES.query().by(rollup(MONTH)).aggregate(count()).run();
        Cube ordered = plain.query().order(MONTH, Month.class).run();
        assertThat(ordered).isEqualTo(plain).hasSameHashCodeAs(plain);
        assertThat(ordered.cells()).isNotEqualTo(plain.cells());
        plain.stream()
                .forEach(cell ->
                        assertThat(ordered.at(cell.position().toArray())).isEqualTo(cell.element()));
    }

    @Test
    void aResultKeepsAnOrderThatTheDataGave() {
        Cube cube = monthly(SALES.query().orderBy(MONTH, sum(UNITS).desc()))
                .select()
                .run();
        assertThat(cube.schema().columns()).containsExactly("month");
        assertThat(months(cube.query().restrictToFirst(MONTH, 2).run().cells())).containsExactly("DECEMBER", "APRIL");
        assertThat(months(cube.query().sort(MONTH.desc()).limit(2).run())).containsExactly("JANUARY", "APRIL");
        assertThat(months(cube.query().limit(2).run().toCube().cells())).containsExactly("DECEMBER", "APRIL");
        assertThat(months(cube.query().where(MONTH.lt("B")).run().cells())).containsExactly("APRIL");
    }

    @Test
    void aStoredCubeKeepsBothKinds(@TempDir Path folder) {
        Path file = folder.resolve("sales.ocube");
        StoredCube.save(SALES.query().order(MONTH, Month.class).orderBy(UNITS, UNITS.desc()), file, MONTH);
        try (StoredCube stored = StoredCube.open(file)) {
            assertThat(months(monthly(stored.query().where(MONTH.le("JUNE")))
                            .run()
                            .cells()))
                    .containsExactly("JANUARY", "APRIL");
            assertThat(stored.query()
                            .where(UNITS.gt(1))
                            .by(UNITS)
                            .aggregate()
                            .run()
                            .domain(UNITS))
                    .containsExactly(4L, 2L);
        }
    }

    @Test
    void aMaterializedCubeFollowsItsFacts() {
        UnaryOperator<Query> ranked = sales -> monthly(sales).orderBy(MONTH, UNITS.desc());
        MaterializedCubes cubes = MaterializedCubes.of(SALES).materialize("ranked", ranked.apply(SALES.query()));
        MaterializedCubes next = cubes.insert(Cube.of(List.of(new Sale(Month.JANUARY, 9))));
        assertThat(months(cubes.cube("ranked").cells())).containsExactly("DECEMBER", "APRIL", "JANUARY");
        assertThat(months(next.cube("ranked").cells())).containsExactly("JANUARY", "DECEMBER", "APRIL");
        assertThat(months(ranked.apply(next.facts()).run(next).cells()))
                .containsExactly("JANUARY", "DECEMBER", "APRIL");
        assertThat(next.cube("ranked").schema().members()).containsExactly("units");
    }
}
