package dev.orthant.algebra.explain;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.optimizer.Shop.CATEGORY;
import static dev.orthant.algebra.optimizer.Shop.CITY;
import static dev.orthant.algebra.optimizer.Shop.DAY;
import static dev.orthant.algebra.optimizer.Shop.KIND;
import static dev.orthant.algebra.optimizer.Shop.PRODUCTS;
import static dev.orthant.algebra.optimizer.Shop.SALES;
import static dev.orthant.algebra.optimizer.Shop.STORE;
import static dev.orthant.algebra.optimizer.Shop.STORES;
import static dev.orthant.algebra.optimizer.Shop.TOTAL;
import static dev.orthant.algebra.optimizer.Shop.YEAR;
import static dev.orthant.algebra.optimizer.Shop.asFile;
import static dev.orthant.algebra.optimizer.Shop.totals;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Element;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Ranking;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class ScriptWriterTest {
    @Test
    void writesSourcesHierarchiesAndWhatIsUsedTwice() {
        Query totals = totals(asFile(SALES), rollup(KIND.level(CATEGORY), year(DAY)));
        Query query = totals.where(YEAR.isNotAll())
                .union(totals.top(1, TOTAL))
                .derive(TOTAL.dividedBy(TOTAL.at(YEAR.toAll())).as("share"));
        assertThat(query.toScript()).isEqualTo("""
                # The host binds products: (product text) {category text}
                hierarchy kind (product -> category) from products;
                let part = load "sales.csv"
                  | by rollup(kind.category, year(day)) { total = sum(units) };
                let part_2 = part
                  | top 1 by total;

                part
                | where year is not all
                | union part_2
                | derive { share = total / total at (year = all) };
                """);
    }

    @Test
    void tellsApartCubesOfOneName() {
        assertThat(STORES.run().query().crossJoin(PRODUCTS.run().query()).toScript())
                .endsWith("cube\n| cross join cube_2;\n");
    }

    @Test
    void castsWhereAHandleWidens() {
        assertThat(SALES.by(STORE.as(decimal("shop")))
                        .aggregate(count().as(real("n")), count().as(TOTAL))
                        .toScript())
                .contains("by cast(store as decimal(19, 0)) as shop { n = cast(count() as double), total = count() }");
    }

    @Test
    void keepsTheTypesOfConstantsAndQuotesAwkwardNames() {
        assertThat(STORES.select(
                                value(new BigDecimal("12")).as("distinct"),
                                value(5).negate().as("a`b"),
                                value("\"\n").as("all"))
                        .toScript())
                .contains("select { `distinct` = cast(12 as decimal(2, 0)), `a``b` = -(5), `all` = \"\\\"\\n\" }");
    }

    @Test
    void keepsANegativeNumberWholeBeforePer() {
        assertThat(STORES.top(1, Ranking.ranking(CITY.times(-1)).per(CITY)).toScript())
                .contains("top 1 by (city * -1) per (city)");
    }

    @Test
    void marksJavaCodeThatNoScriptCanCall() {
        assertThat(STORES.restrictDomain(STORE, stores -> stores)
                        .by(CITY)
                        .combine(cells -> Element.ONE)
                        .toScript())
                .contains(
                        "| restrict store to <a Java function of its domain>\n| by city <a Java function giving {}>;");
    }
}
