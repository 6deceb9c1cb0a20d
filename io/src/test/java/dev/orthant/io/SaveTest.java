package dev.orthant.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.QueryException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaveTest {
    @TempDir
    Path folder;

    private static View view(String text) {
        return View.of(Cube.builder().dimensions(Columns.text("t")).add(text).build());
    }

    private void assertUntouched(Path file) throws IOException {
        assertThat(file).hasContent("old");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactly(file);
        }
    }

    @ParameterizedTest
    @CsvSource({"a.csv,CSV", "a.TSV,TSV", "a.json,JSON", "a.md,MARKDOWN", "a.html,HTML"})
    void theExtensionChoosesTheFormat(String name, Format format) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "old");
        view("é").save(file);
        assertThat(Files.readString(file)).isEqualTo(view("é").text(format));
    }

    @Test
    void aLongWorkbookLoadsBack() {
        StringBuilder text = new StringBuilder("k,day\n");
        for (int row = 0; row < 10_000; row++) {
            text.append("k").append(row).append(",2024-01-31\n");
        }
        Cube cube = SampleFiles.csv(text.toString()).dimensions("k").read();
        View.of(cube).save(folder.resolve("a.xlsx"));
        assertThat(DataFile.of(folder.resolve("a.xlsx")).dimensions("k").read()).isEqualTo(cube);
    }

    @Test
    void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a.xlsx"), "old");
        assertThatThrownBy(() -> view("x".repeat(40_000)).save(file))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("32,767");
        assertUntouched(file);
    }

    @Test
    void soDoesAnInterrupt() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        View view = view("x");
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> view.save(file)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertUntouched(file);
    }

    @Test
    void aWrongPlaceIsNamed() throws IOException {
        assertThatThrownBy(() -> view("x").save(folder.resolve("a.pdf")))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining(".csv, .tsv");
        assertThatThrownBy(() -> view("x").save(folder.resolve("none/a.csv")))
                .isInstanceOf(DataException.class)
                .hasMessageEndingWith("a.csv cannot be saved: its folder does not exist.");
        Path inner = Files.createDirectory(folder.resolve("b.csv"));
        assertThatThrownBy(() -> view("x").save(inner)).hasMessageEndingWith("it is not a file.");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFileKeepsItsLinksAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
        view("x").save(link);
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("t\nx");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void aWorkbookTellsSpreadsheetsToKeepTheSpacesAtTheEdgesOfAText(@TempDir Path place) throws IOException {
        Path file = place.resolve("f.xlsx");
        View.of(SampleFiles.csv("k\n\" a \"\n").read()).save(file);
        try (ZipFile zip = new ZipFile(file.toFile())) {
            assertThat(zip.getInputStream(zip.getEntry("xl/sharedStrings.xml")))
                    .asString(StandardCharsets.UTF_8)
                    .contains("<t xml:space=\"preserve\"> a </t>");
        }
        assertThat(SampleFiles.column(DataFile.of(file), "k")).isEqualTo("text: \" a \"");
    }
}
