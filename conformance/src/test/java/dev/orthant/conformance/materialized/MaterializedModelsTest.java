package dev.orthant.conformance.materialized;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.MaterializedCubes;
import dev.orthant.algebra.Query;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Output;
import dev.orthant.dsl.Script;
import java.time.LocalDate;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A materialized cube answers a model's questions just where it gives what the facts give. */
class MaterializedModelsTest {
    private static final String MODEL = """
            model %s {
              let lines = all_lines %s;
              let orders = all_orders %s;
              let products = all_products;
              let customers = all_customers;
              link lines -> orders;
              link lines -> products;
              link orders -> customers;
              time date = orders.ordered_on;
              time moment = orders.paid_at;
              measure revenue = sum(amount);
              measure freight = sum(orders.freight);
            };
            """;

    private static final String MONTHLY = "shop | by category, month_start(date) as m { revenue, freight }";
    private static final Cube LINES = lines();
    private static final Host HOST = host();

    /** Some lines have no order or no listed product, and some orders no line. */
    private static Cube lines() {
        Random random = new Random(1);
        CubeBuilder lines = Cube.builder()
                .members(
                        Columns.integer("order_id"),
                        Columns.integer("product"),
                        Columns.integer("amount"),
                        Columns.integer("tenant"));
        IntStream.range(0, 400)
                .forEach(row -> lines.add(random.nextInt(205), random.nextInt(7), random.nextInt(100), row % 2));
        return lines.build();
    }

    private static Host host() {
        Random random = new Random(2);
        CubeBuilder orders = Cube.builder()
                .dimensions(Columns.integer("order_id"))
                .members(
                        Columns.date("ordered_on"),
                        Columns.timestamp("paid_at"),
                        Columns.integer("customer"),
                        Columns.integer("freight"));
        for (int id = 0; id < 200; id++) {
            LocalDate day = LocalDate.of(2023, 1, 1).plusDays(random.nextInt(731));
            orders.add(id, id == 7 ? null : day, day.atTime(id % 24, 0), random.nextInt(6), random.nextInt(20));
        }
        CubeBuilder products =
                Cube.builder().dimensions(Columns.integer("product")).members(Columns.text("category"));
        CubeBuilder customers =
                Cube.builder().dimensions(Columns.integer("customer")).members(Columns.text("segment"));
        IntStream.range(0, 6).forEach(id -> products.add(id, "c" + id % 3));
        IntStream.range(0, 5).forEach(id -> customers.add(id, "s" + id % 2));
        Host tables = Host.create()
                .withCube("all_lines", LINES)
                .withCube("all_orders", orders.build())
                .withCube("all_products", products.build())
                .withCube("all_customers", customers.build());
        String models = MODEL.formatted("shop", "", "")
                + MODEL.formatted("first", "| where tenant == 0", "")
                + MODEL.formatted("second", "| where tenant == 1", "")
                + MODEL.formatted("cheap", "", "| where freight < 10");
        Host host = tables;
        for (var model : Script.parse(models).models(tables)) {
            host = host.withModel(model);
        }
        return host;
    }

    /** Checks the answer, and says whether it was found without reading the lines. */
    private static boolean isAnswered(String kept, String question) {
        Output output = Script.parse("materialize kept = " + kept + ";\n" + question)
                .check(HOST)
                .get(0);
        return isAnswered(output.query(), output.engine());
    }

    private static boolean isAnswered(Query question, Engine cubes) {
        String plan = question.explain(cubes);
        assertThat(question.run(cubes)).as(plan).isEqualTo(question.run());
        return !plan.contains("scan all_lines");
    }

