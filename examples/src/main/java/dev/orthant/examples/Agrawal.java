package dev.orthant.examples;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.bool;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Functions.monthStart;
import static dev.orthant.algebra.Functions.quarter;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Ranking.ranking;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import dev.orthant.io.DataFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;

/** The eight queries of Agrawal, Gupta and Sarawagi's Example 2.2. The data ends in December 1995. */
public final class Agrawal {
    private static final LocalDate THIS_MONTH = LocalDate.of(1995, 12, 1);
    private static final LocalDate LAST_MONTH = THIS_MONTH.minusMonths(1);

    private final Column<String> product = text("product");
    private final Column<LocalDate> date = date("date");
    private final Column<String> supplier = text("supplier");
    private final Column<BigDecimal> amount = decimal("sales");
    private final Column<String> category = text("category");
    private final Column<LocalDate> month = date("month");
    private final Column<BigDecimal> total = decimal("total");

    private final Query sales;
    private final Hierarchy kind;

    public Agrawal(Path data) {
        sales = DataFile.of(data.resolve("pos.csv")).query().dimensions(product, date, supplier);
        Query products = DataFile.of(data.resolve("products.csv")).query();
        kind = Hierarchy.of("kind", products, product).then(text("type")).then(category);
    }

    /** 1. How much of each product was sold in each quarter of 1995? */
    public Query quarterlySales() {
        return sales.restrict(year(date).eq(1995))
                .by(product, quarter(date))
                .aggregate(sum(amount).as(total));
    }

    /** 2. By what fraction did Ace's sales of each product grow from January 1994 to January 1995? */
    public Query growthOfAce() {
        Expression<BigDecimal> before = sum(amount).where(year(date).eq(1994));
        Expression<BigDecimal> after = sum(amount).where(year(date).eq(1995));
        return sales.restrict(supplier.eq("Ace"))
                .restrict(monthStart(date).in(LocalDate.of(1994, 1, 1), LocalDate.of(1995, 1, 1)))
                .by(product)
                .aggregate(after.minus(before).dividedBy(before).as("growth"));
    }

    /** 3. How has each product's share of its category moved since October 1994? */
    public Query changeInShare() {
        Column<Double> share = real("share");
        return sales.by(product, monthStart(date).as(month))
                .aggregate(sum(amount).as(total))
                .derive(total.dividedBy(sum(total).per(kind.level(category), month))
                        .as(share))
                .select(share.minus(share.at(month.to(LocalDate.of(1994, 10, 1))))
                        .as("change"))
                .restrict(month.eq(THIS_MONTH))
                .destroy(month);
    }

    /** 4. Who were the five biggest suppliers of each category last year? */
    public Query biggestSuppliers() {
        return sales.restrict(year(date).eq(1994))
                .by(kind.level(category), supplier)
                .aggregate(sum(amount).as(total))
                .top(5, ranking(total).per(category));
    }

    /** 5. How is each category's best seller of last month doing this month? */
    public Query bestSellersNow() {
        Query winners = productsIn(LAST_MONTH).top(1, ranking(total).per(category));
        return productsIn(THIS_MONTH).intersect(winners);
    }

    /** 6. Who supplies last month's best seller this month? */
    public Query suppliersOfBestSeller() {
        Query winner =
                salesIn(LAST_MONTH).by(product).aggregate(sum(amount).as(total)).top(1, total);
        return salesIn(THIS_MONTH).associate(winner).by(supplier).aggregate();
    }

    /** 7. Which suppliers sold more of every one of their products in each of the last five years? */
    public Query growingInEveryProduct() {
        return growingInEvery(product);
    }

    /** 8. The same, for every one of their categories. */
    public Query growingInEveryCategory() {
        return growingInEvery(kind.level(category));
    }

    private Query salesIn(LocalDate start) {
        return sales.restrict(monthStart(date).eq(start));
    }

    private Query productsIn(LocalDate start) {
        return salesIn(start)
                .by(kind.level(category), product)
                .aggregate(sum(amount).as(total));
    }

    private Query growingInEvery(Expression<String> key) {
        Column<String> line = text("line");
        Column<Long> year = integer("year");
        Column<Boolean> grew = bool("grew");
        Column<Long> goodYears = integer("good_years");
        Column<Long> fewest = integer("fewest");
        return sales.restrict(year(date).between(1990, 1995))
                .by(supplier, key.as(line), year(date))
                .aggregate(sum(amount).as(total))
                .derive(total.gt(total.at(year.to(year.minus(1)))).as(grew))
                .by(supplier, line)
                .aggregate(count().where(grew).as(goodYears))
                .by(supplier)
                .aggregate(min(goodYears).as(fewest))
                .where(fewest.eq(5))
                .select();
    }
}
