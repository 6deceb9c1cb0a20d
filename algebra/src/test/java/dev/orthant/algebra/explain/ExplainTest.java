package dev.orthant.algebra.explain;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.optimizer.Shop.DAY;
import static dev.orthant.algebra.optimizer.Shop.PRICE;
import static dev.orthant.algebra.optimizer.Shop.PRODUCT;
import static dev.orthant.algebra.optimizer.Shop.SALES;
import static dev.orthant.algebra.optimizer.Shop.STORE;
import static dev.orthant.algebra.optimizer.Shop.STORES;
import static dev.orthant.algebra.optimizer.Shop.TOTAL;
import static dev.orthant.algebra.optimizer.Shop.UNITS;
import static dev.orthant.algebra.optimizer.Shop.YEAR;
import static dev.orthant.algebra.optimizer.Shop.totals;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Grouping;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.value.Spelling;
import org.junit.jupiter.api.Test;

class ExplainTest {
    private static final Query QUERY =
            totals(SALES, cube(STORE, year(DAY), PRODUCT)).where(YEAR.eq(1995));

    @Test
    void showsBothPlansTheRulesAndTheParentOfEachGranularity() {
        assertThat(QUERY.explain()).isEqualTo("""
                Plan as written
                  1  scan sales (row, product, store, day, units, price, code)
                  2  merge (store, year = year(day), product) sets (store, year, product) (store, year) (store, product) (store) (year, product) (year) (product) () {total = sum(units)}
                  3  where year == 1995

                Rules fired
                  drop granularities
                  move filter through merge
                  drop unread members
                  drop unread dimensions

                Plan as optimized
                  1  scan sales (product, store, day, units)  # about 20,000 cells
                  2  where year(day) == 1995  # about 6,667 cells
                  3  merge (store, year = year(day), product) sets (store, year, product) (store, year) (year, product) (year) {total = sum(units)}  # about 2,583 cells
                       distributive
                       (store, year, product) from the input
                       (store, year) from (store, year, product)
                       (year, product) from (store, year, product)
                       (year) from (store, year)
                """);
    }

    @Test
    void analysisAddsRealCellsAndTimes() {
        long facts = SALES.where(year(DAY).eq(1995)).run().size();
        assertThat(QUERY.analyze())
                .containsPattern("where year\\(day\\) == 1995  # " + Spelling.count(facts)
                        + " cells in [\\d,.]+ ms, estimated 6,667\n")
                .containsPattern("\nResult: " + QUERY.run().size() + " cells in [\\d,.]+ ms\n$");
    }

    @Test
    void anyEngineGivesTheCellsAndTimeOfTheResult() {
        Engine own = Query::run;
        assertThat(QUERY.analyze(own))
                .startsWith(QUERY.explain())
                .contains("Result: " + QUERY.run().size() + " cells in ");
    }

    @Test
    void withoutRulesThereIsOnePlan() {
        assertThat(STORES.join(STORES.select()).explain(Engine.memory().unoptimized()))
                .isEqualTo("""
                Plan as written (the rules are off)
                  1  scan stores (store, city)  # about 20 cells
                  2  select {}  # about 20 cells
                  3  [1, 2] inner join on store  # about 20 cells
                """);
        assertThat(STORES.explain()).startsWith("Plan as written (no rule fired)\n");
    }

    @Test
    void namesTheClassOfEachMerge() {
        Grouping byStore = SALES.by(rollup(STORE));
        assertThat(byStore.aggregate(avg(UNITS).as("mean")).explain()).contains(" algebraic\n");
        assertThat(byStore.aggregate(median(UNITS).as("middle")).explain()).contains(" holistic: ");
        assertThat(byStore.aggregate(sum(UNITS).where(PRICE.eq(min(PRICE))).as(TOTAL))
                        .explain())
                .contains(" algebraic, by keeping min(price) as well\n");
    }

    @Test
    void aReportIsExplainedWithWhatItSortsBy() {
        assertThat(QUERY.sort(TOTAL.negate()).limit(1).explain()).contains("= -total}");
    }

    @Test
    void explainingRunsNothing() {
        assertThat(SALES.destroy(column("row")).explain()).contains("destroy row");
    }

    @Test
    void namesCannotDriveATerminal() {
        assertThat(totals(SALES, rollup(STORE.as("a\u001b[2J\nb"))).explain())
                .doesNotContain("\u001b")
                .contains("(`a\\u001b[2J\\nb`) from the input");
    }
}
