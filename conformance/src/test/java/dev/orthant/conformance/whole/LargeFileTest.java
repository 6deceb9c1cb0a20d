package dev.orthant.conformance.whole;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.value.Spelling;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeFileTest {
    private static final int ROWS = 400_000;

    /** The texts alone take more heap than there is, and each is a group of its own. */
    @Test
    void aMergeOverAFileLargerThanTheHeapGivesItsAnswer(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("large.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("name,n\n");
            for (int row = 0; row < ROWS; row++) {
                out.write("x".repeat(120) + row + "," + row % 2 + "\n");
            }
        }
        Process command = SmallJvm.start(
                "48m",
                "run",
                "--format",
                "csv",
                "-e",
                "load " + Spelling.literal(file.toString())
                        + " | by name { n = max(n) } | by { names = count(), odd = sum(n) }");
        assertThat(new String(command.getInputStream().readAllBytes(), UTF_8))
                .isEqualToNormalizingNewlines("names,odd\n" + ROWS + "," + ROWS / 2 + "\n");
        assertThat(command.waitFor()).isZero();
    }
}
