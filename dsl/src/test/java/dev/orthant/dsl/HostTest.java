package dev.orthant.dsl;

import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.dsl.SampleScripts.HOST;
import static dev.orthant.dsl.SampleScripts.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.AggregateFunction;
import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.ScalarFunction;
import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HostTest {
    private final AtomicInteger calls = new AtomicInteger();

    private final Host counting = HOST.withFunction(ScalarFunction.of(integer("spy"), integer("n"), number -> {
        calls.incrementAndGet();
        return number;
    }));

    private static final class Product extends AggregateFunction<Long, Long> {
        Product() {
            super(AggregateKind.DISTRIBUTIVE, integer("product"), integer("factor"));
        }

        @Override
        protected Long start() {
            return 1L;
        }

        @Override
        protected Long add(Long handle, Cell arguments) {
            return handle * arguments.require(integer("factor"));
        }

        @Override
        protected Long combine(Long handle, Long other) {
            return handle * other;
        }

        @Override
        protected Long finish(Long handle) {
            return handle;
        }
    }

    @Test
    void aParameterIsAValueAndNeverScript() {
        String sly = "soap\" or true or product == \"";
        assertThat(answer("sales | where product == $name | by { n = count() }", HOST.withParameter("name", sly)))
                .isEqualTo("0");
        assertThat(answer("values (a) [($name)]", HOST.withParameter("name", null)))
                .isEqualTo("1 null");
    }

    @Test
    void aParameterOnACommandLineIsALiteralOrElseText() {
        assertThat(Script.parameter("-12")).isEqualTo(-12L);
        assertThat(Script.parameter("1.50")).isEqualTo(new BigDecimal("1.50"));
        assertThat(Script.parameter("@1995-01-31")).isEqualTo(LocalDate.of(1995, 1, 31));
        assertThat(Script.parameter("'007'")).isEqualTo("007");
        assertThat(Script.parameter("true")).isEqualTo(true);
        assertThat(Script.parameter("null")).isNull();
        for (String text :
                List.of("", "-", "soap", "1 + 1", "1 # one", " 1", "-true", "$x", "'a' 'b'", "@home", "1995-01-31")) {
            assertThat(Script.parameter(text)).isEqualTo(text);
        }
    }

    @Test
    void scriptsCallTheFunctionsAndHierarchiesOfTheHost() {
        Host host = HOST.withFunction(new Product())
                .withFunction(ScalarFunction.of(text("upper"), text("word"), word -> word + "!"))
                .withHierarchy(Hierarchy.of("use", text("product")).then(text("room"), Map.of("soap", "bath")));
        assertThat(answer("sales | by rollup(upper(product)) { p = product(units where units > 1) }", host))
                .isEqualTo("soap! 15, tea! 2, ALL 30");
        assertThat(answer("sales | by use.room { n = count() }", host)).isEqualTo("bath 2, null 2");
    }

    @Test
    void aBuiltInThatCameAfterTheFirstReleaseTakesNoCallFromTheHost() {
        Host host = HOST.withFunction(ScalarFunction.of(integer("Log10"), integer("n"), number -> 42L))
                .withFunction(ScalarFunction.of(integer("ABS"), integer("n"), number -> 42L));
        for (String call : List.of("log10(100)", "LOG10(100)", "Log10(100)", "ABS(-7)")) {
            assertThat(answer("sales | by { n = max(" + call + ") }", host)).isEqualTo("42");
        }
        assertThat(answer("sales | by { n = max(abs(-7)) }", host)).isEqualTo("7");
    }

    @Test
    void aLoaderGetsWhatTheScriptWrote() {
        List<Loader.Request> requests = new ArrayList<>();
        Loader loader = request -> {
            requests.add(request);
            assertThat(request.options()).doesNotContainNull();
            return SampleScripts.cube("values (zip, price) [('1', cast(1 as decimal(9, 2)))] dimensions (zip)")
                    .query();
        };
        answer(
                "materialize a = load $name (zip text, price decimal(9, 2)) with (skip = 2, nulls = '-', nulls = '?')"
                        + " dimensions (zip); table 's.t'",
                HOST.withFiles(loader).withTables(loader));
        assertThat(requests)
                .containsExactly(
                        new Loader.Request(
                                "soap",
                                Map.of("zip", Type.TEXT, "price", Type.decimal(9, 2)),
                                List.of(Map.entry("skip", 2L), Map.entry("nulls", "-"), Map.entry("nulls", "?")),
                                Optional.of(List.of("zip"))),
                        new Loader.Request("s.t", Map.of(), List.of(), Optional.empty()));
    }

    @Test
    void aLoaderThatPassesOverADeclarationIsFoundOut() {
        List<String> log = new ArrayList<>();
        Host host = HOST.withFiles(request -> {
            log.add(request.toString());
            return SampleScripts.SALES.query();
        });
        assertThatThrownBy(() -> answer("load 'f' dimensions (product)", host))
                .hasMessageContaining("did not apply the dimensions");
        assertThatThrownBy(() -> answer("load 'f' (units text)", host))
                .hasMessageContaining("did not apply the type of `units`");
        assertThatThrownBy(() -> answer("load 'f' with (skip = 1)", host))
                .hasMessageContaining("did not apply the option `skip`");
        assertThat(answer("load 'f' (UNITS integer) dimensions (Product, date) | by { n = count() }", host))
                .isEqualTo("4");
        assertThat(log).hasSize(4);
    }

    @Test
    void aRequestHandsAReaderAllThatWasDeclared() {
        List<String> readers = new ArrayList<>();
        Host host = HOST.withFiles(request -> {
            readers.add(request.applyTo(
                    request.name(),
                    (reader, name, type) -> reader + " " + name + ":" + type,
                    (reader, name, value) -> reader + " " + name + "=" + value,
                    (reader, names) -> reader + " " + names));
            return SampleScripts.KINDS.query();
        });
        answer("load 'f' (category text) with (nulls = '-', nulls = '?') dimensions (product); load 'g'", host);
        assertThat(readers).containsExactly("f category:text nulls=- nulls=? [product]", "g");
    }

    @Test
    void theErrorOfALoaderGetsItsPlace() {
        Host host = HOST.withFiles(request -> {
            throw new DataException(request.dimensions().isEmpty() ? "It is gone." : "There is no column `b`.");
        });
        assertThatThrownBy(() -> answer("load 'f'", host)).hasMessageStartingWith("script:1:6: It is gone.");
        assertThatThrownBy(() -> answer("load 'f' dimensions (a, b)", host)).hasMessageStartingWith("script:1:25: ");
    }

    @Test
    void aLoadersErrorPointsAtItsSubjectWhateverItSays() {
        Diagnostic aboutB =
                new Diagnostic("invalid-data", Diagnostic.Severity.ERROR, null, "Not `a`.", List.of(), "b", null);
        Host host = HOST.withFiles(request -> {
            throw new DataException(List.of(aboutB), null);
        });
        assertThatThrownBy(() -> answer("load 'f' dimensions (a, b)", host)).hasMessageStartingWith("script:1:25: ");
    }

    @Test
    void aLoadersLimitPointsAtTheNameThatItsFirstSentenceQuotes() {
        Host host = HOST.withFiles(request -> {
            throw new LimitException("`b` has too many values. Try `a`.");
        });
        assertThatThrownBy(() -> answer("load 'f' dimensions (a, b)", host)).hasMessageStartingWith("script:1:25: ");
    }

    @Test
    void endingsAreHandedToTheHost() {
        List<Result> saved = new ArrayList<>();
        List<Result> shown = Script.parse("sales | pivot DATE | save 'a.html'; sales | sort units | limit 1 | chart")
                .run(HOST.withSink(saved::add));
        assertThat(saved).singleElement().satisfies(result -> {
            assertThat(result.output().file()).contains("a.html");
            assertThat(result.output().pivot()).containsExactly("date");
            assertThat(result.cube()).isEqualTo(SampleScripts.SALES);
        });
        assertThat(shown).singleElement().satisfies(result -> {
            assertThat(result.output().isChart()).isTrue();
            assertThat(result.cube())
                    .isEqualTo(Script.parse("sales | bottom 1 by units")
                            .run(HOST)
                            .get(0)
                            .cube());
        });
    }

    @Test
    void nothingRunsBeforeTheWholeScriptIsChecked() {
        List<Result> saved = new ArrayList<>();
        String script = "materialize m = sales | derive { s = spy(units) }; m | save 'a'; m | where nope";
        assertThatThrownBy(() -> answer(script, counting.withSink(saved::add))).hasMessageContaining("`nope`");
        assertThat(calls).hasValue(0);
        assertThat(saved).isEmpty();
    }

    @Test
    void theHostMayRefuseAnOutputBeforeAnythingRuns() {
        Host host = counting.withCheck(output -> {
            if (output.isChart()) {
                throw new QueryException("No charts.");
            }
        });
        assertThatThrownBy(() -> answer("sales | derive { s = spy(units) }; sales | chart", host))
                .hasMessageStartingWith("script:1:44: No charts.");
        assertThat(calls).hasValue(0);
    }

    @Test
    void checkAndLetRunNothingButMaterializeDoes() {
        Script.parse("materialize m = sales | derive { s = spy(units) }; m").check(counting);
        answer("let m = sales | derive { s = spy(units) }", counting);
        assertThat(calls).hasValue(0);
        answer("materialize m = sales | derive { s = spy(units) }", counting);
        assertThat(calls).hasValue(4);
    }

    @Test
    void aMaterializedCubeIsComputedOnce() {
        Session session = new Session(counting);
        session.run(Script.parse("materialize m = sales | by product { s = sum(spy(units)) }"));
        assertThat(calls.getAndSet(0)).isPositive();
        assertThat(SampleScripts.text(session.run(Script.parse("let n = m | by { s = sum(s) }; n"))))
                .isEqualTo("11");
        assertThat(SampleScripts.text(session.run(Script.parse("m | limit 1")))).isEqualTo("soap 8");
        assertThat(calls).hasValue(0);
    }

    @Test
    void aQueryThatTwoStatementsUseIsComputedOnce() {
        String let = "let m = sales | by product { s = sum(spy(units)) };";
        answer(let + "m", counting);
        int once = calls.getAndSet(0);
        assertThat(answer(let + "m | sort s; m | by { s = sum(s) }", counting)).isEqualTo("tea 3, soap 8; 11");
        assertThat(calls).hasValue(once);
    }

    @Test
    void drillSeesThroughMaterialize() {
        assertThat(answer("materialize m = sales | by product { n = sum(units) }; m | top 1 by n | drill year(date)"))
                .isEqualTo("soap 1995 3, soap 1996 5");
    }

    @Test
    void aScriptLoadsWhatItHasSaved() {
        Map<String, Cube> files = new HashMap<>(Map.of("a", SampleScripts.SALES));
        Host host = HOST.withFiles(request -> files.get(request.name()).query())
                .withSink(result -> files.put(result.output().file().orElseThrow(), result.cube()));
        assertThat(answer("load 'a' | by { n = count() } | save 'a'; load 'a' | derive { m = n + 1 }", host))
                .isEqualTo("4 5");
    }

    @Test
    void oneScriptServesManyThreads() {
        Script script = Script.parse("sales | by { n = sum(units) + $more }");
        assertThat(IntStream.range(0, 50).parallel())
                .allSatisfy(more -> assertThat(SampleScripts.text(script.run(HOST.withParameter("more", more))))
                        .isEqualTo(String.valueOf(11 + more)));
    }
}
