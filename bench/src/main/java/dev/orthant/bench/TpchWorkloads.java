package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.Ranking.ranking;
import static dev.orthant.bench.Tpch.BRAND;
import static dev.orthant.bench.Tpch.DISCOUNT;
import static dev.orthant.bench.Tpch.MAKER;
import static dev.orthant.bench.Tpch.NATION;
import static dev.orthant.bench.Tpch.PART;
import static dev.orthant.bench.Tpch.PRICE;
import static dev.orthant.bench.Tpch.QUANTITY;
import static dev.orthant.bench.Tpch.REGION;
import static dev.orthant.bench.Tpch.RETURN_FLAG;
import static dev.orthant.bench.Tpch.SHIPPED;
import static dev.orthant.bench.Tpch.STATUS;
import static dev.orthant.bench.Tpch.SUPPLIER;
import static dev.orthant.bench.Tpch.TAX;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** Reports on TPC-H at scale 1. */
final class TpchWorkloads {
    static final Expression<Number> DISCOUNTED = PRICE.times(value(1).minus(DISCOUNT));
    static final Column<BigDecimal> REVENUE = decimal("revenue");

    private TpchWorkloads() {}

    static List<Workload> all() {
        Tpch tpch = new Tpch(1);
        String star = "lineitem JOIN part USING (partkey) JOIN supplier USING (suppkey)";
        String totals =
                "SELECT region, nation, mfgr, brand, sum(%s), grouping(region, nation, mfgr, brand) FROM %s GROUP BY ROLLUP (region, nation), ROLLUP (mfgr, brand)";
        String finest =
                CubeWorkloads.finest("region, nation, mfgr, brand", "sum(price * (1 - discount)) revenue", star);
        return List.of(
                new Workload("tpch-q1", tpch.lines, TpchWorkloads::pricingSummary).against("""
                        SELECT returnflag, linestatus, sum(quantity), sum(price), sum(price * (1 - discount)),
                          sum(price * (1 - discount) * (1 + tax)), avg(quantity), avg(price), avg(discount), count(*)
                        FROM lineitem WHERE shipdate <= DATE '1998-09-02' GROUP BY ALL"""),
                new Workload(
                        "tpch-star",
                        tpch.all(),
                        () -> star(tpch.lines.query(), tpch.parts.query(), tpch.suppliers.query()),
                        List.of(totals.formatted("price * (1 - discount)", star), totals.formatted("revenue", finest))),
                new Workload(
                        "tpch-top",
                        tpch.all(),
                        () -> bestParts(tpch.lines.query(), tpch.parts.query()),
                        List.of("""
                        SELECT brand, partkey, revenue, revenue::DOUBLE / sum(revenue) OVER (PARTITION BY brand)
                        FROM (SELECT partkey, sum(price * (1 - discount)) revenue FROM lineitem GROUP BY ALL) JOIN part USING (partkey)
                        QUALIFY row_number() OVER (PARTITION BY brand ORDER BY revenue DESC, partkey) <= 5""", """
                        SELECT brand, best.partkey, best.revenue, best.revenue::DOUBLE / parent FROM (
                          SELECT brand, sum(revenue) parent, unnest(max({revenue: revenue, later: -partkey, partkey: partkey}, 5)) best
                          FROM (SELECT partkey, sum(price * (1 - discount)) revenue FROM lineitem GROUP BY ALL) JOIN part USING (partkey)
                          GROUP BY brand)""")));
    }

    private static Query pricingSummary(Query lines) {
        return lines.where(SHIPPED.le(LocalDate.of(1998, 9, 2)))
                .by(RETURN_FLAG, STATUS)
                .aggregate(
                        sum(QUANTITY).as("sum_qty"),
                        sum(PRICE).as("sum_base_price"),
                        sum(DISCOUNTED).as("sum_disc_price"),
                        sum(DISCOUNTED.times(TAX.plus(1))).as("sum_charge"),
                        avg(QUANTITY).as("avg_qty"),
                        avg(PRICE).as("avg_price"),
                        avg(DISCOUNT).as("avg_disc"),
                        count().as("count_order"));
    }

    private static Query star(Query lines, Query parts, Query suppliers) {
        Hierarchy place =
                Hierarchy.of("place", suppliers, SUPPLIER).then(NATION).then(REGION);
        Hierarchy make = Hierarchy.of("make", parts, PART).then(BRAND).then(MAKER);
        return lines.by(rollup(place.level(REGION), place.level(NATION)), rollup(make.level(MAKER), make.level(BRAND)))
                .aggregate(sum(DISCOUNTED).as(REVENUE));
    }

    static Query bestParts(Query lines, Query parts) {
        return lines.associate(parts)
                .by(BRAND, PART)
                .aggregate(sum(DISCOUNTED).as(REVENUE))
                .derive(REVENUE.dividedBy(sum(REVENUE).per(BRAND)).as("share"))
                .top(5, ranking(REVENUE).per(BRAND));
    }
}
