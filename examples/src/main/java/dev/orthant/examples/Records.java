package dev.orthant.examples;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Functions.monthStart;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** Builds a cube from Java records, and reads the result as records. Components and columns are matched by name. */
public final class Records {
    public enum Channel {
        SHOP,
        WEB
    }

    public record Order(LocalDate day, Channel channel, int quantity, BigDecimal unitPrice) {}

    public record Takings(Channel channel, LocalDate month, int orders, BigDecimal revenue) {}

    private Records() {}

    /** The revenue of each channel in each month, greatest first. */
    public static List<Takings> monthlyTakings(List<Order> orders) {
        Column<BigDecimal> revenue = decimal("revenue");
        return Cube.of(Order.class, orders)
                .query()
                .by(text("channel"), monthStart(date("day")).as("month"))
                .aggregate(
                        count().as("orders"),
                        sum(integer("quantity").times(decimal("unitPrice"))).as(revenue))
                .sort(revenue.desc())
                .run()
                .toList(Takings.class);
    }
}
