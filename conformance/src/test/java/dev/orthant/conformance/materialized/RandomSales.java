package dev.orthant.conformance.materialized;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.countDistinct;
import static dev.orthant.algebra.Aggregates.every;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.mode;
import static dev.orthant.algebra.Aggregates.some;
import static dev.orthant.algebra.Aggregates.stddev;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Aggregates.variance;
import static dev.orthant.algebra.Aggregates.variancePop;
import static dev.orthant.algebra.Functions.monthStart;
import static dev.orthant.algebra.Functions.quarter;
import static dev.orthant.algebra.Functions.year;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Random sales, and random totals of them that have enough in common for one often to answer another. */
final class RandomSales {
    private static final Column<Long> ID = Columns.integer("id");
    private static final Column<String> PRODUCT = Columns.text("product");
    private static final Column<LocalDate> DATE = Columns.date("date");
    private static final Column<Long> STORE = Columns.integer("store");
    private static final Column<Long> UNITS = Columns.integer("units");
    private static final Column<BigDecimal> PRICE = Columns.decimal("price", 9, 2);
    private static final Column<Double> WEIGHT = Columns.real("weight");
    private static final Column<String> TYPE = Columns.text("type");
    private static final Column<String> CATEGORY = Columns.text("category");
    private static final Column<String> TAG = Columns.text("tag");
    private static final Column<Long> REGION = Columns.integer("region");

    private final Random random;
    private final boolean raw;
    private final List<Key> keys;
    private final List<Expression<?>> aggregates;
    private final List<UnaryOperator<Query>> steps;
    private final List<UnaryOperator<Query>> usualSteps;
    private long sold;

    RandomSales(long seed) {
        random = new Random(seed);
        raw = random.nextInt(4) > 0;
        // A product without a type may still have a category, which then does not follow from the type.
        Query products = Cube.builder()
                .members(PRODUCT, TYPE, CATEGORY)
                .add("p0", "t0", "c0")
                .add("p1", "t0", "c0")
                .add("p2", "t1", "c0")
                .add("p3", random.nextInt(4) == 0 ? null : "t2", "c1")
                .build()
                .query("products");
        Query tags = Cube.builder()
                .members(PRODUCT, TAG)
                .add("p0", "red")
                .add("p0", "big")
                .add("p1", "big")
                .build()
                .query("tags");
        Query stores = Cube.builder()
                .dimensions(STORE)
                .members(REGION)
                .add(0, 7)
                .add(1, 7)
                .add(null, 8)
                .build()
                .query("stores");
        Hierarchy kind = Hierarchy.of("kind", products, PRODUCT).then(TYPE).then(CATEGORY);
        keys = List.of(
                PRODUCT,
                DATE,
                STORE,
                year(DATE),
                quarter(DATE),
                monthStart(DATE),
                kind.level(TYPE),
                kind.level(CATEGORY),
                Hierarchy.of("tagged", tags, PRODUCT).thenMany(TAG).level(TAG),
                STORE.gt(0).as("far"));
        List<Expression<?>> rolling = List.of(
                count(),
                count(UNITS),
                sum(UNITS),
                sum(PRICE),
                sum(WEIGHT),
                avg(UNITS),
                avg(PRICE),
                avg(WEIGHT),
                stddev(UNITS),
                variance(WEIGHT),
                variancePop(WEIGHT),
                min(UNITS),
                max(PRICE),
                max(PRODUCT),
                min(WEIGHT).where(UNITS.gt(1)),
                every(UNITS.gt(0)),
                some(UNITS.gt(3)),
                sum(UNITS).where(STORE.eq(1)),
                new Squares(true).apply(UNITS),
                new Squares(false).apply(UNITS));
        List<Expression<?>> holistic = List.of(
                median(UNITS), mode(UNITS), countDistinct(STORE), sum(PRICE).where(UNITS.eq(min(UNITS))));
        aggregates = pick(rolling, 5).appendAll(pick(holistic, random.nextInt(3) == 0 ? 1 : 0));
        steps = List.of(
                query -> query.where(STORE.eq(1)),
                query -> query.where(year(DATE).eq(1995)),
                query -> query.where(PRODUCT.gt("p0")),
                query -> query.where(PRODUCT.eq("none")),
                query -> query.where(kind.level(CATEGORY).eq("c0")),
                query -> query.where(UNITS.gt(0)),
                query -> query.derive(UNITS.plus(1).as(UNITS)),
                query -> query.associate(stores)
                        .select(List.ofAll(query.schema().members())
                                .<Member>map(Columns::column)
                                .toJavaArray(Member[]::new)),
                query -> query.top(9, UNITS));
        // The last step makes a cube that no change can follow.
        usualSteps = random.nextInt(8) == 0 ? steps.takeRight(1) : pick(steps, random.nextInt(3) == 0 ? 1 : 0);
    }

    Random random() {
        return random;
    }

    boolean isRaw() {
        return raw;
    }

    private <T> List<T> pick(List<T> choices, int count) {
        java.util.List<T> shuffled = choices.toJavaList();
        java.util.Collections.shuffle(shuffled, random);
        return List.ofAll(shuffled).take(count);
    }

    private @Nullable Object orNull(Object value) {
        return random.nextInt(8) == 0 ? null : value;
    }

    /** Raw facts often repeat. */
    java.util.List<@Nullable Object> sale() {
        return Arrays.asList(
                raw ? 0 : ++sold,
                orNull("p" + random.nextInt(5)),
                orNull(LocalDate.of(1994 + random.nextInt(2), 1 + 2 * random.nextInt(3), 1 + random.nextInt(2))),
                orNull(random.nextInt(3)),
                orNull(random.nextInt(6) - 1),
                orNull(BigDecimal.valueOf(random.nextInt(4) * 125L, 2)),
                orNull(random.nextInt(40) / 10.0));
    }

    Cube cube(java.util.List<java.util.List<@Nullable Object>> sales) {
        CubeBuilder builder = raw
                ? Cube.builder().members(ID, PRODUCT, DATE, STORE, UNITS, PRICE, WEIGHT)
                : Cube.builder().dimensions(ID, PRODUCT).members(DATE, STORE, UNITS, PRICE, WEIGHT);
        sales.forEach(sale -> builder.add(sale.toArray()));
        return builder.build();
    }

    /** Fine totals with many members, to keep. */
    UnaryOperator<Query> detailed() {
        UnaryOperator<Query> totals = totals(usualSteps, 2 + random.nextInt(3), 4 + random.nextInt(3));
        return random.nextInt(6) == 0 ? facts -> totals.apply(facts).top(3, Columns.column("m0")) : totals;
    }

    /** Coarse totals, to ask for. */
    UnaryOperator<Query> question() {
        return totals(usualSteps.appendAll(pick(steps, random.nextInt(2))), random.nextInt(3), 1 + random.nextInt(2));
    }

    private UnaryOperator<Query> totals(List<UnaryOperator<Query>> first, int keyCount, int memberCount) {
        Key[] chosen = pick(keys, keyCount).toJavaArray(Key[]::new);
        Key[] clauses = switch (chosen.length == 0 ? 0 : random.nextInt(5)) {
            case 3 -> new Key[] {Keys.rollup(chosen)};
            case 4 -> new Key[] {Keys.cube(chosen)};
            default -> chosen;
        };
        Member[] members = pick(aggregates, memberCount)
                .<Member>zipWithIndex((aggregate, index) -> aggregate.as("m" + index))
                .toJavaArray(Member[]::new);
        return facts -> first.foldLeft(facts, (query, step) -> step.apply(query))
                .by(clauses)
                .aggregate(members);
    }
}
