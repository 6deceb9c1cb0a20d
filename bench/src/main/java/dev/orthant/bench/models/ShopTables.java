package dev.orthant.bench.models;

import dev.orthant.algebra.model.Type;
import dev.orthant.bench.data.Draws;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Three years of a shop's orders, numbered in the order of their dates. An order has one to seven lines, four on average.
 * Customers and products are drawn uniformly. DuckDB has the narrowest types, and an ENUM for the categories.
 */
final class ShopTables {
    static final int LINES = 10_000_000;
    static final int CATEGORIES = 20;

    private static final int LINES_PER_ORDER = 4;
    private static final int LINES_PER_CUSTOMER = 50;
    private static final int PRODUCTS = 10_000;
    private static final int DAYS = 1096;
    private static final LocalDate FIRST_DAY = LocalDate.of(2022, 1, 1);
    private static final Type MONEY = Type.decimal(9, 2);
    private static final Draws DRAWS = new Draws(1).named("shop");

    private ShopTables() {}

    static List<GeneratedTable> all(int lines) {
        return List.of(lines(lines), orders(lines), products());
    }

    private static GeneratedTable lines(int rows) {
        Draws delays = DRAWS.named("order");
        return GeneratedTable.rawFacts(
                "lines",
                rows,
                GeneratedColumn.int32(
                        "order_id",
                        row -> Math.min(rows - 1, row + delays.below(row, LINES_PER_ORDER)) / LINES_PER_ORDER),
                uniform("product", PRODUCTS).storedAs("SMALLINT"),
                uniform("quantity", 10).storedAs("TINYINT"),
                money("amount", 50_000));
    }

    private static GeneratedTable orders(int lines) {
        int rows = lines / LINES_PER_ORDER;
        return new GeneratedTable(
                "orders",
                rows,
                List.of(GeneratedColumn.int32("order_id", row -> row)),
                List.of(
                        GeneratedColumn.of(
                                "ordered_on", Type.DATE, row -> FIRST_DAY.plusDays((long) row * DAYS / rows)),
                        uniform("customer", lines / LINES_PER_CUSTOMER),
                        money("freight", 3000)));
    }

    private static GeneratedTable products() {
        Draws own = DRAWS.named("category");
        String names = IntStream.range(0, CATEGORIES)
                .mapToObj(ShopTables::category)
                .collect(Collectors.joining("', '", "ENUM('", "')"));
        return new GeneratedTable(
                "products",
                PRODUCTS,
                List.of(GeneratedColumn.int32("product", row -> row + 1).storedAs("SMALLINT")),
                List.of(GeneratedColumn.of("category", Type.TEXT, row -> category((int) own.below(row, CATEGORIES)))
                        .storedAs(names)));
    }

    private static String category(int index) {
        return "category " + (char) ('A' + index);
    }

    private static GeneratedColumn uniform(String name, int greatest) {
        Draws own = DRAWS.named(name);
        return GeneratedColumn.int32(name, row -> 1 + own.below(row, greatest));
    }

    private static GeneratedColumn money(String name, int cents) {
        Draws own = DRAWS.named(name);
        return GeneratedColumn.of(name, MONEY, row -> BigDecimal.valueOf(1 + own.below(row, cents), MONEY.scale()));
    }
}
