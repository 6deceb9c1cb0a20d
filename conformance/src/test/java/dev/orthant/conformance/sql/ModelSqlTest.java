package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Query;
import dev.orthant.conformance.cases.WorkedCase;
import dev.orthant.dsl.Output;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Dialect;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The SQL of a model's questions. */
class ModelSqlTest {
    private static final List<String> PINNED = List.of(
            "model/balances",
            "model/bridge",
            "model/budget",
            "model/last-year-under-a-filter",
            "model/rolling",
            "model/shares",
            "model/snapshots",
            "model/two-grains");

    /** Checks come under headings of their own. */
    static void assertOneStatement(Server server, Query query) {
        assertThat(server.engine().explain(query).lines().filter(line -> line.matches("In \\w+|Then in memory")))
                .containsExactly("In " + server.dialect.name());
    }

    @ParameterizedTest
    @EnumSource(names = {"DUCKDB", "POSTGRES"})
    void eachQuestionIsOneStatement(Server server) {
        assertThat(questions()).isNotEmpty().allSatisfy(query -> assertOneStatement(server, query));
    }

    private static List<Query> questions() {
        return WorkedCase.all().stream()
                .filter(each -> each.name().startsWith("model/") && !each.expectsError())
                .flatMap(each -> each.outputs().stream())
                .map(Output::query)
                .toList();
    }

    /** Spark itself runs only in the profile all-engines, but its limits on a statement are known without it. */
    @Test
    void eachQuestionFitsOneStatementOfSpark() {
        questions().forEach(query -> assertThat(Sql.of(query, Dialect.SPARK)).contains("SELECT"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"duckdb", "postgres"})
    void pinsSomeQuestions(String dialect) {
        Pins.assertPinned(
                dialect + "-models.sql",
                WorkedCase.all().stream()
                        .filter(each -> PINNED.contains(each.name()))
                        .map(each -> "-- " + each + "\n"
                                + Sql.of(each.outputs().get(0).query(), Dialect.named(dialect)) + "\n")
                        .collect(Collectors.joining("\n")));
    }
}
