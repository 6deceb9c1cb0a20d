package dev.orthant.bench.models;

import dev.orthant.bench.race.Contest;
import java.util.Optional;

/** A report of eight measures on {@link ShopTables}: a year by month and category, with a total for each month. */
final class ShopReport {
    static final String MODEL = """
            model shop {
              let order_lines = lines;
              let shop_orders = orders;
              let catalog = products;
              link order_lines -> shop_orders;
              link order_lines -> catalog;
              time date = shop_orders.ordered_on;
              measure revenue = sum(amount);
              measure units = sum(quantity);
              measure order_count = count(shop_orders);
              measure freight = sum(shop_orders.freight);
              measure growth = revenue / earlier(revenue, 1 year) - 1;
              measure year_to_date = to_date(revenue, year);
              measure active = rolling(count(distinct customer), 3 months);
              measure share = revenue / parent(revenue);
            };
            """;

    private static final String QUESTION = """
            shop
            | where year(date) == 2024
            | by month_start(date) as month, rollup(category) {
                revenue, units, order_count, freight, growth, year_to_date, active, share
              }
            """;

    private ShopReport() {}

    /** The script defines the model too, so that counts in its time. */
    static Contest contest(int lines, String sql) {
        return new Contest("report", MODEL + QUESTION, ShopTables.all(lines), Optional.of(sql));
    }
}
