package dev.orthant.conformance.models.reference;

import static dev.orthant.conformance.models.reference.ShopModel.DATE;
import static dev.orthant.conformance.models.reference.ShopModel.REVENUE;
import static dev.orthant.conformance.models.reference.ShopModel.column;
import static dev.orthant.conformance.models.syntax.ScalarOperator.BETWEEN;
import static dev.orthant.conformance.models.syntax.ScalarOperator.DIVIDE;
import static dev.orthant.conformance.models.syntax.ScalarOperator.EQUAL;
import static dev.orthant.conformance.models.syntax.ScalarOperator.GREATER;
import static dev.orthant.conformance.models.syntax.ScalarOperator.IN;
import static dev.orthant.conformance.models.syntax.ScalarOperator.MONTH;
import static dev.orthant.conformance.models.syntax.ScalarOperator.QUARTER;
import static dev.orthant.conformance.models.syntax.ScalarOperator.UNEQUAL;
import static dev.orthant.conformance.models.syntax.ScalarOperator.WEEKDAY;
import static dev.orthant.conformance.models.syntax.ScalarOperator.YEAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Values;
import dev.orthant.conformance.cases.WorkedCase;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Fold;
import dev.orthant.conformance.models.syntax.Inquiry.By;
import dev.orthant.conformance.models.syntax.Inquiry.Grouping;
import dev.orthant.conformance.models.syntax.Inquiry.Totals;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.Literal;
import dev.orthant.conformance.models.syntax.ModelTerm.MeasureName;
import dev.orthant.conformance.models.syntax.ModelTerm.Modified;
import dev.orthant.conformance.models.syntax.ModelTerm.OverCells;
import dev.orthant.conformance.models.syntax.ModelTerm.TableName;
import dev.orthant.conformance.models.syntax.Modifier.AtAll;
import dev.orthant.conformance.models.syntax.Modifier.AtValue;
import dev.orthant.conformance.models.syntax.Modifier.Earlier;
import dev.orthant.conformance.models.syntax.Modifier.Ignoring;
import dev.orthant.conformance.models.syntax.Modifier.Overall;
import dev.orthant.conformance.models.syntax.Modifier.Parent;
import dev.orthant.conformance.models.syntax.Modifier.Rolling;
import dev.orthant.conformance.models.syntax.Modifier.Snapshot;
import dev.orthant.conformance.models.syntax.Modifier.ToDate;
import dev.orthant.conformance.models.syntax.Modifier.Via;
import dev.orthant.conformance.models.syntax.Trial;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The reference itself answers the worked cases of the shop, whose results come from a separate program. */
class ModelReferenceTest {
    private static final ModelTerm CATEGORY = new FieldName("category");
    private static final ModelTerm PRODUCT = column("products.product");
    private static final ModelTerm SEGMENT = column("customers.segment");
    private static final ModelTerm BUYERS = new MeasureName("buyers");
    private static final ModelTerm PEOPLE = Fold.COUNT.of(new TableName("customers"));
    private static final ModelTerm YEAR_TO_DATE = new Modified(REVENUE, new ToDate("date", Option.some(Period.YEAR)));
    private static final List<ModelTerm> ALL_ROWS = List.empty();
    private static final List<ModelTerm> IN_2024 = where(YEAR.of(DATE), 2024L);

