package dev.orthant.algebra.binding;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Windows.cumulative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.MaterializedCubes;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.StoredCube;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.QueryException;
import java.nio.file.Path;
import java.time.Month;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Warnings in Java, on cubes that have outlived their queries. */
class KeptLineageTest {
    private static final Column<Long> ID = integer("id");
    private static final Column<Long> N = integer("n");
    private static final Column<Long> FREIGHT = integer("freight");
    private static final Column<String> MONTH = text("month");
    private static final Column<Double> MEAN = real("mean");

    public record Line(long id, Month month, long n) {}

    public enum Alphabetical {
        FIRST,
        SECOND
    }

    private final Query lines = Cube.of(List.of(new Line(1, Month.JANUARY, 1), new Line(1, Month.APRIL, 2)))
            .query()
            .by(ID, MONTH)
            .aggregate(sum(N).as(N), avg(N).as(MEAN));
    private final Query both = Cube.builder()
            .dimensions(ID)
            .members(FREIGHT)
            .add(1, 10)
            .build()
            .query()
            .join(lines);

    private static List<String> codes(List<Diagnostic> warnings) {
        return warnings.stream().map(Diagnostic::code).toList();
    }

    private static void assertKnowsItsColumns(Query cube) {
        assertThat(cube.warnings()).isEmpty();
        assertThat(codes(cube.by()
                        .aggregate(
                                avg(FREIGHT).as("a"),
                                sum(MEAN).as("b"),
                                max(MONTH).as("c"),
                                sum(N).as("d"))
                        .warnings()))
                .containsExactly("copied-value", "not-additive", "enum-order");
        assertThat(cube.by(ID).aggregate(avg(FREIGHT).as("a")).warnings()).isEmpty();
    }

    @Test
    void aComputedAMaterializedAndAStoredCubeKnowWhatTheirQueryKnew(@TempDir Path folder) {
        assertKnowsItsColumns(both);
        assertKnowsItsColumns(both.run().query());
        assertKnowsItsColumns(MaterializedCubes.on(Engine.memory())
                .materialize("both", both)
                .cube("both")
                .query());
        StoredCube.save(both, folder.resolve("both.ocube"));
        try (StoredCube stored = StoredCube.open(folder.resolve("both.ocube"))) {
            assertKnowsItsColumns(stored.query());
        }
    }

    @Test
    void aQueryItsReportAndItsResultHaveItsWarnings() {
        Query running = lines.derive(cumulative(N).along(MONTH).as("so_far"));
        assertThat(codes(running.warnings())).containsExactly("enum-order");
        assertThat(running.run().warnings()).isEqualTo(running.warnings());
        assertThat(codes(lines.sort(MONTH).limit(1).warnings())).containsExactly("enum-order");
        assertThat(lines.order(MONTH, Month.class)
                        .derive(cumulative(N).along(MONTH).as("so_far"))
                        .sort(MONTH)
                        .warnings())
                .isEmpty();
    }

    @Test
    void allowingAcceptsTheWarningsSoFar() {
        Query accepted = lines.top(1, MONTH).allowing("enum-order");
        assertThat(accepted.warnings()).isEmpty();
        assertThat(accepted.top(1, MONTH).warnings()).hasSize(1);
        assertThat(lines.sort(MONTH).allowing("enum-order").warnings()).isEmpty();
        assertThatExceptionOfType(QueryException.class)
                .isThrownBy(() -> lines.allowing("enum-ordr"))
                .withMessageContaining("enum-order");
    }

    @Test
    void anEnumInTheOrderOfTheAlphabetNeedsNoOther() {
        Cube cube = Cube.builder().members(MONTH).add(Alphabetical.SECOND).build();
        assertThat(cube.query().sort(MONTH).warnings()).isEmpty();
    }
}
