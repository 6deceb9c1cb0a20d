package dev.orthant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrintedWarningsTest {
    private static final String DOUBTFUL = "values (x) [(1)] | where x == null";

    @TempDir
    Path folder;

    private Run run(String script) {
        return Run.in(folder, "run", "--format", "csv", "-e", script);
    }

    @Test
    void aWarningGoesToStandardErrorAndTheResultIsPrinted() {
        assertThat(run(DOUBTFUL)).isEqualTo(new Run(0, "row,x\n", """
                script:1:26: warning: A comparison with null is never true, not even for a null. To test for null, \
                write `x is null` or `x is not null`. [never-matches]
                    values (x) [(1)] | where x == null
                                             ^^^^^^^^^
                    If it is meant, put the comment `# allow: never-matches` in the statement.
                """));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "explain", "sql --dialect=duckdb"})
    void eachCommandWarnsAndIsStrictOnRequest(String command) {
        String script = "-e=" + DOUBTFUL + (command.equals("run") ? " | save 'a.csv'" : "");
        Run strict = Run.in(folder, (command.replace(' ', '\n') + "\n--strict\n" + script).split("\n", -1));
        assertThat(strict.status()).isOne();
        assertThat(strict.out()).isEmpty();
        assertThat(strict.err()).contains("is null", "# allow: never-matches");
        assertThat(folder).isEmptyDirectory();
        Run lenient = Run.in(folder, (command.replace(' ', '\n') + "\n" + script).split("\n", -1));
        assertThat(lenient.status()).isZero();
        assertThat(lenient.err()).contains("warning");
    }

    private String onATerminal(String script) {
        StringWriter err = new StringWriter();
        Console console = new Console(
                InputStream.nullInputStream(),
                new StringWriter(),
                new PrintWriter(err),
                folder,
                Map.of(),
                List.of("out", "err"),
                80);
        assertThat(Main.run(console, "run", "-e", script)).isZero();
        return err.toString();
    }

    @Test
    void onlyATerminalIsToldHowToSortATop() {
        String cube = "values (x) [(1), (2)]";
        assertThat(onATerminal(cube + " | top 2 by x")).contains("`| sort`");
        assertThat(onATerminal(cube + " | top 2 by x | sort") + onATerminal(cube))
                .isEmpty();
        assertThat(Run.in(folder, "run", "-e", cube + " | top 2 by x").err()).isEmpty();
    }

    @Test
    void theShellTakesACommentOnTheLineAbove() {
        Run run = Run.of(folder, "# allow: never-matches\n" + DOUBTFUL + "\n" + DOUBTFUL + "\n", Map.of(), "shell");
        assertThat(run.status()).isZero();
        assertThat(run.err()).containsOnlyOnce("warning");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            9.5 . 15.8                      ! true
            $9 $10 $200                     ! true
            $9 $10 free                     ! true
            5% 10%                          ! true
            2024-01-01 2024-02-01 unknown   ! true
            1/2/99 12/1/98                  ! true
            9 300 - - -                     ! true
            9 300 n.a. n.a. n.a. n.a.       ! true
            ant ant ant 7                   ! false
            ant bee cat 7 8                 ! false
            ant bee 7                       ! false
            02134 10001 90210               ! false
            true false maybe                ! false
            A1 B22 C3                       ! false
            """)
    void orderingWarnsOfNumbersAndDatesThatAreText(String values, boolean warns) throws IOException {
        Files.writeString(folder.resolve("f.csv"), "k,v\na," + values.replace(" ", "\na,") + "\n");
        assertThat(run("load 'f.csv' | where v < 'm'").err().contains("[text-order]"))
                .isEqualTo(warns);
    }

    @ParameterizedTest
    @ValueSource(strings = {"120k", "120 kg", "\"(1,200\"", "<5", "5 or 6"})
    void aNumberWithAMarkIsNotToBeMadeNull(String marked) throws IOException {
        Files.writeString(folder.resolve("f.csv"), "k,v\na,9\nb,30\nc," + marked + "\n");
        assertThat(run("load 'f.csv' | by { m = max(v) }").err())
                .contains("take them out")
                .doesNotContain("nulls");
    }

    @Test
    void unpivotTakesAColumnWithoutValuesAmongNumbers() throws IOException {
        Files.writeString(folder.resolve("f.csv"), "'k','1960','1961',\n'x','1','',\n'y','2','',\n".replace('\'', '"'));
        assertThat(
                        run(
                                "load 'f.csv' dimensions (k) | where k == 'y' | unpivot (`1960` to `1961`) into year integer, n"))
                .isEqualTo(Run.printed("k,year,n\ny,1960,2\n"));
        assertThat(run("load 'f.csv' | unpivot (k, `1960`) into name, n").err()).contains("`k` is text");
    }

    @Test
    void aStrayValueIsFoundAmongManyRowsAndByEachWayToOrder() throws IOException {
        String rows = IntStream.range(0, 1000)
                .mapToObj(n -> n + "," + (n == 700 ? "?" : n))
                .collect(Collectors.joining("\n"));
        Files.writeString(folder.resolve("f.csv"), "k,v\n" + rows + "\n");
        assertThat(run("load 'f.csv' | save 'f.ocube'")).isEqualTo(Run.printed(""));
        for (String step : new String[] {
            "by { m = min(v) }",
            "top 1 by v",
            "sort v",
            "derive { r = rank(v) }",
            "where v < '5'",
            "by v as w {} | sort w"
        }) {
            assertThat(run("load 'f.csv' | " + step).err())
                    .as(step)
                    .containsOnlyOnce("[text-order]")
                    .contains("\"?\"");
            assertThat(run("load 'f.ocube' | " + step).err()).as(step).contains("[text-order]");
            assertThat(run("load 'f.csv' (v text) | " + step).err()).as(step).isEmpty();
        }
        assertThat(run("load 'f.csv' | by v { n = count() } | where v == '1' | top 1 by n")
                        .err())
                .isEmpty();
        assertThat(run("load 'f.csv' with (nulls = '?') | by { m = max(v) }")).isEqualTo(Run.printed("m\n999\n"));
    }
}
