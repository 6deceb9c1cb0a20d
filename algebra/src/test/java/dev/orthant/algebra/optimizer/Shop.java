package dev.orthant.algebra.optimizer;

import static dev.orthant.algebra.Aggregates.sum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.SourceFile;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;

/** A made-up shop, large enough for the estimates to matter, and what the tests of rules assert on it. */
public final class Shop {
    public static final Column<String> PRODUCT = Columns.text("product");
    public static final Column<String> CATEGORY = Columns.text("category");
    public static final Column<String> CODE = Columns.text("code");
    public static final Column<String> COUNTRY = Columns.text("country");
    public static final Column<Long> STORE = Columns.integer("store");
    public static final Column<Long> CITY = Columns.integer("city");
    public static final Column<Long> UNITS = Columns.integer("units");
    public static final Column<Long> TOTAL = Columns.integer("total");
    public static final Column<Long> YEAR = Columns.integer("year");
    public static final Column<LocalDate> DAY = Columns.date("day");
    public static final Column<BigDecimal> PRICE = Columns.decimal("price", 9, 2);

    /** Raw facts. The code is a number in the first five stores, and not in the rest. */
    public static final Query SALES = sales();

    public static final Query PRODUCTS =
            table("products", PRODUCT, CATEGORY, 40, index -> new Object[] {"p" + index, "c" + index % 8});
    public static final Query STORES = table("stores", STORE, CITY, 20, index -> new Object[] {index, index % 10});
    public static final Query CITIES =
            table("cities", CITY, COUNTRY, 10, index -> new Object[] {index, "n" + index % 5});
    public static final Hierarchy KIND = Hierarchy.of("kind", PRODUCTS, PRODUCT).then(CATEGORY);

    /** A cast that fails outside the first five stores. */
    public static final Expression<Long> CODE_NUMBER = CODE.cast(UNITS);

    private Shop() {}

    private static Query sales() {
        Random random = new Random(1);
        CubeBuilder sales = Cube.builder().members(PRODUCT, STORE, DAY, UNITS, PRICE, CODE);
        for (int row = 0; row < 20_000; row++) {
            int store = random.nextInt(20);
            sales.add(
                    "p" + random.nextInt(40),
                    store,
                    LocalDate.of(1994, 1, 1).plusDays(random.nextInt(1095)),
                    1 + random.nextInt(9),
                    BigDecimal.valueOf(random.nextInt(1000), 2),
                    store < 5 ? "" + store : "x");
        }
        return sales.build().query("sales");
    }

    private static Query table(
            String name, Column<?> key, Column<?> member, int size, Function<Integer, Object[]> row) {
        CubeBuilder table = Cube.builder().dimensions(key).members(member);
        List.range(0, size).map(row).forEach(table::add);
        return table.build().query(name);
    }

    /** Units by these keys. */
    public static Query totals(Query facts, Key... keys) {
        return facts.by(keys).aggregate(sum(UNITS).as(TOTAL));
    }

    public static void assertFires(String rule, Query query) {
        assertThat(fired(rule, query)).as(query::explain).isTrue();
    }

    public static void assertDoesNotFire(String rule, Query query) {
        assertThat(fired(rule, query)).as(query::explain).isFalse();
    }

    private static boolean fired(String rule, Query query) {
        assertThat(Optimizer.rules()).contains(rule);
        assertThat(outcome(query, Engine.memory()))
                .as(query::explain)
                .isEqualTo(outcome(query, Engine.memory().unoptimized()));
        return Optimizer.optimize(Internals.API.pipeline(query).plan()).fired().containsKey(rule);
    }

    private static Object outcome(Query query, Engine engine) {
        try {
            return query.run(engine);
        } catch (DataException error) {
            return error.getMessage();
        }
    }

    /** The optimized plan, a node to a line. */
    public static java.util.List<String> optimized(Query query) {
        return Plans.nodes(Internals.API.plan(query)).map(Plan::toString).asJava();
    }

    /** The same cells, as a source that is not in memory and whose values have no known bounds. */
    public static Query asFile(Query source) {
        Source cells = ((Step.Read) Internals.API.pipeline(source).step()).source();
        return Internals.API.query(Binder.read(
                new File(cells), Internals.API.pipeline(source).bound().fanOut()));
    }

    private record File(Source cells) implements Source {
        @Override
        public String name() {
            return cells.name();
        }

        @Override
        public Optional<SourceFile> file() {
            return Optional.of(new SourceFile(name() + ".csv"));
        }

        @Override
        public Heading heading() {
            return cells.heading();
        }

        @Override
        public long estimatedCells() {
            return cells.estimatedCells();
        }

        @Override
        public Table read(List<String> columns, TypedExpression condition) {
            return cells.read(columns, condition);
        }
    }
}
