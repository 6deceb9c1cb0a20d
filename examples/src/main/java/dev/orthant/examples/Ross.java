package dev.orthant.examples;

import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Keys.cube;

import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Grouping;
import dev.orthant.algebra.Named;
import dev.orthant.algebra.Query;
import dev.orthant.io.DataFile;
import java.math.BigDecimal;
import java.nio.file.Path;

/** The multi-feature cubes of Ross, Srivastava and Chatziantoniou. Java variables replace a script's {@code let}. */
public final class Ross {
    private final Column<Long> price = integer("price");
    private final Column<Long> sales = integer("sales");
    private final Column<Long> delay = integer("delay");
    private final Expression<Boolean> cheapest = price.eq(min(price));

    private final Grouping everyGranularity;

    public Ross(Path data) {
        everyGranularity = DataFile.of(data.resolve("supplies.csv"))
                .query()
                .where(integer("year").eq(1996))
                .by(cube(text("supplier"), text("customer"), text("item"), integer("month")));
    }

    /** The lowest price, and the sales made at it. */
    public Query q1() {
        return everyGranularity.aggregate(
                min(price).as("lowest"), sum(sales).where(cheapest).as("cheap_sales"));
    }

    /** The share of sales that came within ten days, at a price within 25%, 50% and 75% of the lowest. */
    public Query q2() {
        return everyGranularity.aggregate(min(price).as("lowest"), within(25), within(50), within(75));
    }

    private Named within(int percent) {
        Expression<Boolean> near = price.le(min(price).times(BigDecimal.valueOf(100L + percent, 2)));
        return sum(sales).where(delay.lt(10).and(near)).dividedBy(sum(sales)).as("within_" + percent);
    }

    /** Among the orders at the lowest price: the least and greatest delay, and the share of their sales that had each. */
    public Query q3() {
        Expression<Long> quickest = min(delay).where(cheapest);
        Expression<Long> slowest = max(delay).where(cheapest);
        Call<Long> cheapSales = sum(sales).where(cheapest);
        return everyGranularity.aggregate(
                min(price).as("lowest"),
                quickest.as("quickest"),
                slowest.as("slowest"),
                cheapSales.where(delay.eq(quickest)).dividedBy(cheapSales).as("quick_share"),
                cheapSales.where(delay.eq(slowest)).dividedBy(cheapSales).as("slow_share"));
    }
}
