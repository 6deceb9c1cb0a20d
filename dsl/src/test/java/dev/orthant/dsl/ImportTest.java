package dev.orthant.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
    private final Map<String, String> scripts = new HashMap<>();
    private final List<String> loaded = new ArrayList<>();

    private final Host host = SampleScripts.HOST
            .withImports(name -> Script.parse(
                    name, scripts.get(Path.of(name).normalize().toString().replace('\\', '/'))))
            .withFiles(this::load)
            .withTables(this::load)
            .withSink(result -> loaded.add("saved"));

    private Query load(Loader.Request request) {
        loaded.add(request.name());
        return SampleScripts.KINDS.query();
    }

    private String answer(String script) {
        return SampleScripts.answer(script, host);
    }

    private OrthantException error(String script) {
        return error(script, host);
    }

    private static OrthantException error(String script, Host host) {
        return catchThrowableOfType(
                OrthantException.class, () -> Script.parse("main", script).run(host));
    }

    @Test
    void everyKindOfDefinitionIsKnownAfterwards() {
        scripts.put("a", """
                let few = mine | where units >= $least;
                materialize sums = few | by product { units = sum(units) };
                hierarchy kind (product -> category) from kinds;
                model m { let t = few; measure n = count(t) }
                """);
        assertThat(answer("let mine = sales; import 'a'; sums | by kind.category { u = sum(units) }; m | by { n }"))
                .isEqualTo("grocery 2, hygiene 8; 3");
    }

    @Test
    void aHostMustAllowIt() {
        assertThat(error("import 'a'", SampleScripts.HOST))
                .hasMessageStartingWith("main:1:1: `import` is not allowed here");
    }

    @Test
    void pathsAreRelativeToTheScriptThatHasThem() {
        scripts.put("lib/a", """
                import "deep/b"; import "../c";
                let x = load "x.csv"; let x = load "/x.csv"; let x = load "~/x.csv"; let x = load "-";
                let x = load 'C:\\\\x.csv'; let x = load "s3://b/x.csv"; let x = table "t"; let x = load $name
                """);
        scripts.put("lib/deep/b", "let y = load '../y.csv'");
        scripts.put("c", "let z = load 'z.csv'");
        answer("import 'lib/a'; load 'own.csv'");
        assertThat(loaded)
                .containsExactly(
                        "lib/deep/../y.csv",
                        "lib/../z.csv",
                        "lib/x.csv",
                        "/x.csv",
                        "~/x.csv",
                        "-",
                        "C:\\x.csv",
                        "s3://b/x.csv",
                        "t",
                        "lib/soap",
                        "own.csv");
    }

    @Test
    void anErrorPointsIntoTheScriptAndSaysWhereItWasImported() {
        scripts.put("a", "\nimport 'b'");
        scripts.put("b", "let x = sales | where unit > 1");
        assertThat(error("import 'a'")).hasMessage("""
                b:1:23: There is no column `unit`. Did you mean `units`? This script is imported at a:2:1, and that one at main:1:1.
                    let x = sales | where unit > 1
                                          ^^^^""");
        scripts.put("b", "let x = sales | wher;\nlet y = ");
        assertThat(error("import 'a'").diagnostics())
                .hasSize(2)
                .allMatch(each -> each.toString().contains("imported at a:2:1, and that one at main:1:1."));
        scripts.put("b", "let x = sales | destroy product");
        assertThat(error("import 'b'; x"))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("b:1:17")
                .hasMessageContaining("imported at main:1:1.");
        assertThat(error("import 'b'; y")).hasMessageNotContaining("imported");
    }

    @Test
    void soDoesAWarningUnlessThatScriptAcceptsIt() {
        List<Diagnostic> heard = new ArrayList<>();
        scripts.put(
                "a",
                "let x = sales | where units == null;\nlet y = sales | where price == null # allow: never-matches");
        SampleScripts.answer("import 'a'; x; y", host.withWarnings(heard::add));
        assertThat(heard).singleElement().asString().startsWith("a:1:").contains("imported at script:1:1.");
    }

    @Test
    void anImportedScriptShowsAndSavesNothing() {
        for (String statement : List.of("sales", "sales | save 'x.csv'", "| limit 1")) {
            scripts.put("a", "let x = sales;\n" + statement);
            assertThat(error("import 'a'")).hasMessageStartingWith("a:2:1: An imported script only defines names");
        }
        assertThat(loaded).isEmpty();
    }

    @Test
    void aCircleIsNamedHoweverItsPathsAreSpelt() {
        scripts.put("a", "import 'lib/b'");
        scripts.put("lib/b", "import './../a'");
        assertThat(error("import 'a'"))
                .hasMessageContaining("circle: \"a\" imports \"lib/b\", which imports \"lib/./../a\".");
        scripts.put("main", "import './main'; sales");
        assertThat(error(scripts.get("main"))).hasMessageContaining("imports itself");
    }

    @Test
    void aScriptThatManyImportRunsOnce() {
        scripts.put("0", "let base = load 'x.csv'");
        for (int level = 1; level <= 40; level++) {
            scripts.put("" + level, "import '%d'; import './%d'".formatted(level - 1, level - 1));
        }
        assertThat(answer("import '40'; base | by { count() }")).isEqualTo("2");
        assertThat(loaded).hasSize(1);
    }

    @Test
    void itRunsAgainWhereThatCouldMatter() {
        scripts.put("count", "let n = sales | by { count() }");
        assertThat(answer("import 'count'; n; let sales = kinds; import 'count'; n; let n = sales; import 'count'; n"))
                .isEqualTo("4; 2; 2");
        scripts.put("2023/a", "let x = load 'x.csv'");
        scripts.put("2024/a", "let x = load 'x.csv'");
        SampleScripts.answer(
                "import '2023/a'; import '2024/a'", host.withImports(name -> Script.parse(scripts.get(name))));
        assertThat(loaded).containsExactly("2023/x.csv", "2024/x.csv");
    }

    @Test
    void anImportThatLoadsASavedFileWaitsForIt() {
        scripts.put("lib/a", "model m { let t = load '../x.csv' }");
        answer("sales | save 'x.csv'; import 'lib/a'");
        assertThat(loaded).containsExactly("saved", "lib/../x.csv");
    }

    @Test
    void depthNumberAndSizeHaveLimits() {
        assertThat(error("import 'a'", host.withImports(name -> Script.parse(name, "import 'deeper/a'"))))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("more than 50 deep");
        scripts.put("empty", "");
        assertThat(error("import 'empty';".repeat(10_001))).hasMessageContaining("more than 10,000 imports");
        scripts.put("long", "let sales = kinds #" + "-".repeat(100_000));
        assertThat(error("import 'long';".repeat(50))).hasMessageContaining("more than 5,000,000 characters");
    }

    @Test
    void noImportLeadsOutOfTheHostsFolder(@TempDir Path outside) throws IOException {
        Path folder = Files.createDirectories(outside.resolve("open/lib")).getParent();
        Files.writeString(outside.resolve("closed.orthant"), "let x = sales");
        Files.writeString(folder.resolve("inside.orthant"), "let x = sales");
        Files.createSymbolicLink(folder.resolve("link.orthant"), outside.resolve("closed.orthant"));
        Files.createSymbolicLink(folder.resolve("lib/again"), folder.resolve("lib"));
        Host guarded = host.withImports(Importer.from(folder)).withFiles(request -> {
            request.fileIn(folder);
            return load(request);
        });
        Path script = folder.resolve("lib/a.orthant");
        for (String statement : List.of("import ", "let y = load ")) {
            for (String path :
                    List.of("../../closed.orthant", "../link.orthant", outside + "/closed.orthant", "missing")) {
                Files.writeString(script, statement + Spelling.literal(path));
                assertThat(error("import 'lib/a.orthant'", guarded)).hasMessageContaining("There is no file");
            }
            Files.writeString(script, statement + "'../inside.orthant'");
            assertThat(error("import 'lib/a.orthant'", guarded)).isNull();
        }
        Files.writeString(script, "import 'again/a.orthant'");
        assertThat(error("import 'lib/a.orthant'", guarded)).hasMessageContaining("imports itself");
    }
}
