package dev.orthant.sqlgen;

import static dev.orthant.algebra.Functions.month;
import static dev.orthant.algebra.Functions.monthStart;
import static dev.orthant.algebra.Functions.quarter;
import static dev.orthant.algebra.Functions.quarterStart;
import static dev.orthant.algebra.Functions.weekStart;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Functions.yearStart;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Query;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodRangesTest {
    private static final Column<LocalDate> DAY = Columns.column("happened");
    private static final LocalDate FIRST = LocalDate.of(2024, 1, 1);

    @ParameterizedTest
    @ValueSource(strings = {"DATE", "TIMESTAMP"})
    void aTestOfAPeriodLeavesTheColumnBareAndKeepsItsCells(String type) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:;DATABASE_TO_LOWER=TRUE");
                Statement statement = connection.createStatement()) {
            statement.execute(
                    "CREATE TABLE events AS SELECT CAST(DATEADD(HOUR, 17 * \"X\", TIMESTAMP '2023-12-20 00:00:00') AS "
                            + type + ") AS happened FROM SYSTEM_RANGE(0, 600) UNION ALL SELECT NULL");
            JdbcEngine engine = Jdbc.engine(connection);
            Query events = engine.table("events");
            Query copy = events.run(engine).query();
            List<Expression<Boolean>> ranges = new ArrayList<>(List.of(
                    year(DAY).eq(2024).and(month(DAY).eq(2)),
                    quarter(DAY).eq(4).and(year(DAY).eq(2023)),
                    monthStart(DAY).eq(FIRST).not()));
            for (Expression<LocalDate> start :
                    List.of(weekStart(DAY), monthStart(DAY), quarterStart(DAY), yearStart(DAY))) {
                ranges.addAll(
                        List.of(start.eq(FIRST), start.lt(FIRST), start.le(FIRST), start.gt(FIRST), start.ge(FIRST)));
            }
            // These are no ranges: the date starts no month, and no year has such a month.
            List<Expression<Boolean>> others = List.of(
                    monthStart(DAY).ge(FIRST.plusDays(1)),
                    year(DAY).eq(2023).and(month(DAY).eq(13)));
            for (Expression<Boolean> test :
                    Stream.concat(ranges.stream(), others.stream()).toList()) {
                Query kept = events.where(test).by(DAY).aggregate();
                assertThat(kept.run(engine))
                        .as("%s", test)
                        .isEqualTo(copy.where(test).by(DAY).aggregate().run());
                assertThat(Sql.of(kept, engine.dialect()).matches("(?s).*(TRUNC|EXTRACT|DATEADD).*"))
                        .as("%s", test)
                        .isEqualTo(others.contains(test));
            }
        }
    }
}
