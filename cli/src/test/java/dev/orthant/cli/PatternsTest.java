package dev.orthant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "A Path cannot hold a wildcard there.")
class PatternsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.createDirectories(folder.resolve("lib/sales"));
        Files.writeString(folder.resolve("lib/sales/a.csv"), "k,v\na,1\n");
        Files.writeString(folder.resolve("lib/all.orthant"), "let sales = load 'sales/*.csv' with (file_column = 'f')");
    }

    @Test
    void anImportedPatternStartsBesideItsScriptAndIsATableNamedForItsFolder() {
        String script = "import 'lib/all.orthant'; sales | by f { t = sum(v) }";
        assertThat(Run.in(folder, "run", "-e", script, "--format", "csv")).isEqualTo(Run.printed("f,t\na.csv,1\n"));
        assertThat(Run.in(folder, "sql", "-e", script, "--dialect", "postgres").out())
                .contains("FROM \"sales\"");
    }

    @Test
    void aPatternOrAFolderSeesWhatAnEarlierStatementSaves() {
        for (String name : new String[] {"lib/sales/*.csv", "lib/sales/"}) {
            String script = "values (k, v) [('b', " + name.length()
                    + ")] dimensions (k) | save 'lib/sales/b.csv'; load '" + name + "' | by { t = sum(v) }";
            assertThat(Run.in(folder, "run", "-e", script, "--format", "csv").out())
                    .isEqualTo("t\n" + (name.length() + 1) + "\n");
        }
    }
}
