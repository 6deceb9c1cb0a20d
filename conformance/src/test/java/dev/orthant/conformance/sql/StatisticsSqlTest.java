package dev.orthant.conformance.sql;

import static dev.orthant.algebra.Aggregates.stddev;
import static dev.orthant.algebra.Aggregates.variance;
import static dev.orthant.algebra.Aggregates.variancePop;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Expression;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.PostgresDialect;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What becomes of the statistics in a user's dialect that spells one of them in its own way, or lacks it. */
class StatisticsSqlTest {
    private static final Column<Double> X = Columns.real("x");

    private static String sql(Expression<Double> statistic, Construct changed, @Nullable String spelling) {
        Cube facts = Cube.builder().members(X).add(1.0).add(2.0).build();
        return Sql.of(facts.query("facts").by().aggregate(statistic.as("result")), new PostgresDialect() {
            @Override
            public @Nullable String spelling(Construct construct) {
                return construct == changed ? spelling : super.spelling(construct);
            }
        });
    }

    @Test
    void aDialectsOwnSpellingIsUsed() {
        assertThat(sql(variance(X), Construct.VARIANCE, "VAR({0})")).contains("VAR(");
        assertThat(sql(stddev(X), Construct.STDDEV, "STDEV({0})")).contains("STDEV(");
    }

    @Test
    void anEmulatedVarianceThatOverflowsIsNull() {
        Cube facts = Cube.builder()
                .members(X)
                .add(1e200)
                .add(-1e200)
                .add(1.0)
                .add(2.0)
                .build();
        Cube result = facts.query()
                .by()
                .aggregate(variance(X).as("sample"), variancePop(X).as("population"))
                .run(Server.SQLITE.engine());
        assertThat(result.cells().get(0).values()).containsExactly(null, null);
    }

    @Test
    void aLackingDeviationIsTheRootOfTheVariance() {
        assertThat(sql(stddev(X), Construct.STDDEV, null)).contains("SQRT(", "VAR_SAMP(");
    }

    @Test
    void onlyADialectWithTheStandardVarianceGetsItsRelatives() {
        assertThat(sql(variancePop(X), Construct.MODE, null)).contains("VAR_POP(");
        assertThat(sql(variancePop(X), Construct.VARIANCE, "VAR({0})"))
                .contains("AVG(")
                .doesNotContain("VAR");
        assertThat(sql(variancePop(X), Construct.VARIANCE, null))
                .contains("AVG(")
                .doesNotContain("VAR");
    }
}
