package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Keys.rollup;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Query;
import dev.orthant.bench.harness.Dataset;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Typical report data: a rollup of skewed texts with nulls, and a join of two cubes. */
final class ReportWorkloads {
    private static final Column<String> COUNTRY = text("country");
    private static final Column<String> CHANNEL = text("channel");
    private static final Column<String> PRODUCT = text("product");
    private static final Column<BigDecimal> AMOUNT = decimal("amount", 12, 2);
    private static final Column<Long> STORE = integer("store");
    private static final Column<Long> ITEM = integer("item");

    private static final Dataset ORDERS = Dataset.random(
                    "orders_" + Facts.ROWS, Facts.ROWS, (row, random) -> new @Nullable Object[] {
                        skewed("country", 50, random),
                        skewed("channel", 8, random),
                        skewed("product", 2000, random),
                        random.nextInt(10) == 0 ? null : BigDecimal.valueOf(random.nextInt(Facts.MILLION), 2)
                    })
            .members("ENUM", COUNTRY, CHANNEL, PRODUCT)
            .members("DECIMAL(12, 2)", AMOUNT);

    private ReportWorkloads() {}

    /** Zipf's law, with one value in fifty missing. */
    private static @Nullable String skewed(String kind, int values, SplittableRandom random) {
        return random.nextInt(50) == 0 ? null : kind + " " + (int) Math.pow(values + 1, random.nextDouble());
    }

    /** A million of the positions of a thousand stores by two thousand items, in no order. */
    private static Dataset cells(String name, long stride) {
        return Dataset.random(name, Facts.MILLION, (row, random) -> {
                    long position = row * stride % (2 * Facts.MILLION);
                    return new Object[] {position % 1000, position / 1000, random.nextInt(Facts.MILLION)};
                })
                .dimensions("SMALLINT", STORE, ITEM)
                .members("INTEGER", integer(name));
    }

    private static Query skewedRollup(Query orders) {
        return orders.by(rollup(COUNTRY, CHANNEL, PRODUCT))
                .aggregate(sum(AMOUNT).as("total"), count().as("orders"));
    }

    static List<Workload> all() {
        String keys = "country, channel, product";
        String totals = "SELECT " + keys + ", %s, grouping(" + keys + ") FROM %s GROUP BY ROLLUP (" + keys + ")";
        String finest = CubeWorkloads.finest(keys, "sum(amount) amount, count(*) orders", ORDERS.name());
        Dataset sold = cells("sold", 1_236_067);
        Dataset planned = cells("planned", 828_427);
        return List.of(
                new Workload("skewed-rollup", ORDERS, ReportWorkloads::skewedRollup)
                        .against(
                                totals.formatted("sum(amount), count(*)", ORDERS.name()),
                                totals.formatted("sum(amount), sum(orders)", finest)),
                new Workload(
                        "join",
                        List.of(sold, planned),
                        () -> sold.query().join(planned.query()),
                        List.of(
                                "SELECT store, item, sold.sold, planned.planned FROM sold JOIN planned USING (store, item)",
                                "SELECT s.store, s.item, s.sold, p.planned FROM sold s JOIN planned p ON s.item * 1000::INTEGER + s.store = p.item * 1000::INTEGER + p.store")));
    }
}
