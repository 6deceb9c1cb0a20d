package dev.orthant.conformance.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Functions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LanguageManualTest {
    private static final Path MANUAL = Path.of("..", "docs", "language.md");
    private static final Pattern EXAMPLE = Pattern.compile("```orthant\n([^`]*)```\n\n```csv\n([^`]*)```");

    @Test
    void eachExamplePrintsWhatItShows() throws IOException {
        String manual = Files.readString(MANUAL);
        List<Case> examples = EXAMPLE.matcher(manual)
                .results()
                .map(found -> new Case("language.md", found.group(1), "result", found.group(2)))
                .toList();
        assertThat(examples).isNotEmpty().hasSize(manual.split("```csv", -1).length - 1);
        examples.forEach(example -> example.assertHolds(Engine.memory()));
    }

    @Test
    void everyFunctionIsThere() throws IOException {
        assertThat(Files.readString(MANUAL).split("\\W+", -1)).containsAll(Functions.names());
    }
}
