package dev.orthant.conformance.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageManualTest {
    private static final Path MANUAL = Path.of("..", "docs", "language.md");
    private static final Path FUNCTIONS = MANUAL.resolveSibling("functions.md");
    private static final Pattern EXAMPLE = Pattern.compile("```orthant\n((?:[^`]|`(?!``))*+)```\n\n```csv\n([^`]*)```");

    @ParameterizedTest
    @ValueSource(strings = {"language.md", "functions.md"})
    void eachExamplePrintsWhatItShows(String page) throws IOException {
        String manual = Files.readString(MANUAL.resolveSibling(page));
        List<WorkedCase> examples = EXAMPLE.matcher(manual)
                .results()
                .map(found -> new WorkedCase(page, found.group(1), "result", found.group(2)))
                .toList();
        assertThat(examples).isNotEmpty().hasSize(manual.split("```csv", -1).length - 1);
        examples.forEach(example -> example.assertHolds(Engine.memory()));
    }

    @Test
    void theTableOfFunctionsIsThatOfTheDefinitions() throws IOException {
        String table = Stream.of(Scalar.values())
                .filter(function -> !function.isOperator())
                .map(function -> "| `%s(%s)` | %s |\n"
                        .formatted(
                                function.spelling(),
                                function.definition().parameters(),
                                function.definition().help()))
                .collect(Collectors.joining("", "| Function | Gives |\n| --- | --- |\n", "\n"));
        assertManualHas(table);
    }

    @Test
    void theTableOfAggregatesIsThatOfTheDefinitions() throws IOException {

        String table = Stream.of(BuiltInAggregate.values())
                .map(function -> "| `%s(%s)` | %s |\n"
                        .formatted(
                                function.spelling(),
                                (function.isDistinct() ? "distinct " : "") + function.parameters(),
                                function.help()))
                .collect(Collectors.joining("", "| Aggregate | Gives |\n| --- | --- |\n", "\n"));
        assertManualHas(table);
    }

    private static void assertManualHas(String table) throws IOException {
        assertThat(Files.readString(FUNCTIONS))
                .withFailMessage("docs/functions.md should have this table:%n%n%s", table)
                .contains(table);
    }

    @Test
    void everyFunctionIsThere() throws IOException {
        List<String> words = List.of((Files.readString(MANUAL) + Files.readString(FUNCTIONS)).split("\\W+", -1));
        assertThat(Functions.names())
                .isNotEmpty()
                .filteredOn(name -> !words.contains(name))
                .isEmpty();
    }
}
