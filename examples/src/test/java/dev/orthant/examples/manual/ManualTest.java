package dev.orthant.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the fenced blocks of the README and of every page under docs. A page has a folder of its own, which holds the
 * files of {@code examples/data} and a copy of {@code examples}. What follows the fence says what a block is:
 *
 * <dl>
 *   <dt>{@code orthant}
 *   <dd>A script, which the command runs. The next block may be its result: {@code output} for the table, {@code csv},
 *       {@code tsv}, {@code json}, {@code markdown} or {@code html} for that format, {@code error} for an error, or {@code warning}
 *       for its warnings. No other script may warn.
 *   <dt>{@code console}
 *   <dd>Lines that start with {@code $ ./orthant}, each followed by what it prints. Quotes work as in a shell.
 *   <dt>{@code java}
 *   <dd>Statements, which are compiled and run after the page's scripts. The next block may be their {@code output}.
 *       They see the variables of earlier blocks, and the imports in {@link Program} besides their own.
 *   <dt>{@code java twin}
 *   <dd>Statements that must print the result shown for the last script.
 *   <dt>{@code java norun}
 *   <dd>Statements that are only compiled, since they need a server.
 *   <dt>{@code csv file=orders.csv}, in any language
 *   <dd>A file, which is written to the folder.
 *   <dt>{@code text}, {@code sh}, {@code sql}, {@code xml}
 *   <dd>Only shown.
 * </dl>
 *
 * <p>Any other block fails the test. A block in an HTML comment counts too, which hides a preamble from the reader. In
 * a result, {@code ...} stands for any text. {@code -Dpage=java.md} runs one page.
 */
class ManualTest {
    private static final Path ROOT = Path.of("..");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(System.getProperty("page", ".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyExampleDoesWhatItsPageShows(Path page, @TempDir Path folder) throws IOException, InterruptedException {
        furnish(folder);
        String errors = String.join("\n", ManualPage.errors(Files.readString(page), folder));
        assertThat(errors).withFailMessage("%s:%n%s", page, errors).isEmpty();
    }

    @Test
    void theTwinOfTheFirstCommandPrintsTheSame(@TempDir Path folder) throws IOException, InterruptedException {
        furnish(folder);
        Block first = Block.parse(Files.readString(ROOT.resolve("README.md"))).get(0);
        String printed = first.text().substring(first.text().indexOf('\n') + 1);
        String page =
                "```java\ndev.orthant.examples.BirdStrikes.main(new String[0]);\n```\n```output\n" + printed + "```";
        assertThat(ManualPage.errors(page, folder)).isEmpty();
    }

    private static void furnish(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(""), 2)) {
            for (Path file : files.filter(file -> file.toString().matches(".*\\.(csv|orthant)"))
                    .toList()) {
                Path copy = folder.resolve("examples").resolve(file);
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
                if (file.startsWith("data")) {
                    Files.copy(file, folder.resolve(file.getFileName()));
                }
            }
        }
    }
}
