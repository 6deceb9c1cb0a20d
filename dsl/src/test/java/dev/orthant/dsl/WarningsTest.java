package dev.orthant.dsl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.QueryException;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest {
    static final String CUBES = """
            let orders = values (id, customer, freight, weight) [(1, "a", 10, 1), (2, "a", 40, 2)] dimensions (id);
            let lines = values (id, item, n) [(1, "x", 1), (1, "y", 2), (2, "x", 3)] dimensions (id, item);
            let payments = values (id, part, paid) [(1, 1, 1), (1, 2, 2), (2, 1, 4)] dimensions (id, part);
            let both = orders | join lines;
            let sales = values (product, day, x) [("tea", @2024-01-05, 1), ("tea", @2024-02-05, 2)];
            let products = values (product, category, price) [("tea", "food", 3)] dimensions (product);
            let sizes = values (category, size) [("food", 7)] dimensions (category);
            let budgets = values (month, budget) [(@2024-01-01, 9)] dimensions (month);
            hierarchy cost (product -> price) from products;
            hierarchy tags (product ->> tag -> theme) from values (product, tag, theme) [("tea", "hot", "heat")];
            hierarchy org (who ->* boss) from values (who, boss) [("b", "a")];
            let cells = values (m, who, x) [(1, "a", 1), (1, "b", 3), (2, "a", 6)] dimensions (m, who);
            let totals = cells | by m, rollup(who) { x = sum(x) };
            let monthly = cells
              | by m { total = sum(x), n = count(), people = count(distinct who), mean = avg(x), middle = median(x) };
            let events = values (ts, due) [(@2024-10-31T15:00:00, @2024-10-31)];
            """;

    private static final String NULL_TEST = "values (x) [(1)] | where x == null";

    private final List<Diagnostic> heard = new ArrayList<>();
    private final Host host = Host.create().withWarnings(heard::add);

    @TestFactory
    Stream<DynamicTest> eachQueryHasItsWarnings() throws IOException {
        Cube months = Cube.builder()
                .dimensions(Columns.text("month"))
                .members(Columns.integer("n"))
                .add(Month.APRIL, 1)
                .build();
        Session session = new Session(host.withCube("months", months)
                .withParameter("nothing", null)
                .withParameter("day", LocalDate.of(2024, 10, 31)));
        session.run(Script.parse(CUBES));
        try (InputStream file = requireNonNull(getClass().getResourceAsStream("warnings.txt"))) {
            return new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> DynamicTest.dynamicTest(line, () -> {
                        String[] halves = line.split(": ", 2);
                        heard.clear();
                        session.check(Script.parse(halves[1]));
                        assertThat(heard.stream().map(Diagnostic::code).collect(Collectors.joining(", ")))
                                .as("%s%n%s", line, heard)
                                .isEqualTo(halves[0].equals("quiet") ? "" : halves[0]);
                    }));
        }
    }

    @Test
    void aWarningPointsAtItsCallAndNamesTheColumns() {
        Result result = Script.parse(CUBES + "both | by { most = max(id), mean = avg(freight) }")
                .run(host)
                .get(0);
        assertThat(heard).isEqualTo(result.warnings()).isEqualTo(result.cube().warnings());
        assertThat(heard).singleElement().hasToString("""
                script:17:36: warning: `freight` is repeated along `item`, so `avg` counts each value once for every \
                copy. Aggregate it before the step that repeats it, or first keep each value once, as with \
                `by id { freight = max(freight) }`. [copied-value]
                    both | by { most = max(id), mean = avg(freight) }
                                                       ^^^^^^^^^^^^""");
    }

    @Test
    void aWarningNamesNoColumnThatBindingHasAdded() {
        Script.parse(CUBES + "cells | derive { a = avg(x at (m = 1)) }").check(host);
        assertThat(heard).singleElement().satisfies(warning -> {
            assertThat(warning.subject()).isNull();
            assertThat(warning.message()).startsWith("This value is repeated along `m`");
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            both | by { a = sum(case when n > 0 then freight end) }       ! `freight` is repeated along `item`
            lines | join payments | by { a = sum(n + paid) }              ! This adds up copies in `n`, `paid`, which
            monthly | by { a = sum(total / people) }                      ! This value is a ratio
            monthly | unpivot (n, mean) into k, v | by k { v = sum(v) }   ! `v` holds the values of `mean`, which
            """)
    void aWarningNamesWhatIsAtFault(String query, String start) {
        Script.parse(CUBES + query).check(host);
        assertThat(heard)
                .singleElement()
                .extracting(Diagnostic::message)
                .asString()
                .startsWith(start);
    }

    @ParameterizedTest
    @ValueSource(strings = {"never_matches", "never matches", "date-bound, never-match as meant", "double-count"})
    void aCommentThatMissesItsWarningGetsAHint(String codes) {
        Script.parse(NULL_TEST + " # allow: " + codes).check(host);
        assertThat(heard).singleElement().asString().contains("but the code of this warning is `never-matches`");
    }

    @Test
    void aCommentForAnotherWarningGetsNoHintAndOneForAnErrorDoes() {
        Script.parse(NULL_TEST + " # allow: date-bound, since it never matches").check(host);
        assertThat(heard.get(0).hints()).hasSize(1);
        assertThatExceptionOfType(QueryException.class)
                .isThrownBy(() -> Script.parse(CUBES + "both | by { a = sum(freight) } # allow: double-count")
                        .check(host))
                .withMessageContaining("`# allow` accepts only warnings");
    }

    private List<Integer> linesWarnedOf(String script) {
        heard.clear();
        Script.parse(script.replace("NULL_TEST", NULL_TEST)).run(host);
        return heard.stream().map(each -> requireNonNull(each.span()).line()).toList();
    }

    @Test
    void aCommentBelongsToTheStatementThatItIsInOrAboveOrThatEndsOnItsLine() {
        assertThat(linesWarnedOf("""
                # allow: never-matches
                NULL_TEST;
                NULL_TEST;
                NULL_TEST; # allow: date-bound, never-matches
                NULL_TEST;
                NULL_TEST #allow: never-matches; it is meant
                | sort x;
                NULL_TEST; # allow: date-bound, no-such-code
                NULL_TEST | derive { t = "\uD83D\uDE00 # allow: never-matches" };
                NULL_TEST # allow: never-matches""")).containsExactly(3, 5, 8, 9);
    }

    @Test
    void theWarningOfANameIsAcceptedWhereItIsDefinedOrByEachResultThatHasIt() {
        assertThat(linesWarnedOf("let a = NULL_TEST; # allow: never-matches\na; a"))
                .isEmpty();
        assertThat(linesWarnedOf("let a = NULL_TEST;\na # allow: never-matches"))
                .isEmpty();
        assertThat(linesWarnedOf("let a = NULL_TEST;\na; # allow: never-matches\na"))
                .containsExactly(1);
        assertThat(linesWarnedOf("let a = NULL_TEST; # allow: never-matches\na | where x != null"))
                .containsExactly(2);
    }

    @Test
    void aStrictHostRefusesBeforeAnythingIsSaved() {
        List<Result> saved = new ArrayList<>();
        Host strict = host.withStrict(true).withSink(saved::add);
        assertThatExceptionOfType(QueryException.class)
                .isThrownBy(() -> Script.parse("values (x) [(1)] | save 'a.csv';" + NULL_TEST + ";" + NULL_TEST)
                        .run(strict))
                .satisfies(error -> assertThat(error.diagnostics()).hasSize(2).allSatisfy(each -> {
                    assertThat(each.code()).isEqualTo("never-matches");
                    assertThat(each.severity()).isEqualTo(Diagnostic.Severity.ERROR);
                }));
        assertThat(saved).isEmpty();
        assertThat(Script.parse(NULL_TEST + " | sort x # allow: never-matches")
                        .run(strict)
                        .get(0)
                        .warnings())
                .isEmpty();
        assertThat(heard).isEmpty();
    }

    @Test
    void aSessionWarnsOfWhatIsTypedAndNotOfWhatItContinues() {
        Session session = new Session(host);
        Stream.of("let a = " + NULL_TEST, "a", NULL_TEST, "| sort x", "| where x > 0", NULL_TEST)
                .forEach(entry -> session.run(Script.parse(entry)));
        assertThat(heard).hasSize(3);
    }

    @Test
    void aPrintedScriptAcceptsWhatItsQueryDoes() {
        Output output = Script.parse(NULL_TEST).check(Host.create()).get(0);
        Cube cells = Script.parse("values (x) [(1)]").run(host).get(0).cube();
        Script.parse(output.query().allowing("never-matches").toScript())
                .check(host.withCube("values", cells).withStrict(true));
    }
}
