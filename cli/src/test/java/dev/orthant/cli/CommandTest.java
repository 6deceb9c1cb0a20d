package dev.orthant.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
    private static final String SALES = "shop,year,units\nnorth,1994,1\nnorth,1995,2\nsüd,1995,4\n";
    private static final String TOTALS = "load 'sales.csv' | by rollup(shop) { units = sum(units) }";
    private static final String PRINTED = "shop,units\nnorth,3\nsüd,4\nALL,7\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeSales() throws IOException {
        Files.writeString(folder.resolve("sales.csv"), SALES);
    }

    private Run csv(String script) {
        return Run.in(folder, "run", "-e", script, "--format", "csv");
    }

    @Test
    void aTildeIsTheHomeFolder() {
        Path base = Path.of("base");
        assertThat(DataFiles.resolve(base, "~/a.csv")).isEqualTo(Path.of(System.getProperty("user.home"), "a.csv"));
        assertThat(DataFiles.resolve(base, "~a.csv")).isEqualTo(base.resolve("~a.csv"));
    }

    @Test
    void aScriptFileFindsItsDataBesideIt() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("a b"));
        Files.writeString(inner.resolve("q.orthant"), TOTALS.replace("sales", "../sales"));
        assertThat(Run.in(folder, "run", "a b/q.orthant", "--format=csv")).isEqualTo(Run.printed(PRINTED));
    }

    @Test
    void aScriptFileIsUnicode() throws IOException {
        Files.writeString(folder.resolve("wide"), "values (a) [('é')]", UTF_16);
        Files.writeString(folder.resolve("old"), "values (a)\n[('é')]", ISO_8859_1);
        assertThat(Run.in(folder, "run", "wide", "--format", "csv")).isEqualTo(Run.printed("row,a\n1,é\n"));
        assertThat(Run.in(folder, "run", "old"))
                .isEqualTo(new Run(
                        1, "", "orthant: Line 2 of the script \"old\" is not UTF-8. Save the file as UTF-8.\n"));
    }

    @Test
    void standardInputIsTheScriptOrItsData() {
        assertThat(Run.of(folder, TOTALS, Map.of(), "run", "-", "--format", "csv"))
                .isEqualTo(Run.printed(PRINTED));
        String twice = TOTALS.replace("sales.csv", "-") + "; load '-' | by { n = count() }";
        assertThat(Run.of(folder, SALES, Map.of(), "run", "-e", twice, "--format", "csv"))
                .isEqualTo(Run.printed(PRINTED + "\nn\n3\n"));
        assertThat(Run.of(folder, "load '-'", Map.of(), "run", "-").err())
                .contains("Standard input has been read already");
    }

    @Test
    void parametersAreValues() {
        Run run = Run.in(
                folder,
                "run",
                "--format",
                "csv",
                "-e",
                "values (a, b, c) [($a + 1, year($b), $c)]",
                "--param",
                "a=-3",
                "--param",
                "b=@1995-01-31",
                "--param",
                "c=x=\"y\" | ${z}");
        assertThat(run).isEqualTo(Run.printed("row,a,b,c\n1,-2,1995,\"x=\"\"y\"\" | ${z}\"\n"));
    }

    @Test
    void anErrorHasItsPlaceAndPrintsNoResult() {
        assertThat(csv(TOTALS + ";\nload 'sales.csv' | by shp {}")).isEqualTo(new Run(1, "", """
                script:2:23: There is no column `shp`. Did you mean `shop`?
                    load 'sales.csv' | by shp {}
                                          ^^^
                """));
        assertThat(csv(TOTALS + "; " + TOTALS + " | destroy shop"))
                .extracting(Run::status, Run::out)
                .containsExactly(1, "");
        assertThat(Run.in(folder, "run", "none.orthant"))
                .isEqualTo(new Run(1, "", "orthant: There is no script file \"none.orthant\".\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            rnu; There is no command `rnu`. Did you mean `run`?
            q.orthant; To run a script, write `orthant run FILE`.
            run; Give either a script's file, or -e
            run a -e b; Give either a script's file, or -e
            run a b; The argument `b` is one too many.
            run a --fromat csv; There is no option `--fromat`. Did you mean `--format`?
            run a --format xml; The formats are `table`, `csv`
            run a --format; --format
            run a --rows -1; --rows cannot be negative.
            run a --param year; --param takes name=value, not `year`.
            run a --engine oracle; There is no engine `oracle`.
            sql a; --dialect
            sql a --dialect oracle; `oracle`
            describe; DATA-FILE
            """)
    void aWrongCallHasStatusTwo(String call, String words) {
        Run run = Run.in(folder, call.split(" "));
        assertThat(run).extracting(Run::status, Run::out).containsExactly(2, "");
        assertThat(run.err()).startsWith("orthant: ").contains(words, "--help");
    }

    @Test
    void helpAndVersionAreResults() {
        assertThat(Run.in(folder, "--version").out()).matches("orthant \\d+\\.\\d+\\S*\n");
        assertThat(Run.in(folder, "--help").out()).contains("run", "explain", "sql", "describe", "shell");
        assertThat(Run.in(folder, "run", "--help").out()).contains("--param", "$NAME", "--format");
        assertThat(Run.in(folder)).extracting(Run::status, Run::out).containsExactly(2, "");
    }

    @Test
    void eachFormatIsReached() {
        Map<String, String> marks =
                Map.of("tsv", "north\t3", "json", "\"north\"", "markdown", "| north", "html", "<table");
        marks.forEach((format, mark) -> assertThat(
                        Run.in(folder, "run", "-e", TOTALS, "--format", format).out())
                .contains(mark));
        assertThat(Run.in(folder, "run", "-e", TOTALS + ";" + TOTALS, "--format", "html")
                        .out())
                .containsOnlyOnce("<html");
        assertThat(csv("load 'sales.csv' | by shop, year { n = sum(units) } | pivot year")
                        .out())
                .endsWith("north,1,2\nsüd,,4\n");
        assertThat(Run.in(folder, "run", "-e", TOTALS + " | chart").out()).contains("█");
    }

    @Test
    void aLongTableLeavesOutItsMiddleUnlessTold() {
        String script = "values (n) [(1000), (1100)] dimensions (n) | fill n";
        assertThat(Run.in(folder, "run", "-e", script).out())
                .contains("1000", "1100")
                .doesNotContain("1050");
        assertThat(Run.in(folder, "run", "-e", script, "--rows", "0").out()).contains("1050");
    }

    @Test
    void formulasAreKeptOnlyOnRequest() {
        String script = "values (a) [('=1+1')]";
        assertThat(csv(script).out()).doesNotContain(",=1+1");
        assertThat(Run.in(folder, "run", "-e", script, "--format", "csv", "--keep-formulas")
                        .out())
                .contains(",=1+1");
    }

    @Test
    void saveWritesAFileThatTheScriptCanLoad() {
        assertThat(csv(TOTALS + " | save 'out.csv'")).isEqualTo(Run.printed(""));
        assertThat(folder.resolve("out.csv")).content(UTF_8).isEqualTo(PRINTED);
        assertThat(csv("load 'sales.csv' | by { n = count() } | save 'sales.csv'; load 'sales.csv'"))
                .isEqualTo(Run.printed("row,n\n1,3\n"));
    }

    @Test
    void nothingIsSavedByAnErroryScriptOrByExplain() {
        assertThat(csv(TOTALS + " | save 'a.csv';" + TOTALS + " | save 'b.doc'").status())
                .isEqualTo(1);
        assertThat(Run.in(folder, "explain", "--analyze", "-e", TOTALS + " | save 'a.csv'")
                        .status())
                .isZero();
        assertThat(csv(TOTALS + " | save 'a.csv';" + TOTALS + " | save 'none/b.csv'")
                        .err())
                .contains("folder does not exist");
        assertThat(folder.resolve("a.csv")).doesNotExist();
    }

    @Test
    void loadAndDescribeTakeOptions() throws IOException {
        Files.writeString(folder.resolve("d.csv"), "day,zip\n01/02/2024,1\n");
        assertThat(csv("load 'd.csv' (zip decimal(3, 1)) with (dates = 'dmy') dimensions (day)"))
                .isEqualTo(Run.printed("day,zip\n2024-02-01,1.0\n"));
        assertThat(Run.in(folder, "describe", "d.csv", "--with", "dates=mdy").out())
                .contains("2024-01-02", "zip", "integer");
    }

    @Test
    void explainShowsTheRulesUnlessTheyAreOff() {
        String script = TOTALS + " | where shop == 'north'";
        Run optimized = Run.in(folder, "explain", "-e", script);
        assertThat(optimized.out()).contains("sales", "north");
        assertThat(Run.in(folder, "explain", "-e", script, "--no-optimize").out())
                .contains("north")
                .isNotEqualTo(optimized.out());
        assertThat(Run.in(folder, "explain", "-e", script, "--analyze").out()).contains(" ms");
    }

    @Test
    void aClosedPipeIsQuietButAFullDiskIsNot() {
        assertThat(failingWith("Broken pipe")).isEqualTo(Run.printed(""));
        assertThat(failingWith("No space left on device"))
                .isEqualTo(new Run(1, "", "orthant: The results could not be written: No space left on device.\n"));
    }

    private Run failingWith(String reason) {
        Writer out = new StringWriter() {
            @Override
            public void flush() {
                throw new UncheckedIOException(new IOException(reason));
            }
        };
        StringWriter err = new StringWriter();
        Console console =
                new Console(InputStream.nullInputStream(), out, new PrintWriter(err), folder, Map.of(), List.of(), 80);
        return new Run(Main.run(console, "run", "-e", TOTALS), "", err.toString());
    }

    @Test
    void aMissingParameterNamesTheOption() {
        assertThat(Run.in(folder, "run", "-e", "values (a) [($most)]").err())
                .contains("the parameter $most.")
                .endsWith("The command takes one as --param name=value.\n");
    }

    @Test
    void everySyntaxErrorIsPrinted() {
        assertThat(Run.in(folder, "run", "-e", "a | where x = 1;\nb | wher y")).isEqualTo(new Run(1, "", """
                script:1:13: Write `==` to compare: one `=` only gives a name.
                    a | where x = 1;
                                ^
                script:2:5: There is no step `wher`. Did you mean `where`?
                    b | wher y
                        ^^^^
                """));
    }

    @Test
    void eachRefusalOfATextColumnSaysWhyItIsText() throws IOException {
        Files.writeString(folder.resolve("f.csv"), "x,n\n" + "1,1\n".repeat(10) + "n/a?,2\n");
        for (String steps : new String[] {
            "where x",
            "where 1 < x",
            "by { s = sum(x) }",
            "derive { y = year(x) }",
            "by x {} | fill x",
            "by n {} | join (f | by x {}) on n == x",
            "by { x = max(x) } | union (f | by { x = max(n) })"
        }) {
            assertThat(csv("let f = load 'f.csv'; f | " + steps).err())
                    .as(steps)
                    .contains("`x` is text because");
        }
        assertThat(csv("load 'f.csv' | derive { x = 1 } | where x like 'a'").err())
                .contains("`x` is integer")
                .doesNotContain("because");
    }
}