    private static Query query(String script) {
        return Script.parse(script).check(HOST).get(0).query();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            true;  by category, month_start(date) as m { freight, revenue }
            true;  where year(date) == 2024 | by rollup(category), quarter(date) as q { revenue, s = revenue / parent(revenue) }
            true;  where date >= @2024-03-01 and date <= @2024-05-31 and category == "c1" | by { revenue }
            true;  where date between @2024-03-01 and @2024-05-31 | by category { revenue }
            false; where date >= @2024-03-02 | by category { revenue }
            false; where date <= @2024-03-01 | by category { revenue }
            true;  where @2024-03-01 > date | by category { revenue }
            false; where @2024-03-01 < date | by category { revenue }
            true;  where year(date) == 2024 | by quarter(date) as q { e = earlier(revenue, 1 year) along date }
            true;  by month_start(date) as m { e = earlier(revenue, 1 month) along date }
            false; by month_start(date) as m { e = earlier(revenue, 1 week) along date }
            true;  where year(date) == 2024 | by category, month_start(date) as m { y = to_date(revenue, year) along date }
            true;  by quarter_start(date) as q { r = rolling(avg(amount), 6 months) along date }
            false; by month_start(date) as m { r = rolling(revenue, 10 days) along date }
            true;  by year(date) as y { a = avg(revenue by category) }
            false; by segment { revenue }
            """)
    void aCubeByMonthAnswersWhatItsKeysAllow(boolean answered, String question) {
        assertThat(isAnswered(MONTHLY, "shop | " + question)).isEqualTo(answered);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            true;  date, product; by category, week_start(date) as w { r = rolling(revenue, 10 days) along date }
            true;  date, product; where year(date) == 2024 | by date { y = earlier(to_date(revenue, year) along date, 1 year) along date }
            true;  week_start(date) as w; by iso_week(date) as w { e = earlier(revenue, 52 weeks) along date }
            false; week_start(date) as w; by iso_week(date) as w { e = earlier(revenue, 1 day) along date }
            false; quarter_start(date) as q; by year(date) as y { e = earlier(revenue, 1 month) along date }
            true;  month_start(moment) as m; where year(moment) == 2024 | by month(moment) as m { e = earlier(revenue, 1 year) along moment }
            false; month_start(moment) as m; where moment > @2024-03-01 | by { revenue }
            true;  customer, date; by segment { revenue }
            true;  segment, date; by segment { revenue }
            """)
    void otherKeysAllowOtherQuestions(boolean answered, String keys, String question) {
        assertThat(isAnswered("shop | by " + keys + " { revenue }", "shop | " + question))
                .isEqualTo(answered);
    }

    @ParameterizedTest
    @CsvSource({"true, left associate", "false, associate"})
    void aCubeOfTheTablesAnswersUnlessItLacksUnlinkedRows(boolean answered, String join) {
        String kept =
                "all_lines | %1$s all_orders | %1$s all_products | by category, ordered_on { total = sum(amount) }"
                        .formatted(join);
        assertThat(isAnswered(
                        kept,
                        "shop | by category, year(date) as y { revenue, e = earlier(revenue, 1 year) along date }"))
                .isEqualTo(answered);
    }

    @ParameterizedTest
    @CsvSource({
        "true, first, first",
        "false, first, second",
        "false, first, shop",
        "false, shop, first",
        "false, shop, cheap",
        "false, cheap, shop",
        "true, cheap, cheap"
    })
    void noCubeAnswersAcrossATablesOwnFilter(boolean answered, String kept, String asked) {
        assertThat(isAnswered(kept + " | by category, date { revenue }", asked + " | by year(date) as y { revenue }"))
                .isEqualTo(answered);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "by year(date) as y { freight }",
                "by category { freight }",
                "where category != \"c1\" | by { freight }",
                "by rollup(category) { freight }"
            })
    void noTotalIsTakenAcrossABridge(String question) {
        MaterializedCubes cubes = MaterializedCubes.on(Engine.memory())
                .materialize("kept", query("shop | by category, tenant, date { freight }"));
        isAnswered(query("shop | " + question), cubes);
        assertThat(query("shop | " + question).explain(cubes)).contains("kept: not used");
    }

    @Test
    void aModelsCubeFollowsChangedFacts() {
        MaterializedCubes cubes =
                MaterializedCubes.of(LINES).materialize("kept", query("shop | by category, date { revenue }"));
        MaterializedCubes next =
                cubes.delete(query("all_lines | where amount < 9").run());
        assertThat(cubes.explainMaintenance("kept")).startsWith("A change touches only its own cells");
        Query question = Script.parse(MODEL.formatted("now", "", "") + "now | by year(date) as y { revenue }")
                .check(HOST.withCube("all_lines", next.facts()))
                .get(0)
                .query();
        assertThat(question.explain(next)).contains("kept: used by");
        assertThat(question.run(next))
                .isEqualTo(question.run())
                .isNotEqualTo(query("shop | by year(date) as y { revenue }").run());
    }
}
