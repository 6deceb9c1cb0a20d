package dev.orthant.algebra.storage.ubtree;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.storage.ubtree.SampleCubes.A;
import static dev.orthant.algebra.storage.ubtree.SampleCubes.B;
import static dev.orthant.algebra.storage.ubtree.SampleCubes.C;
import static dev.orthant.algebra.storage.ubtree.SampleCubes.X;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.StoredCube;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.testing.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredCubeTest {
    private static final Cube FACTS = SampleCubes.facts(100_000, 1);

    @TempDir
    static Path folder;

    @BeforeAll
    static void save() {
        FACTS.save(folder.resolve("facts.ocube"), A, B, C);
    }

    private static StoredCube facts() {
        return StoredCube.open(folder.resolve("facts.ocube"));
    }

    private static long[] pages(Query query) {
        String[] words = SampleCubes.remarks(query).get(0).replace(",", "").split(" ", -1);
        return new long[] {Long.parseLong(words[0]), Long.parseLong(words[2])};
    }

    @Test
    void opensAFileOfVersionOne() throws IOException {
        Path file = folder.resolve("version1.ocube");
        try (InputStream bytes = requireNonNull(getClass().getResourceAsStream("version1.ocube"))) {
            Files.copy(bytes, file);
        }
        try (StoredCube stored = StoredCube.open(file)) {
            Query cells = SampleCubes.everyType().query();
            assertThat(stored.query().run()).isEqualTo(cells.run());
            Expression<Boolean> box =
                    Columns.text("name").eq("n7").and(Columns.integer("number").gt(20L));
            assertThat(stored.query().where(box).run())
                    .isEqualTo(cells.where(box).run());
            assertThat(stored.order()).containsExactly("name", "number");
        }
    }

    @Test
    void opensAFileOfVersionTwo() throws IOException {
        Path file = folder.resolve("version2.ocube");
        try (InputStream bytes = requireNonNull(getClass().getResourceAsStream("version2.ocube"))) {
            Files.copy(bytes, file);
        }
        try (StoredCube stored = StoredCube.open(file)) {
            Query cells = stored.query();
            assertThat(cells.run().cells())
                    .isEqualTo(SampleCubes.declared().run().cells());
            assertThat(cells.run().domain(A)).containsExactly(2L, 1L);
            assertThat(cells.where(B.lt("large")).run().domain(B)).containsExactly("small");
            assertThat(cells.by().aggregate(avg(X)).warnings())
                    .map(Diagnostic::subject)
                    .containsExactly("x");
            assertThat(cells.by(B).aggregate(sum(Columns.real("mean"))).warnings())
                    .map(Diagnostic::subject)
                    .containsExactly("mean");
            assertThat(cells.sort(Columns.text("month")).warnings())
                    .map(Diagnostic::subject)
                    .containsExactly("month");
        }
    }

    @Test
    void writesVersionTwoOnlyWhereVersionOneWouldLoseSomething() throws IOException {
        StoredCube.save(SampleCubes.declared(), folder.resolve("declared.ocube"));
        assertThat(Files.readAllBytes(folder.resolve("declared.ocube"))[8]).isEqualTo((byte) 2);
        assertThat(Files.readAllBytes(folder.resolve("facts.ocube"))[8]).isEqualTo((byte) 1);
    }

    @Test
    void readsOnlyTheRegionsOfABoxAndTheColumnsNeeded() {
        try (StoredCube stored = facts()) {
            long[] one = pages(stored.query().by().aggregate(sum(X).as("total")));
            assertThat(one[0] * 5).isEqualTo(one[1]);
            long[] box = pages(stored.query()
                    .where(A.lt(20L).and(B.lt("b160")).and(Functions.year(C).le(1991L))));
            assertThat(box[0]).isPositive().isLessThan(box[1] / 20);
            assertThat(pages(stored.query().where(A.gt(1000L)))[0]).isZero();
        }
    }

    @Test
    void sweepsForACubeThatDoesNotFitAndLeavesNoFile(@TempDir Path scratch) throws IOException {
        List<UnaryOperator<Query>> queries = List.of(
                cells -> cells.by(cube(A, B, X)).aggregate(count().as("n"), avg(X).as("mean")),
                cells -> cells.by(rollup(A, B)).aggregate(median(X).as("middle")));
        try (StoredCube stored = facts().within(500_000, scratch)) {
            for (UnaryOperator<Query> query : queries) {
                assertThat(query.apply(stored.query())
                                .run()
                                .equals(query.apply(FACTS.query()).run()))
                        .isTrue();
                assertThat(SampleCubes.remarks(query.apply(stored.query())).get(1))
                        .containsPattern("Tetris sweep.*temporary UB-tree");
            }
        }
        assertThat(Folders.names(scratch)).isEmpty();
    }

    @Test
    void streamsCellsInTheOrderOfAnAxis() {
        try (StoredCube stored = facts().within(100_000, folder);
                Stream<Cell> cells = stored.inOrderOf(C, A.lt(5L))) {
            assertThat(cells.map(cell -> cell.require(C)).toList())
                    .isEqualTo(FACTS.query().where(A.lt(5L)).run().stream()
                            .map(cell -> cell.require(C))
                            .sorted()
                            .toList());
            assertThatThrownBy(() -> stored.inOrderOf(X).close())
                    .hasMessageStartingWith("This cube is not ordered by `x`.");
        }
    }

    @Test
    void aPartOfASumMayOverflowWhereTheWholeDoesNot() {
        Column<BigDecimal> wide = Columns.decimal("wide");
        CubeBuilder builder = Cube.builder().members(X, wide);
        for (int row = 0; row < 4000; row++) {
            int sign = row < 2000 ? 1 : -1;
            builder.add(sign * Long.MAX_VALUE, new BigDecimal("9".repeat(38)).multiply(BigDecimal.valueOf(sign)));
        }
        Path file = folder.resolve("large.ocube");
        builder.build().save(file);
        try (StoredCube stored = StoredCube.open(file).within(10_000, folder)) {
            assertThat(stored.query().by().aggregate(sum(X).as(X)).run().at().get(X))
                    .contains(0L);
            assertThat(stored.query()
                            .by()
                            .aggregate(sum(wide).as(wide))
                            .run()
                            .at()
                            .get(wide))
                    .contains(BigDecimal.ZERO);
            assertThatThrownBy(() -> stored.query()
                            .where(X.gt(0L))
                            .by()
                            .aggregate(sum(X).as(X))
                            .run())
                    .hasMessageStartingWith("Integer overflow");
        }
    }

    @Test
    void aSaveOfMoreCellsThanFitIsNotGatheredOnAnyEngine() {
        Engine gathering = query -> {
            throw new AssertionError("The cells were gathered.");
        };
        Path file = folder.resolve("copy.ocube");
        try (StoredCube stored = facts().within(100_000, folder)) {
            StoredCube.save(stored.query().where(X.lt(10L)), gathering, file, X);
        }
        try (StoredCube copy = StoredCube.open(file)) {
            assertThat(copy.query().run())
                    .isEqualTo(FACTS.query().where(X.lt(10L)).run());
        }
    }

    @Test
    void anOpenCubeOutlastsASaveOverItsFile() {
        Path file = folder.resolve("replaced.ocube");
        Cube old = SampleCubes.facts(50, 2);
        old.save(file);
        Query later;
        try (StoredCube stored = StoredCube.open(file)) {
            later = stored.query();
            StoredCube.save(later.where(X.lt(0L)), file);
            assertThat(later.run()).isEqualTo(old);
        }
        assertThatThrownBy(later::run).hasMessageContaining("has been closed");
        try (StoredCube stored = StoredCube.open(file)) {
            assertThat(stored.query().run())
                    .isEqualTo(old.query().where(X.lt(0L)).run());
        }
    }

    @Test
    void saysWhatIsWrongWithAFile() throws IOException {
        byte[] sound = Files.readAllBytes(folder.resolve("facts.ocube"));
        byte[] newer = sound.clone();
        CRC32C checksum = new CRC32C();
        newer[8] = 3;
        checksum.update(newer, 0, 12);
        ByteBuffer.wrap(newer).order(ByteOrder.LITTLE_ENDIAN).putInt(12, (int) checksum.getValue());
        assertRefused(
                newer,
                "f.ocube is in version 3 of the format, and this Orthant reads up to version 2. Open it with a newer Orthant.");
        assertRefused(
                Arrays.copyOf(sound, 1000),
                "f.ocube is damaged: its end is missing, as if it had been cut short. Restore it from a copy, or save it again.");
        assertRefused(
                "a,b\n".getBytes(StandardCharsets.UTF_8),
                "f.ocube is not a stored cube: it does not start as an .ocube file does.");
        assertThatThrownBy(() -> FACTS.save(folder.resolve("none/f.ocube")))
                .hasMessageEndingWith("cannot be saved: its folder does not exist.");
    }

    private static void assertRefused(byte[] bytes, String message) throws IOException {
        Path file = Files.write(folder.resolve("f.ocube"), bytes);
        assertThatThrownBy(() -> StoredCube.open(file, "f.ocube").close())
                .isInstanceOf(DataException.class)
                .hasMessage(message);
    }
}
