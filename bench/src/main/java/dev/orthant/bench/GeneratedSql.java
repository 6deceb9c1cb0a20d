package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Functions.nullif;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Ranking.ranking;
import static dev.orthant.bench.Tpch.BRAND;
import static dev.orthant.bench.Tpch.DISCOUNT;
import static dev.orthant.bench.Tpch.MAKER;
import static dev.orthant.bench.Tpch.NATION;
import static dev.orthant.bench.Tpch.PART;
import static dev.orthant.bench.Tpch.PRICE;
import static dev.orthant.bench.Tpch.QUANTITY;
import static dev.orthant.bench.Tpch.REGION;
import static dev.orthant.bench.Tpch.RETURN_FLAG;
import static dev.orthant.bench.Tpch.SHIPPED;
import static dev.orthant.bench.Tpch.STATUS;
import static dev.orthant.bench.Tpch.SUPPLIER;
import static dev.orthant.bench.TpchWorkloads.DISCOUNTED;
import static dev.orthant.bench.TpchWorkloads.REVENUE;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Named;
import dev.orthant.algebra.Query;
import dev.orthant.bench.harness.Dataset;
import dev.orthant.bench.harness.Dataset.Field;
import dev.orthant.bench.harness.PeerDatabase;
import dev.orthant.bench.harness.SameAnswers;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import dev.orthant.sqlgen.Jdbc;
import dev.orthant.sqlgen.JdbcEngine;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Compares the JDBC engine with carefully written SQL, on TPC-H in one database. Both fetch their whole result. */
final class GeneratedSql extends Section {
    private static final int WARM_UP_ROUNDS = 400;

    private boolean warm;

    private record Tables(Query lines, Query parts, Query suppliers) {
        static Tables of(JdbcEngine engine) {
            return new Tables(
                    engine.table("lineitem"),
                    engine.table("part", Map.of(), List.of("partkey")),
                    engine.table("supplier", Map.of(), List.of("suppkey")));
        }
    }

    private record Comparison(String name, Function<Tables, Query> query, Function<Boolean, String> sql) {
        Comparison(String name, Function<Tables, Query> query, String sql) {
            this(name, query, postgres -> sql);
        }
    }

    GeneratedSql() {
        super("sql", String.format("%-28s %12s %12s %7s", "Generated SQL", "generated ms", "by hand ms", "ratio"));
        rows.put("sql-duckdb", () -> {
            try (PeerDatabase duckdb = PeerDatabase.duckdb()) {
                for (Dataset dataset : new Tpch(1).all()) {
                    duckdb.load(withPlainText(dataset));
                    requireValues(duckdb, dataset);
                }
                measure("DuckDB", duckdb, false);
            }
        });
        rows.put("sql-postgres", () -> {
            try (EmbeddedPostgres server = EmbeddedPostgres.builder()
                            .setServerConfig("listen_addresses", "127.0.0.1")
                            .setServerConfig("work_mem", "256MB")
                            .start();
                    PeerDatabase postgres =
                            new PeerDatabase(server.getPostgresDatabase().getConnection())) {
                for (Dataset dataset : new Tpch(0.1).all()) {
                    postgres.copy(withPlainText(dataset));
                    requireValues(postgres, dataset);
                }
                measure("PostgreSQL", postgres, true);
            }
        });
    }

    private static Dataset withPlainText(Dataset dataset) {
        List<Field> fields = dataset.fields().stream()
                .map(field -> field.sqlType().equals("ENUM") ? new Field(field.column(), "TEXT", false) : field)
                .toList();
        return new Dataset(dataset.name(), fields, dataset.rows());
    }

    /** As in the TPC-H schema, no column is null. */
    private static void requireValues(PeerDatabase database, Dataset dataset) throws SQLException {
        for (Field field : dataset.fields()) {
            database.execute("ALTER TABLE " + dataset.name() + " ALTER COLUMN " + field.name() + " SET NOT NULL");
        }
    }

    /** Runs many short queries so that the JIT compiles the planner, as it would have in a long-running service. */
    private void warmUp() throws SQLException {
        if (warm) {
            return;
        }
        warm = true;
        try (PeerDatabase small = PeerDatabase.duckdb()) {
            for (Dataset dataset : new Tpch(0.001).all()) {
                small.load(withPlainText(dataset));
            }
            JdbcEngine engine = Jdbc.engine(small.connection());
            Tables tables = Tables.of(engine);
            for (int round = 0; round < WARM_UP_ROUNDS; round++) {
                comparisons()
                        .forEach(comparison -> comparison.query.apply(tables).run(engine));
            }
        }
    }

