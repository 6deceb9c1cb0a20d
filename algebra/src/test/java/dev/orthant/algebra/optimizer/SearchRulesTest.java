package dev.orthant.algebra.optimizer;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Functions.when;
import static dev.orthant.algebra.Joins.nearest;
import static dev.orthant.algebra.optimizer.Shop.CITIES;
import static dev.orthant.algebra.optimizer.Shop.CITY;
import static dev.orthant.algebra.optimizer.Shop.CODE_NUMBER;
import static dev.orthant.algebra.optimizer.Shop.COUNTRY;
import static dev.orthant.algebra.optimizer.Shop.PRICE;
import static dev.orthant.algebra.optimizer.Shop.PRODUCT;
import static dev.orthant.algebra.optimizer.Shop.SALES;
import static dev.orthant.algebra.optimizer.Shop.STORE;
import static dev.orthant.algebra.optimizer.Shop.STORES;
import static dev.orthant.algebra.optimizer.Shop.UNITS;
import static dev.orthant.algebra.optimizer.Shop.assertDoesNotFire;
import static dev.orthant.algebra.optimizer.Shop.assertFires;
import static dev.orthant.algebra.optimizer.Shop.optimized;
import static dev.orthant.algebra.optimizer.Shop.totals;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import org.junit.jupiter.api.Test;

/** The rules around a nearest match, a parent-and-child hierarchy and an unpivot. */
class SearchRulesTest {
    private static final String INTO_THETA_JOIN = "move filter into theta join";
    private static final String THROUGH_UNPIVOT = "move filter through unpivot";
    private static final Column<String> MEASURE = text("measure");
    private static final Column<Object> AMOUNT = Columns.column("amount");
    private static final Query BANDED = SALES.associate(CITIES, nearest(UNITS.gt(CITY)));
    private static final Query TURNED = SALES.unpivot(UNITS, PRICE).into(MEASURE, AMOUNT);

    @Test
    void filtersOnlyTheLeftSideOfANearestMatch() {
        assertFires(INTO_THETA_JOIN, BANDED.where(STORE.eq(1)));
        assertDoesNotFire(INTO_THETA_JOIN, BANDED.where(COUNTRY.eq("n1")));
    }

    @Test
    void keepsAFilterThatMayFailAboveANearestMatch() {
        Query firstStores = SALES.associate(CITIES.where(CITY.lt(5)), nearest(STORE.le(CITY)));
        assertDoesNotFire(INTO_THETA_JOIN, firstStores.where(CODE_NUMBER.gt(1)));
    }

    @Test
    void aggregatesBeforeANearestMatchAndBeforeClimbing() {
        assertFires("aggregate before join", totals(BANDED, COUNTRY));
        assertFires(
                "aggregate before join",
                totals(
                        SALES,
                        Hierarchy.of("h", STORES, STORE).thenAncestors(CITY).level(CITY)));
    }

    @Test
    void filtersBeforeAnUnpivot() {
        assertFires(THROUGH_UNPIVOT, TURNED.where(STORE.eq(1)));
        assertDoesNotFire(THROUGH_UNPIVOT, TURNED.where(AMOUNT.eq(1)));
    }

    @Test
    void keepsAFilterThatMayFailAboveAnUnpivot() {
        Query firstStores =
                SALES.derive(when(STORE.lt(5), UNITS).as(UNITS)).unpivot(UNITS).into(MEASURE, integer("amount"));
        assertDoesNotFire(THROUGH_UNPIVOT, firstStores.where(CODE_NUMBER.gt(1)));
    }

    @Test
    void readsOnlyTheMembersThatAFilterOnTheNamesLeaves() {
        Query query = TURNED.where(MEASURE.eq("price")).by(PRODUCT).aggregate(count().as("n"));
        assertFires(THROUGH_UNPIVOT, query);
        assertThat(optimized(query).get(0)).isEqualTo("scan sales (product, price)");
        assertFires(THROUGH_UNPIVOT, TURNED.where(MEASURE.eq("neither")));
    }
}
