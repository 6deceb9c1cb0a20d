package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.Keys.top;
import static dev.orthant.algebra.Ranking.ranking;
import static dev.orthant.algebra.Windows.cumulative;
import static dev.orthant.algebra.Windows.ntile;
import static dev.orthant.algebra.Windows.previous;
import static dev.orthant.algebra.Windows.rank;
import static dev.orthant.algebra.Windows.runningAvg;
import static dev.orthant.algebra.Windows.runningSum;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Named;
import dev.orthant.algebra.Query;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Each step on a cube and on one ten times as large. A quadratic one would take a hundred times as long. */
final class Scaling implements Section {
    private static final int CELLS = 200_000;
    private static final int DAYS = 100;
    private static final int ITEMS_PER_KIND = 10;

    private static final Column<Long> ITEM = integer("item");
    private static final Column<Long> DAY = integer("day");
    private static final Column<Long> KIND = integer("kind");
    private static final Column<Long> TAG = integer("tag");
    private static final Column<Long> UNITS = integer("units");
    private static final Column<Long> TOTAL = integer("total");

    /** A step, given sales by item and day, and the kind and two tags of each item. */
    private interface Step {
        Query of(Query sales, Query items);
    }

    @Override
    public String name() {
        return "scaling";
    }

    @Override
    public String heading() {
        return String.format("%-22s %12s %12s %7s", "Ten times the cells", "200,000: ms", "2,000,000", "ratio");
    }

    @Override
    public Map<String, Stopwatch.Work> rows() {
        Map<String, Stopwatch.Work> rows = new LinkedHashMap<>();
        steps().forEach((name, step) -> rows.put("scale-" + name, () -> {
            Query small = step.of(sales(CELLS), items(CELLS));
            Query large = step.of(sales(10 * CELLS), items(10 * CELLS));
            double[] times = Stopwatch.briefRace(() -> small.run(Stopwatch.ENGINE), () -> large.run(Stopwatch.ENGINE));
            System.out.printf(
                    Locale.ROOT, "%-22s %12.1f %12.1f %7.1f%n", name, times[0], times[1], times[1] / times[0]);
        }));
        return rows;
    }

    private static Map<String, Step> steps() {
        Named total = sum(UNITS).as(TOTAL);
        Map<String, Step> steps = new LinkedHashMap<>();
        steps.put("cube", (sales, items) -> sales.by(cube(ITEM, DAY)).aggregate(total));
        steps.put(
                "multi-feature",
                (sales, items) -> sales.by(cube(ITEM, DAY))
                        .aggregate(sum(UNITS).where(UNITS.eq(max(UNITS))).as("result")));
        steps.put(
                "holistic",
                (sales, items) -> sales.by(rollup(ITEM))
                        .aggregate(median(UNITS).where(UNITS.gt(avg(UNITS))).as("result")));
        steps.put(
                "hierarchy",
                (sales, items) -> sales.by(
                                Hierarchy.of("h", items, ITEM).then(KIND).level(KIND), DAY)
                        .aggregate(total));
        steps.put(
                "many-parents",
                (sales, items) -> sales.by(
                                rollup(Hierarchy.of("h", items, ITEM)
                                        .thenMany(TAG)
                                        .level(TAG)),
                                DAY)
                        .aggregate(total));
        steps.put(
                "associate",
                (sales, items) -> sales.associate(
                                items.by(ITEM).aggregate(min(KIND).as(KIND)))
                        .where(KIND.gt(UNITS.remainder(100))));
        steps.put(
                "union", (sales, items) -> sales.where(UNITS.remainder(2).eq(0)).union(third(sales)));
        steps.put("intersect", (sales, items) -> sales.intersect(third(sales)));
        steps.put("except", (sales, items) -> sales.except(third(sales)));
        steps.put("except-positions", (sales, items) -> sales.exceptPositions(third(sales)));
        steps.put(
                "drill",
                (sales, items) -> sales.by(ITEM)
                        .aggregate(total)
                        .where(TOTAL.remainder(2).eq(0))
                        .drill(DAY));
        steps.put("fill", (sales, items) -> third(sales).fill(DAY, value(0).as(UNITS)));
        steps.put("top", (sales, items) -> sales.top(3, ranking(UNITS).per(ITEM)));
        steps.put(
                "top-and-other",
                (sales, items) -> sales.by(top(10, ITEM, sum(UNITS), -1L)).aggregate(total));
        steps.put(
                "at",
                (sales, items) -> sales.derive(UNITS.at(DAY.to(DAY.minus(1))).as("result")));
        steps.put(
                "per",
                (sales, items) ->
                        sales.derive(UNITS.dividedBy(sum(UNITS).per(ITEM)).as("result")));
        steps.put("rank", (sales, items) -> sales.derive(rank(UNITS).as("result")));
        steps.put("ntile", (sales, items) -> sales.derive(ntile(UNITS, 10).as("result")));
        steps.put(
                "cumulative",
                (sales, items) ->
                        sales.derive(cumulative(UNITS).along(ITEM, DAY).as("result")));
        // The window grows with the cube, so that summing each one afresh would show.
        steps.put(
                "running-sum",
                (sales, items) -> sales.derive(
                        runningSum(UNITS, items.run().size()).along(ITEM, DAY).as("result")));
        steps.put(
                "running-avg",
                (sales, items) ->
                        sales.derive(runningAvg(UNITS.dividedBy(7), items.run().size())
                                .along(ITEM, DAY)
                                .as("result")));
        steps.put(
                "previous",
                (sales, items) -> sales.derive(previous(UNITS).along(DAY).as("result")));
        return steps;
    }

    private static Query third(Query sales) {
        return sales.where(UNITS.remainder(3).eq(0));
    }

    private static Query sales(int cells) {
        return Dataset.random(
                        "sales_" + cells,
                        cells,
                        (row, random) ->
                                new Object[] {row % (cells / DAYS), row / (cells / DAYS), random.nextInt(10_000)},
                        Dataset.dimension(ITEM, "INTEGER"),
                        Dataset.dimension(DAY, "INTEGER"),
                        Dataset.member(UNITS, "INTEGER"))
                .query();
    }

    private static Query items(int cells) {
        return Dataset.random(
                        "items_" + cells,
                        2 * cells / DAYS,
                        (row, random) -> new Object[] {
                            row / 2, row / 2 / ITEMS_PER_KIND, random.nextInt(cells / DAYS / ITEMS_PER_KIND)
                        },
                        Dataset.member(ITEM, "INTEGER"),
                        Dataset.member(KIND, "INTEGER"),
                        Dataset.member(TAG, "INTEGER"))
                .query();
    }
}