    private void measure(String name, PeerDatabase database, boolean postgres) throws Exception {
        warmUp();
        JdbcEngine engine = Jdbc.engine(database.connection());
        Tables tables = Tables.of(engine);
        for (Comparison comparison : comparisons()) {
            String sql = comparison.sql.apply(postgres);
            SameAnswers.require(comparison.query.apply(tables).run(engine), database.rows(sql));
            double[] times =
                    Stopwatch.closeRace(() -> comparison.query.apply(tables).run(engine), () -> database.rows(sql));
            String row = name + ": " + comparison.name;
            print("%-28s %12.1f %12.1f %7.2f", row, times[0], times[1], times[0] / times[1]);
        }
    }

    private static List<Comparison> comparisons() {
        Named revenue = sum(DISCOUNTED).as(REVENUE);
        Expression<Long> rate = nullif(DISCOUNT.times(100).cast(integer("rate")), value(0));
        Function<Query, Query> bySupplierAndRate = lines ->
                lines.by(SUPPLIER, rate.as("rate")).aggregate(sum(QUANTITY).as(QUANTITY));
        String side =
                "(SELECT suppkey, nullif((discount * 100)::INT, 0) AS rate, sum(quantity) AS quantity FROM lineitem WHERE returnflag = '%s' GROUP BY 1, 2)";
        return List.of(
                new Comparison(
                        "star join",
                        tables -> tables.lines
                                .associate(tables.parts)
                                .associate(tables.suppliers)
                                .where(REGION.eq("ASIA"))
                                .by(NATION, MAKER)
                                .aggregate(revenue),
                        """
                        SELECT nation, mfgr, sum(price * (1 - discount))
                        FROM lineitem JOIN part USING (partkey) JOIN supplier USING (suppkey)
                        WHERE region = 'ASIA' GROUP BY nation, mfgr"""),
                new Comparison(
                        "cube",
                        tables -> tables.lines
                                .by(cube(RETURN_FLAG, STATUS, year(SHIPPED)))
                                .aggregate(sum(PRICE).as(PRICE), count().as("lines")),
                        """
                        SELECT returnflag, linestatus, y, sum(price), count(*), grouping(returnflag, linestatus, y)
                        FROM (SELECT *, extract(year FROM shipdate)::INT AS y FROM lineitem) l
                        GROUP BY CUBE (returnflag, linestatus, y)"""),
                new Comparison(
                        "top per group",
                        tables -> tables.lines
                                .associate(tables.parts)
                                .by(BRAND, PART)
                                .aggregate(revenue)
                                .top(5, ranking(REVENUE).per(BRAND)),
                        """
                        SELECT brand, partkey, revenue FROM (
                          SELECT brand, partkey, revenue, row_number() OVER (PARTITION BY brand ORDER BY revenue DESC, partkey) AS place
                          FROM (SELECT partkey, sum(price * (1 - discount)) AS revenue FROM lineitem GROUP BY partkey) l JOIN part USING (partkey)) ranked
                        WHERE place <= 5"""),
                new Comparison(
                        "share of parent",
                        tables -> tables.lines
                                .associate(tables.suppliers)
                                .by(REGION, NATION)
                                .aggregate(revenue)
                                .derive(REVENUE.dividedBy(sum(REVENUE).per(REGION))
                                        .as("share")),
                        postgres -> """
                        SELECT region, nation, revenue, revenue::FLOAT8 / sum(revenue) OVER (PARTITION BY region) FROM (
                          SELECT region, nation, sum(revenue) AS revenue
                          FROM (%s) l JOIN supplier USING (suppkey) GROUP BY region, nation) nations""".formatted(
                                        postgres
                                                ? "SELECT suppkey, sum(price * (1 - discount)) AS revenue FROM lineitem GROUP BY suppkey"
                                                : "SELECT suppkey, price * (1 - discount) AS revenue FROM lineitem")),
                new Comparison(
                        "multi-feature",
                        tables -> tables.lines
                                .by(SUPPLIER)
                                .aggregate(
                                        min(PRICE).as("low"),
                                        sum(QUANTITY)
                                                .where(PRICE.eq(min(PRICE)))
                                                .as(QUANTITY)),
                        """
                        SELECT l.suppkey, low, sum(quantity)
                        FROM lineitem l JOIN (SELECT suppkey, min(price) AS low FROM lineitem GROUP BY suppkey) m ON l.suppkey = m.suppkey AND price = low
                        GROUP BY l.suppkey, low"""),
                new Comparison(
                        "nullable keys",
                        tables -> bySupplierAndRate
                                .apply(tables.lines.where(RETURN_FLAG.eq("R")))
                                .rename(QUANTITY.as("returned"))
                                .join(bySupplierAndRate.apply(tables.lines.where(RETURN_FLAG.eq("A")))),
                        postgres -> "SELECT r.suppkey, r.rate, r.quantity, a.quantity FROM " + side.formatted("R")
                                + " r JOIN " + side.formatted("A") + " a ON r.suppkey = a.suppkey AND "
                                + (postgres
                                        ? "coalesce(r.rate, 0) = coalesce(a.rate, 0)"
                                        : "r.rate IS NOT DISTINCT FROM a.rate")));
    }
}
