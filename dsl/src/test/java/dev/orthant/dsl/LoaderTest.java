package dev.orthant.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LoaderTest {
    private static Path find(Path folder, String name) {
        return new Loader.Request(name, Map.of(), List.of(), Optional.empty()).fileIn(folder);
    }

    private static void assertMissing(Path folder, String name) {
        assertThatThrownBy(() -> find(folder, name))
                .isInstanceOf(DataException.class)
                .hasMessage("There is no file " + Spelling.literal(name) + ".");
    }

    @Test
    void aFileIsFoundInItsFolderAndNowhereElse(@TempDir Path top) throws IOException {
        Path data = top.resolve("data");
        Path inside =
                Files.createFile(Files.createDirectories(data.resolve("2024")).resolve("sales.csv"));
        Path outside = Files.createFile(top.resolve("private.csv"));

        assertThat(find(data, "2024/sales.csv")).isEqualTo(inside.toRealPath());
        for (String name : List.of("", "none.csv", "a\0b", "../private.csv", "2024/../../private.csv")) {
            assertMissing(data, name);
        }
        assertThat(find(data, "2024")).isEqualTo(inside.toRealPath().getParent());
        assertMissing(data, outside.toString());
        // To accept these would confirm a guess at where the folder is.
        assertMissing(data, inside.toString());
        assertMissing(data, "../data/2024/sales.csv");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "A symbolic link needs a privilege there.")
    void aLinkMayLeadToTheFolderButNotOutOfIt(@TempDir Path top) throws IOException {
        Path data = Files.createDirectory(top.resolve("data"));
        Path inside = Files.createFile(data.resolve("sales.csv"));
        Files.createSymbolicLink(data.resolve("link.csv"), Files.createFile(top.resolve("private.csv")));

        assertThat(find(Files.createSymbolicLink(top.resolve("alias"), data), "sales.csv"))
                .isEqualTo(inside.toRealPath());
        assertMissing(data, "link.csv");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "A symbolic link needs a privilege there.")
    void aPatternOrAFolderThatMeetsALinkToElsewhereIsRefusedWhole(@TempDir Path top) throws IOException {
        Path data = Files.createDirectories(top.resolve("data/in")).getParent();
        Path other = Files.createDirectory(top.resolve("other"));
        Files.createFile(data.resolve("in/a.csv"));
        Files.createFile(other.resolve("b.csv"));
        Files.createSymbolicLink(data.resolve("out"), other);

        assertThat(find(data, "in/*.csv")).isEqualTo(data.toRealPath().resolve("in/*.csv"));
        // `*/a.csv` matches nothing outside, but to accept it would tell so.
        for (String name : List.of(
                "out",
                "out/*.csv",
                "*/b.csv",
                "*/a.csv",
                "**/*.csv",
                ".",
                "../*/b.csv",
                "*/../../other/*",
                "in/*.tsv",
                other + "/*")) {
            assertMissing(data, name);
        }
        Files.createSymbolicLink(data.resolve("in/c.csv"), other.resolve("b.csv"));
        assertMissing(data, "in/*.csv");
        assertMissing(data, "in");
        assertThatThrownBy(() -> Importer.from(data).open("in/a.*")).hasMessage("There is no file \"in/a.*\".");
    }
}
