package dev.orthant.sqlgen;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.model.All.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.OrthantException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The public API on two embedded databases. The module {@code conformance} holds all databases to the reference. */
@ParameterizedClass
@ValueSource(strings = {"jdbc:h2:mem:;DATABASE_TO_LOWER=TRUE", "jdbc:sqlite::memory:"})
class JdbcEngineTest {
    private static final Column<String> SHOP = Columns.text("shop");
    private static final Column<String> CITY = Columns.text("city");
    private static final Column<Long> UNITS = Columns.integer("units");

    @Parameter
    String url;

    private Connection connection;
    private JdbcEngine engine;
    private Query sales;

    @BeforeEach
    void connect() throws SQLException {
        connection = DriverManager.getConnection(url);
        execute("CREATE TABLE sales (shop VARCHAR(20), units BIGINT)");
        execute("INSERT INTO sales VALUES ('north', 1), ('north', 2), ('it''s', 4), (NULL, 8), ('south', NULL)");
        engine = Jdbc.engine(connection);
        sales = engine.table("sales");
    }

    @AfterEach
    void close() throws SQLException {
        connection.close();
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private Query total(Query cells) {
        return cells.by().aggregate(sum(UNITS).as(UNITS));
    }

    @Test
    void findsTheDialectAndTheColumns() {
        assertThat(url).containsIgnoringCase(":" + engine.dialect().name() + ":");
        assertThat(sales.schema()).hasToString("(row integer) {shop text, units integer}");
    }

    @Test
    void tellsATotalFromANullKey() {
        assertThat(sales.by(rollup(SHOP)).aggregate(sum(UNITS).as(UNITS)).run(engine))
                .isEqualTo(Cube.builder()
                        .dimensions(SHOP)
                        .members(UNITS)
                        .add("it's", 4)
                        .add("north", 3)
                        .add("south", null)
                        .add(null, 8)
                        .add(ALL, 15)
                        .build());
    }

    @Test
    void readsTheTableAnewOnEachRun() throws SQLException {
        Query quoted = total(sales.where(SHOP.eq("it's")));
        assertThat(quoted.run(engine).at().get(UNITS)).contains(4L);
        execute("INSERT INTO sales VALUES ('it''s', 16)");
        assertThat(quoted.run(engine).at().get(UNITS)).contains(20L);
    }

    @Test
    void joinsATableWithACubeFromMemory() {
        Cube cities = Cube.builder()
                .dimensions(SHOP)
                .members(CITY)
                .add("north", "Oslo")
                .add("it's", "Oslo")
                .build();
        Cube totals = sales.associate(cities.query())
                .by(CITY)
                .aggregate(sum(UNITS).as(UNITS))
                .run(engine);
        assertThat(totals.stream().map(cell -> cell.values())).containsExactly(List.of("Oslo", 7L));
    }

    @Test
    void finishesAJavaFunctionInMemory() {
        Query query = total(sales)
                .derive(UNITS.map(Columns.text("bits"), Long::toBinaryString).as("bits"));
        assertThat(query.run(engine).at().get(Columns.text("bits"))).contains("1111");
        assertThat(engine.explain(query)).contains("SUM(", "in memory");
    }

    @Test
    void anOverflowIsAnErrorAndTheEngineGoesOn() throws SQLException {
        execute("INSERT INTO sales VALUES ('huge', " + Long.MAX_VALUE + ")");
        assertThatThrownBy(() -> total(sales).run(engine))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("overflow");
        assertThat(total(sales.where(SHOP.eq("north"))).run(engine).at().get(UNITS))
                .contains(3L);
    }

    @Test
    void aPrintedStatementRunsByItselfAndFlagsItsTotals() throws SQLException {
        Query query = sales.where(UNITS.gt(4)).by(rollup(SHOP)).aggregate(count().as("n"));
        List<List<String>> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(Sql.of(query, engine.dialect()))) {
            while (row.next()) {
                rows.add(Arrays.asList(row.getString("shop"), row.getString("n"), row.getString("shop_is_all")));
            }
        }
        assertThat(rows).containsExactlyInAnyOrder(Arrays.asList(null, "1", "0"), Arrays.asList(null, "1", "1"));
    }

    @Test
    void leavesTheCallersConnectionOpen() throws SQLException {
        engine.close();
        assertThat(connection.isClosed()).isFalse();
    }

    @Test
    void refusesAMissingTableAndATimeoutOfNothing() {
        assertThatThrownBy(() -> engine.table("sails"))
                .isInstanceOf(OrthantException.class)
                .hasMessageStartingWith("There is no table `sails`");
        assertThatThrownBy(() -> engine.withTimeout(Duration.ZERO)).isInstanceOf(IllegalArgumentException.class);
    }
}
