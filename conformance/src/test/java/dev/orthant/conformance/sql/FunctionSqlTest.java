package dev.orthant.conformance.sql;

import static dev.orthant.algebra.Functions.log10;
import static dev.orthant.algebra.Functions.weekday;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.DuckDbDialect;
import dev.orthant.sqlgen.dialect.StandardDialect;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How a scalar function's standard SQL and a dialect's constructs meet. */
class FunctionSqlTest {
    private static final Column<LocalDate> DAY = Columns.date("day");
    private static final Query WEEKDAYS = Cube.builder()
            .members(DAY)
            .add(LocalDate.of(2024, 1, 1))
            .add(LocalDate.of(2024, 1, 2))
            .build()
            .query("days")
            .derive(weekday(DAY).as("result"));

    private static Dialect spellingWeekday(@Nullable String spelling) {
        return new DuckDbDialect() {
            @Override
            public @Nullable String spelling(Construct construct) {
                return construct == Construct.WEEKDAY ? spelling : super.spelling(construct);
            }
        };
    }

    @Test
    void aDialectOverridesTheDefinition() {
        assertThat(Sql.of(WEEKDAYS, Dialect.DUCKDB)).contains("EXTRACT(ISODOW FROM ");
        assertThat(Sql.of(WEEKDAYS, spellingWeekday("OWN_WEEKDAY({0})")))
                .contains("OWN_WEEKDAY(")
                .doesNotContain("ISODOW");
        assertThatThrownBy(() -> Sql.of(WEEKDAYS, spellingWeekday(null)))
                .hasMessageContaining("has no SQL for weekday");
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void log10IsExactAtEveryPowerOfTen(Server server) {
        Column<Long> exponent = Columns.integer("exponent");
        Column<Double> power = Columns.real("power");
        CubeBuilder powers = Cube.builder().dimensions(exponent).members(power);
        IntStream.rangeClosed(-307, 308).forEach(each -> powers.add(each, Double.parseDouble("1e" + each)));
        Query exact = powers.build().query("powers").where(log10(power).eq(exponent.cast(Type.DOUBLE)));
        assertThat(server.engine().explain(exact)).contains("LOG10(").doesNotContain("because");
        assertThat(Retries.during(
                        () -> assertThat(server.engine().run(exact).size()).isEqualTo(616)))
                .isEmpty();
    }

    /** The translator pairs them by name, so a new function must not take the name of an unrelated construct. */
    @Test
    void aConstructWithAFunctionsNameSpellsThatFunction() {
        List<String> constructs =
                Stream.of(Construct.values()).map(Construct::name).toList();
        // These two take any number of arguments, so their constructs are names and not templates.
        List<Scalar> paired = Stream.of(Scalar.values())
                .filter(function ->
                        constructs.contains(function.name()) && function != Scalar.LEAST && function != Scalar.GREATEST)
                .toList();
        assertThat(paired)
                .isNotEmpty()
                .allSatisfy(function -> assertThat(function.definition().sql())
                        .contains(new StandardDialect().spelling(Construct.valueOf(function.name()))));
    }
}
