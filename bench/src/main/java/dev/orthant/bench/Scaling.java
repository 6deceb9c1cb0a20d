package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.countDistinct;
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
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Named;
import dev.orthant.algebra.Query;
import dev.orthant.bench.cliff.ValueKind;
import dev.orthant.bench.harness.Dataset;
import dev.orthant.bench.harness.HeapUse;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** The time and allocation of each step on a cube, and on one ten times as large. A quadratic step would show 100. */
final class Scaling extends Section {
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

    Scaling() {
        super(
                "scaling",
                String.format(
                        "%-22s %12s %12s %7s %12s %12s %7s",
                        "Ten times the cells",
                        "200,000: ms",
                        "2,000,000",
                        "ratio",
                        "MB allocated",
                        "2,000,000",
                        "ratio"));
        Named total = sum(UNITS).as(TOTAL);
        Named atMaximum = sum(UNITS).where(UNITS.eq(max(UNITS))).as("result");
        Named aboveAverage = median(UNITS).where(UNITS.gt(avg(UNITS))).as("result");
        add("cube", (sales, items) -> sales.by(cube(ITEM, DAY)).aggregate(total));
        add("multi-feature", (sales, items) -> sales.by(cube(ITEM, DAY)).aggregate(atMaximum));
        add("holistic", (sales, items) -> sales.by(rollup(ITEM)).aggregate(aboveAverage));
        add("hierarchy", (sales, items) -> {
            Hierarchy kinds = Hierarchy.of("h", items, ITEM).then(KIND);
            return sales.by(kinds.level(KIND), DAY).aggregate(total);
        });
        add("many-parents", (sales, items) -> {
            Hierarchy tags = Hierarchy.of("h", items, ITEM).thenMany(TAG);
            return sales.by(rollup(tags.level(TAG)), DAY).aggregate(total);
        });
        add("associate", (sales, items) -> {
            Query kinds = items.by(ITEM).aggregate(min(KIND).as(KIND));
            return sales.associate(kinds).where(KIND.gt(UNITS.remainder(100)));
        });
        add("union", (sales, items) -> sales.where(UNITS.remainder(2).eq(0)).union(third(sales)));
        add("intersect", (sales, items) -> sales.intersect(third(sales)));
        add("except", (sales, items) -> sales.except(third(sales)));
        add("except-positions", (sales, items) -> sales.exceptPositions(third(sales)));
        add("drill", (sales, items) -> {
            Query totals = sales.by(ITEM).aggregate(total);
            return totals.where(TOTAL.remainder(2).eq(0)).drill(DAY);
        });
        add("fill", (sales, items) -> third(sales).fill(DAY, value(0).as(UNITS)));
        add("top", (sales, items) -> sales.top(3, ranking(UNITS).per(ITEM)));
        add(
                "top-and-other",
                (sales, items) -> sales.by(top(10, ITEM, sum(UNITS), -1L)).aggregate(total));
        addDerive("at", items -> UNITS.at(DAY.to(DAY.minus(1))));
        addDerive("per", items -> UNITS.dividedBy(sum(UNITS).per(ITEM)));
        addDerive("rank", items -> rank(UNITS));
        addDerive("ntile", items -> ntile(UNITS, 10));
        addDerive("cumulative", items -> cumulative(UNITS).along(ITEM, DAY));
        // The window grows with the cube, so that summing each one afresh would show.
        addDerive("running-sum", items -> runningSum(UNITS, items.run().size()).along(ITEM, DAY));
        addDerive(
                "running-avg",
                items -> runningAvg(UNITS.dividedBy(7), items.run().size()).along(ITEM, DAY));
        addDerive("previous", items -> previous(UNITS).along(DAY));
        addManyValued("texts", ValueKind.URL);
        addManyValued("doubles", ValueKind.DOUBLE);
        addManyValued("hashes", ValueKind.HASH);
    }

    private void addDerive(String name, Function<Query, Expression<?>> member) {
        add(name, (sales, items) -> sales.derive(member.apply(items).as("result")));
    }

    /** Steps on a key that has a quarter as many values as there are cells. */
    private void addManyValued(String name, ValueKind kind) {
        Column<Object> key = Columns.column("key", kind.type());
        Named total = sum(UNITS).as(TOTAL);
        Map<String, UnaryOperator<Query>> steps = new LinkedHashMap<>();
        steps.put("by", facts -> facts.by(key).aggregate(total));
        steps.put(
                "distinct",
                facts -> facts.by(rollup(DAY)).aggregate(countDistinct(key).as(TOTAL)));
        steps.put("rank", facts -> facts.derive(rank(key).per(DAY).as("result")));
        steps.put("top", facts -> facts.top(2, ranking(UNITS).per(key)));
        steps.put("associate", facts -> facts.associate(third(facts).by(key).aggregate(total)));
        steps.put(
                "except",
                facts -> facts.by(key, DAY)
                        .aggregate()
                        .except(third(facts).by(key, DAY).aggregate()));
        steps.forEach((step, query) -> addSized(
                name + "-" + step,
                cells -> query.apply(Dataset.random(name + cells, cells, (row, random) -> new Object[] {
                            kind.value(random.nextInt(cells / 4), cells / 4),
                            random.nextInt(DAYS),
                            random.nextInt(10_000)
                        })
                        .members(kind.type().toString(), key)
                        .members("INTEGER", DAY, UNITS)
                        .query())));
    }

    private void add(String name, Step step) {
        addSized(name, cells -> step.of(sales(cells), items(cells)));
    }

    private void addSized(String name, IntFunction<Query> ofCells) {
        rows.put("scale-" + name, () -> {
            Stopwatch.Work small = run(ofCells.apply(CELLS));
            Stopwatch.Work large = run(ofCells.apply(10 * CELLS));
            double[] times = Stopwatch.briefRace(small, large);
            double few = HeapUse.allocatedBy(small) / 1e6;
            double many = HeapUse.allocatedBy(large) / 1e6;
            print(
                    "%-22s %12.1f %12.1f %7.1f %12.1f %12.1f %7.1f",
                    name, times[0], times[1], times[1] / times[0], few, many, many / few);
        });
    }

    private static Stopwatch.Work run(Query query) {
        return () -> query.run(Stopwatch.ENGINE);
    }

    private static Query third(Query sales) {
        return sales.where(UNITS.remainder(3).eq(0));
    }

    private static Query sales(int cells) {
        return Dataset.random("sales_" + cells, cells, (row, random) ->
                        new Object[] {row % (cells / DAYS), row / (cells / DAYS), random.nextInt(10_000)})
                .dimensions("INTEGER", ITEM, DAY)
                .members("INTEGER", UNITS)
                .query();
    }

    private static Query items(int cells) {
        return Dataset.random("items_" + cells, 2 * cells / DAYS, (row, random) ->
                        new Object[] {row / 2, row / 2 / ITEMS_PER_KIND, random.nextInt(cells / DAYS / ITEMS_PER_KIND)})
                .members("INTEGER", ITEM, KIND, TAG)
                .query();
    }
}
