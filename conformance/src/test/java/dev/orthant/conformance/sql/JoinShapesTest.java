package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Query;
import dev.orthant.sqlgen.Jdbc;
import dev.orthant.sqlgen.JdbcEngine;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Dialect;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The shapes that keep a database from comparing each row with every other. Their answers alone would not tell. */
class JoinShapesTest {
    private static final String FACTS =
            "let f = values (k, g, v) [(1, 1, 5), (2, 1, 7), (null, 2, null)] dimensions (k, g);";

    private static String sql(String script, Dialect dialect) {
        return Sql.of(Scripts.query(FACTS + script), dialect);
    }

    @Test
    void aFullJoinOfLikeCubesIsGroupedWhereThereIsNoGoodFullJoin() {
        String script = "f | full join (f | where v > 5 | select { w = v })";
        assertThat(sql(script, Dialect.SQLITE))
                .containsSubsequence("UNION ALL", "GROUP BY")
                .doesNotContain("JOIN");
        assertThat(sql(script, Dialect.DUCKDB)).contains("FULL JOIN");
    }

    @Test
    void aFullJoinWithATotalReadsEachSideOnce() {
        String total = " | full join (f | merge k to all, g to all { w = sum(v) })";
        assertThat(sql("f" + total, Dialect.POSTGRES)).contains("UNION ALL").doesNotContain("JOIN");

        String withTotals = "f | by rollup(k, g) { v = sum(v) }" + total;
        assertThat(sql(withTotals, Dialect.POSTGRES)).containsOnlyOnce("JOIN").contains("FULL JOIN");
        Query query = Scripts.query(FACTS + withTotals);
        assertThat(Retries.during(
                        () -> assertThat(query.run(Server.POSTGRES.engine())).isEqualTo(query.run())))
                .isEmpty();
    }

    @Test
    void mariaDbSortsForTheExtremeOfAWindow() {
        assertThat(sql("f | by g { n = count(where v == max(v)) }", Dialect.MARIADB))
                .contains("FIRST_VALUE(")
                .doesNotContain("MAX(");
    }

    @Test
    void rowsAreJoinedOnTheExtremeThatAllAggregatesTest() {
        assertThat(sql("f | by g { n = count(where v == max(v)) }", Dialect.DUCKDB))
                .containsPattern("\"v\" IS NOT DISTINCT FROM \\S+\"max_v\"");
    }

    @Test
    @EnabledIfSystemProperty(named = "orthant.allEngines", matches = "true")
    void mariaDbStoresTheInnerSideUnlessItHasAnIndex() throws SQLException {
        try (Connection connection = Server.MARIADB.connect()) {
            Server.execute(
                    connection,
                    "CREATE TABLE facts (k INTEGER NOT NULL, name TEXT)",
                    "CREATE TABLE bare (k INTEGER NOT NULL, w INTEGER)",
                    "CREATE TABLE keyed (k INTEGER PRIMARY KEY, w INTEGER)",
                    "CREATE TABLE named (name VARCHAR(255) PRIMARY KEY, w INTEGER)",
                    "INSERT INTO facts VALUES (1, 'a'), (2, 'A'), (3, 'a '), (4, NULL)",
                    "INSERT INTO named VALUES ('a', 9)");
            JdbcEngine engine = Jdbc.engine(connection);
            String join = "table \"facts\" | left associate (table \"%s\" dimensions (%s)) | by k { w = max(w) }";
            String stored = "LIMIT 18446744073709551615";
            assertThat(engine.explain(Scripts.query(join.formatted("bare", "k"), engine)))
                    .contains(stored);
            assertThat(engine.explain(Scripts.query(join.formatted("keyed", "k"), engine)))
                    .doesNotContain(stored);

            Query byText = Scripts.query(join.formatted("named", "name"), engine);
            assertThat(engine.explain(byText)).containsSubsequence("SHA2(", stored, "JOIN", "`name_digest`");
            assertThat(Scripts.cells(byText.run(engine))).containsExactly("1,9", "2,null", "3,null", "4,null");
        }
    }
}
