package dev.orthant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Query;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Importer;
import dev.orthant.dsl.Script;
import dev.orthant.dsl.Session;
import dev.orthant.io.DataFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelsTest {
    private static final String MODEL = """
            model shop {
              let lines = load "data/lines.csv" | where units >= $least;

              let items = values (item, `Shelf No`) [("tea", 1)] dimensions (item);
              let stock = values (item, held) [("tea", 7)];
              link lines -> items;
              link stock -> items;

              time date = lines.day;
              measure sold = sum(lines.units) with (label = "Units sold", format = "0.0");
              measure in_stock = sum(stock.held);
            };
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.createDirectories(folder.resolve("lib/data"));
        Files.writeString(folder.resolve("lib/data/lines.csv"), "item,day,units\ntea,2024-01-05,3\ntea,2024-02-05,1\n");
        Files.writeString(folder.resolve("lib/shop.orthant"), MODEL);
        Files.writeString(folder.resolve("report.orthant"), "import 'lib/shop.orthant'; shop | by item { sold }");
    }

    private Run run(String... arguments) {
        return Run.in(
                folder,
                Stream.concat(Stream.of(arguments), Stream.of("--param", "least=2"))
                        .toArray(String[]::new));
    }

    @Test
    void anImportedModelReadsTheFilesBesideIt() {
        assertThat(run("run", "report.orthant", "--format", "csv")).isEqualTo(Run.printed("item,sold\ntea,3\n"));
        assertThat(run("sql", "report.orthant", "--dialect", "postgres").out())
                .contains("FROM \"lines\"")
                .doesNotContain("lib");
        assertThat(run("explain", "report.orthant").out().lines().limit(5))
                .anyMatch(line -> line.contains("sold") && line.contains("lines"));
    }

    @Test
    void aQuestionAsAScriptNamesItsFilesFromTheImportingScript() {
        Host host = host(folder).withImports(Importer.from(folder));
        Query question =
                Importer.from(folder).open("report.orthant").check(host).get(0).query();
        assertThat(question.toScript()).contains("load \"lib/data/lines.csv\"");
        assertThat(Script.parse(question.toScript()).run(host(folder)).get(0).cube())
                .isEqualTo(question.run());
    }

    private static Host host(Path folder) {
        return Host.create()
                .withParameter("least", 1)
                .withFiles(request -> DataFile.of(request.fileIn(folder))
                        .named(request.name())
                        .query());
    }

    @Test
    void anErrorNamesTheImportedFileFromTheCurrentFolder() throws IOException {
        Files.writeString(folder.resolve("lib/a.orthant"), "import '../lib/b.orthant'");
        Files.writeString(folder.resolve("lib/b.orthant"), "let x = load 'data/gone.csv'");
        assertThat(run("run", "lib/a.orthant").err())
                .startsWith(Path.of("lib/b.orthant") + ":1:14: ")
                .contains("gone.csv", "imported at lib/a.orthant:1:1.");
        Files.writeString(folder.resolve("lib/b.orthant"), "import './a.orthant'");
        assertThat(run("run", "lib/a.orthant").err()).contains("circle");
        assertThat(run("run", "-e", "import 'gone.orthant'").err()).startsWith("script:1:8: There is no script file");
        assertThat(run("run", "-e", "import 'lib'").err()).contains("cannot be read");
    }

    @Test
    void describeShowsTheModelsOfAScript() throws IOException {
        Run described = run("describe", "lib/shop.orthant");
        assertThat(described.out()).contains("shop", "lines -> items", "sold", "Units sold", "0.0", "in_stock", "date");
        assertThat(run("describe", "report.orthant")).isEqualTo(described);
        Files.writeString(folder.resolve("plain.orthant"), "values (a) [(1)] | save 'a.csv'");
        assertThat(run("describe", "plain.orthant")).isEqualTo(Run.printed("plain.orthant defines no model.\n"));
        assertThat(folder.resolve("a.csv")).doesNotExist();
        assertThat(run("describe", "lib/data/lines.csv").status()).isEqualTo(2);
        assertThat(run("describe", "report.orthant", "--with", "skip=1").status())
                .isEqualTo(2);
    }

    @Test
    void theShellTakesAModelToItsBraceWhateverIsInIt() {
        String input = "model wrong {\n link a b;\n\n measure n = 1;\n}\n" + MODEL
                + "shop | by { sold }\n:cubes\n:describe shop\n";
        Run run = Run.of(folder.resolve("lib"), input, Map.of(), "shell", "--format", "csv", "--param", "least=1");
        assertThat(run.out()).startsWith("sold\n4\nshop, a model\n").contains("Units sold");
        assertThat(run.err()).startsWith("input:2:9: Expected `->`").hasLineCount(3);
    }

    @Test
    void tabOffersWhatTheModelHas() {
        Session session = new Session(host(folder.resolve("lib")));
        session.run(Script.parse(MODEL + "let recent = shop | where year(date) > 2023"));
        Function<String, List<String>> offered = typed -> ShellTest.offered(new Completion(session), typed);
        assertThat(offered.apply("sh")).containsExactly("shop");
        assertThat(offered.apply(":describe r")).containsExactly("recent");
        assertThat(offered.apply("recent | where units > 1 | ")).containsExactly("where", "by", "facts");
        assertThat(offered.apply("(shop | where units > 1) | facts ")).containsExactly("lines", "items", "stock");
        assertThat(offered.apply("shop | where dat")).contains("date");
        assertThat(offered.apply("shop | by rollup(items.")).containsExactly("items.item", "items.`Shelf No`");
        assertThat(offered.apply("shop | by items.`Sh")).containsExactly("items.`Shelf No`");
        assertThat(offered.apply("shop | by sol")).isEmpty();
        assertThat(offered.apply("x | join (shop | by item { n = ear")).containsExactly("earlier(");
        assertThat(offered.apply("shop | by item { n = earlier(sol")).containsExactly("sold");
        assertThat(offered.apply("shop | by item { n = sold ig")).containsExactly("ignoring");
        assertThat(offered.apply("shop | by item { n = sold via st")).containsExactly("stock");
        assertThat(offered.apply("shop | by item { sold } | de")).containsExactly("derive", "destroy");
        assertThat(offered.apply("shop | by item { sold } | derive { n = ear")).isEmpty();
        assertThat(offered.apply("shop | by item { sold } | top 1 by sold | drill lines.d"))
                .containsExactly("lines.day");
        assertThat(offered.apply("model m {\n let t = x;\n m")).containsExactly("measure");
        assertThat(offered.apply("model m {\n let t = x | where a; let u = sh")).containsExactly("shop");
        assertThat(offered.apply("model m { let first = x; link fi")).containsExactly("first");
        assertThat(offered.apply("model m { measure total = 1; measure b = to")).containsExactly("total", "to_date(");
    }
}
