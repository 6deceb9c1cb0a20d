package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Query;
import dev.orthant.sqlgen.Jdbc;
import dev.orthant.sqlgen.JdbcEngine;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Dialect;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What PostgreSQL reads to answer a model's question, by its plan and by its own counters. */
class ModelIndexesTest {
    private static final int ORDERS = 30_000;
    private static final String MODEL = """
            model shop {
              let orders = table "orders" dimensions (order_id);
              let lines = table "lines";
              let products = table "products" dimensions (product);
              let customers = table "customers" dimensions (customer);
              link lines -> orders;
              link lines -> products;
              link orders -> customers;
              time date = orders.ordered_on;
              measure revenue = sum(lines.amount);
              measure freight = sum(orders.freight);
            };
            shop |""";

    private static final Connection CONNECTION = Server.POSTGRES.connect();
    private static final JdbcEngine ENGINE = Jdbc.engine(CONNECTION);

    @BeforeAll
    static void fillTenYears() throws SQLException {
        Server.execute(
                CONNECTION,
                "CREATE TABLE customers (customer INTEGER PRIMARY KEY, segment TEXT)",
                "CREATE TABLE products (product INTEGER PRIMARY KEY, category TEXT)",
                "CREATE TABLE orders (order_id INTEGER PRIMARY KEY, customer INTEGER NOT NULL, ordered_on DATE NOT NULL, freight INTEGER)",
                "CREATE TABLE lines (order_id INTEGER NOT NULL, product INTEGER NOT NULL, amount INTEGER)",
                "INSERT INTO customers SELECT n, 's' || n % 3 FROM generate_series(0, 99) n",
                "INSERT INTO products SELECT n, 'c' || n % 4 FROM generate_series(0, 19) n",
                "INSERT INTO orders SELECT n, n % 100, DATE '2015-01-01' + n / 8, n % 9 FROM generate_series(1, "
                        + ORDERS + ") n",
                "INSERT INTO lines SELECT order_id, (order_id + n) % 20, n FROM orders, generate_series(1, 2) n",
                "CREATE INDEX orders_by_date ON orders (ordered_on)",
                "CREATE INDEX lines_by_order ON lines (order_id)",
                "ANALYZE customers, products, orders, lines");
        CONNECTION.setAutoCommit(false);
    }

    @AfterAll
    static void close() throws SQLException {
        CONNECTION.close();
    }

    static Stream<String> questionsAboutOneMonth() {
        return Stream.of(
                        "date between @2024-03-01 and @2024-03-31",
                        "date >= @2024-03-01 and date < @2024-04-01",
                        "month_start(date) == @2024-03-01",
                        "year(date) == 2024 and month(date) == 3")
                .flatMap(month -> Stream.of(
                                "by segment { freight }",
                                "by segment { before = earlier(freight, 1 year) }",
                                "by category { revenue, before = earlier(revenue, 1 year) }",
                                "by { recent = rolling(freight, 3 months) }")
                        .map(rest -> "where " + month + " | " + rest));
    }

    @ParameterizedTest
    @MethodSource("questionsAboutOneMonth")
    void aQuestionAboutOneMonthUsesTheIndexOnTheDate(String question) throws SQLException {
        Query query = Scripts.query(MODEL + question, ENGINE);
        StringBuilder plan = new StringBuilder();
        try (Statement statement = CONNECTION.createStatement();
                ResultSet lines = statement.executeQuery("EXPLAIN " + Sql.of(query, Dialect.POSTGRES))) {
            while (lines.next()) {
                plan.append(lines.getString(1)).append('\n');
            }
        }
        assertThat(plan).contains("orders_by_date").doesNotContain("Seq Scan on orders");
        assertThat(rowsRead(query).get("orders")).as("%s", plan).isBetween(1L, ORDERS / 5L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "by product { revenue }; lines",
                "by category { revenue }; lines products",
                "by customer { freight }; orders",
                "by year(date) { revenue, freight }; lines orders",
                "by category { freight }; lines orders products",
                "where segment == \"s1\" | by { whole = revenue ignoring (segment) }; lines"
            })
    void onlyTheNeededTablesAreRead(String question, String tables) throws SQLException {
        assertThat(rowsRead(Scripts.query(MODEL + question, ENGINE))).containsOnlyKeys(tables.split(" ", -1));
    }

    /** The rows that the engine's statements read, its checks among them, from each table that they read at all. */
    private static Map<String, Long> rowsRead(Query query) throws SQLException {
        Map<String, Long> before = counters();
        assertThat(query.run(ENGINE).size()).isPositive();
        Map<String, Long> read = counters();
        read.replaceAll((table, rows) -> rows - before.get(table));
        read.values().removeIf(rows -> rows == 0);
        return read;
    }

    private static Map<String, Long> counters() throws SQLException {
        Map<String, Long> rows = new HashMap<>();
        try (Statement statement = CONNECTION.createStatement();
                ResultSet tables = statement.executeQuery(
                        "SELECT relname, seq_tup_read + idx_tup_fetch FROM pg_stat_xact_user_tables WHERE schemaname = current_schema()")) {
            while (tables.next()) {
                rows.put(tables.getString(1), tables.getLong(2));
            }
        }
        return rows;
    }
}
