package dev.orthant.algebra.storage.materialized;

import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Joins.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.MaterializedCubes;
import dev.orthant.algebra.Query;
import org.junit.jupiter.api.Test;

/** An answer from a materialized cube leaves out a lookup that nothing reads, but not the checks in that lookup. */
class DroppedLookupTest {
    private static final Column<String> PRODUCT = Columns.text("product");
    private static final Column<Long> YEAR = Columns.integer("year");
    private static final Column<Long> PRICE = Columns.integer("price");
    private static final Column<Long> UNITS = Columns.integer("units");
    private static final Cube SALES =
            Cube.builder().members(PRODUCT, UNITS).add("soap", 3).add("tea", 4).build();
    private static final MaterializedCubes CUBES =
            MaterializedCubes.of(SALES).materialize("kept", totals(SALES.query()));

    private static Query totals(Query sales) {
        return sales.by(PRODUCT).aggregate(sum(UNITS).as("total"));
    }

    private static Query withPrices(long yearOfTea) {
        Cube prices = Cube.builder()
                .dimensions(PRODUCT, YEAR)
                .members(PRICE)
                .add("soap", 1994, 2)
                .add("tea", yearOfTea, 5)
                .build();
        return totals(SALES.query().leftAssociate(prices.query().destroy(YEAR), on(PRODUCT)));
    }

    @Test
    void aDestroyOfTwoValuesFailsAsItDoesWithoutTheCube() {
        Query query = withPrices(1995);
        assertThatThrownBy(query::run).hasMessageContaining("cannot be destroyed");
        assertThatThrownBy(() -> query.run(CUBES)).hasMessageContaining("cannot be destroyed");
    }

    @Test
    void aDestroyOfOneValueStillLetsTheCubeAnswer() {
        Query query = withPrices(1994);
        assertThat(query.run(CUBES)).isEqualTo(query.run());
        assertThat(query.explain(CUBES)).contains("kept: used by (product)");
    }
}
