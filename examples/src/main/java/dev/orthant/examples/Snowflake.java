package dev.orthant.examples;

import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Keys.rollup;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import dev.orthant.io.DataFile;
import java.nio.file.Path;

/** The Java version of {@code snowflake.orthant}: a hierarchy whose levels come from two dimension tables. */
public final class Snowflake {
    private Snowflake() {}

    public static Query salesByOrigin(Path data) {
        Column<String> product = text("product");
        Column<String> manufacturer = text("manufacturer");
        Column<String> country = text("country");
        Column<String> continent = text("continent");

        Query products = DataFile.of(data.resolve("products.csv")).query().dimensions(product);
        Query makers = DataFile.of(data.resolve("makers.csv")).query().dimensions(manufacturer);
        Hierarchy origin = Hierarchy.of("origin", products.leftAssociate(makers), product)
                .then(manufacturer)
                .then(country)
                .then(continent);

        return DataFile.of(data.resolve("pos.csv"))
                .query()
                .by(rollup(origin.level(continent), origin.level(country)))
                .aggregate(sum(decimal("sales")).as("total"));
    }
}