    private static final Map<String, By> QUESTIONS = LinkedHashMap.<String, By>empty()
            .put(
                    "at-and-ignoring",
                    by(
                            List.of(IN.of(CATEGORY, new Literal("food"), new Literal("care"))),
                            Totals.NONE,
                            List.of(CATEGORY, YEAR.of(DATE)),
                            REVENUE,
                            new Modified(REVENUE, new AtAll(CATEGORY)),
                            new Modified(REVENUE, new Ignoring(List.of(CATEGORY))),
                            new Modified(REVENUE, new AtValue(CATEGORY, new Literal("drink")))))
            .put("balances", by(ALL_ROWS, Totals.ROLLUP, List.of(YEAR.of(DATE), QUARTER.of(DATE)), named("owed")))
            .put(
                    "bridge",
                    by(
                            ALL_ROWS,
                            Totals.ROLLUP,
                            List.of(CATEGORY),
                            named("freight"),
                            named("order_count"),
                            Fold.AVG.of(column("customers.age"))))
            .put(
                    "bridged-filter",
                    by(where(PRODUCT, "tea"), Totals.NONE, List.of(YEAR.of(DATE)), named("freight"), REVENUE))
            .put("budget", by(IN_2024, Totals.CUBE, List.of(CATEGORY, QUARTER.of(DATE)), REVENUE, named("planned")))
            .put(
                    "filter-not-reached",
                    by(where(SEGMENT, "home"), Totals.NONE, List.of(CATEGORY), REVENUE, named("planned")))
            .put("finer-than-known", by(ALL_ROWS, Totals.NONE, List.of(WEEKDAY.of(DATE)), named("planned")))
            .put(
                    "ignoring-a-table",
                    by(
                            ALL_ROWS,
                            Totals.NONE,
                            List.of(SEGMENT),
                            REVENUE,
                            new Modified(named("on_hand"), new Ignoring(List.of(new TableName("customers"))))))
            .put(
                    "last-year-to-date",
                    by(
                            IN_2024,
                            Totals.NONE,
                            List.of(MONTH.of(DATE)),
                            YEAR_TO_DATE,
                            new Modified(YEAR_TO_DATE, new Earlier("date", 1, Period.YEAR))))
            .put(
                    "last-year-under-a-filter",
                    by(IN_2024, Totals.ROLLUP, List.of(QUARTER.of(DATE)), REVENUE, named("last_year"), named("growth")))
            .put(
                    "leap-day",
                    by(
                            List.of(BETWEEN.of(
                                    DATE,
                                    new Literal(LocalDate.of(2025, 2, 27)),
                                    new Literal(LocalDate.of(2025, 3, 1)))),
                            Totals.ROLLUP,
                            List.of(DATE),
                            named("last_year")))
            .put("linked-key", by(ALL_ROWS, Totals.NONE, List.of(PRODUCT), REVENUE, named("on_hand")))
            .put("not-reached", by(ALL_ROWS, Totals.NONE, List.of(SEGMENT), named("on_hand")))
            .put(
                    "nothing-passes",
                    by(where(PRODUCT, "none"), Totals.ROLLUP, List.of(CATEGORY), REVENUE, named("order_count")))
            .put(
                    "previous-month",
                    by(
                            where(YEAR.of(DATE), 2023L),
                            Totals.NONE,
                            List.of(MONTH.of(DATE)),
                            REVENUE,
                            new Modified(REVENUE, new Earlier("date", 1, Period.MONTH))))
            .put(
                    "roles",
                    by(
                            ALL_ROWS,
                            Totals.NONE,
                            List.of(column("home.country"), column("destination.country")),
                            named("order_count")))
            .put(
                    "rolling",
                    by(
                            IN_2024,
                            Totals.NONE,
                            List.of(MONTH.of(DATE)),
                            new Modified(REVENUE, new Rolling("date", 3, Period.MONTH)),
                            new Modified(BUYERS, new Rolling("date", 14, Period.DAY))))
            .put(
                    "shares",
                    by(
                            List.of(UNEQUAL.of(CATEGORY, new Literal("care"))),
                            Totals.ROLLUP,
                            List.of(CATEGORY, PRODUCT),
                            REVENUE,
                            DIVIDE.of(REVENUE, new Modified(REVENUE, new Parent())),
                            DIVIDE.of(REVENUE, new Modified(REVENUE, new Overall()))))
            .put(
                    "snapshots",
                    by(
                            ALL_ROWS,
                            Totals.CUBE,
                            List.of(CATEGORY, YEAR.of(DATE)),
                            named("on_hand"),
                            new Modified(Fold.SUM.of(column("stock.units")), new Snapshot("date", false))))
            .put("star", by(ALL_ROWS, Totals.ROLLUP, List.of(CATEGORY), REVENUE, named("list_value")))
            .put("two-bridges", by(ALL_ROWS, Totals.NONE, List.of(YEAR.of(DATE)), PEOPLE))
            .put(
                    "two-grains",
                    by(ALL_ROWS, Totals.ROLLUP, List.of(SEGMENT), REVENUE, named("freight"), named("per_order")))
            .put(
                    "two-levels",
                    by(
                            ALL_ROWS,
                            Totals.ROLLUP,
                            List.of(YEAR.of(DATE)),
                            new OverCells(Fold.AVG, REVENUE, List.of(new Labeled("day", DATE)), Option.none()),
                            new OverCells(
                                    Fold.COUNT,
                                    REVENUE,
                                    List.of(new Labeled("buyer", column("orders.customer"))),
                                    Option.some(GREATER.of(REVENUE, new Literal(500L))))))
            .put("via", by(ALL_ROWS, Totals.ROLLUP, List.of(YEAR.of(DATE)), new Modified(PEOPLE, new Via("orders"))))
            .put(
                    "year-to-date",
                    by(
                            ALL_ROWS,
                            Totals.ROLLUP,
                            List.of(YEAR.of(DATE), MONTH.of(DATE)),
                            REVENUE,
                            YEAR_TO_DATE,
                            new Modified(BUYERS, new ToDate("date", Option.some(Period.YEAR)))));

    @TestFactory
    Stream<DynamicTest> answers() {
        Blueprint shop = ShopModel.blueprint();
        Map<String, WorkedCase> cases = List.ofAll(WorkedCase.all()).toMap(WorkedCase::name, each -> each);
        return QUESTIONS
                .toJavaStream()
                .map(question -> DynamicTest.dynamicTest(question._1(), () -> {
                    WorkedCase expected = cases.get("model/" + question._1()).get();
                    ModelAnswer answer = ModelAnswer.of(new Trial(shop, question._2()));
                    assertThat(answer.refusal().isDefined()).isEqualTo(expected.expectsError());
                    if (!expected.expectsError()) {
                        expected.assertPrinted(
                                expected.body().lines().findFirst().orElseThrow() + "\n"
                                        + lines(question._2(), answer));
                    }
                }));
    }

    private static String lines(By question, ModelAnswer answer) {
        List<String> names = question.keys().appendAll(question.members()).map(Labeled::name);
        Comparator<Map<String, Object>> order = question.keys()
                .map(key -> Comparator.comparing(
                        (Map<String, Object> cell) -> cell.get(key.name()).get(), Values::compare))
                .reduce(Comparator::thenComparing);
        return answer.cells()
                .sorted(order)
                .map(cell -> names.map(name -> cell.get(name).get())
                        .map(value -> value == null ? "" : Spelling.text(value))
                        .mkString(","))
                .mkString("\n");
    }

    private static By by(List<ModelTerm> filters, Totals totals, List<ModelTerm> keys, ModelTerm... members) {
        return new By(
                filters,
                List.of(new Grouping(
                        totals, keys.zipWithIndex((key, index) -> List.of(new Labeled("key" + index, key))))),
                List.of(members).zipWithIndex((member, index) -> new Labeled("member" + index, member)));
    }

    private static List<ModelTerm> where(ModelTerm field, Object value) {
        return List.of(EQUAL.of(field, new Literal(value)));
    }

    private static ModelTerm named(String measure) {
        return new MeasureName(measure);
    }
}
