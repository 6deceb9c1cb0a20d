package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.mode;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Functions.call;
import static dev.orthant.algebra.Functions.length;
import static dev.orthant.algebra.Functions.upper;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.conformance.definitions.Equality.assertDefined;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Ranking;
import dev.orthant.algebra.Windows;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.Spread;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Widen;
import dev.orthant.algebra.plan.Window;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Each derived step, and so each plan node beyond the six operators, equals its definition. */
@PropertyDefaults(tries = 40)
class DefinitionProperties {
    private static final Column<String> K = Columns.text("k");
    private static final Column<Long> N = Columns.integer("n");
    private static final Column<Long> X = Columns.integer("x");
    private static final Column<BigDecimal> Y = Columns.decimal("y", 9, 2);
    private static final Column<String> PARENT = Columns.text("parent");
    private static final Member[] MEMBERS = {
        count().as("cells"),
        sum(Y).as("total"),
        median(N).as("middle"),
        sum(Y).where(X.eq(min(X))).as("at_least")
    };
    private static final Map<String, Expression<?>> KEYS = LinkedHashMap.of("name", upper(K), "odd", X.remainder(2));

    private static Arbitrary<java.util.List<java.util.List<Object>>> rows(boolean totals) {
        return Combinators.combine(
                        Arbitraries.<Object>of("a", "A", "b", totals ? All.ALL : "c")
                                .injectNull(0.15),
                        Arbitraries.<Object>of(1, 2, 3, 5, 8, totals ? All.ALL : 9)
                                .injectNull(0.15),
                        Arbitraries.integers().between(-2, 4).injectNull(0.2),
                        Arbitraries.integers()
                                .between(-8, 8)
                                .map(quarters -> BigDecimal.valueOf(quarters * 25L, 2))
                                .injectNull(0.2))
                .as((k, n, x, y) -> Arrays.<Object>asList(k, n, x, y))
                .list()
                .ofMaxSize(20);
    }

    private static Query build(CubeBuilder builder, List<java.util.List<Object>> rows) {
        rows.forEach(row -> builder.add(row.toArray()));
        return builder.build().query();
    }

    private static Arbitrary<Query> cubes(boolean totals) {
        return rows(totals)
                .map(rows -> build(
                        Cube.builder().dimensions(K, N).members(X, Y),
                        List.ofAll(rows).distinctBy(row -> row.subList(0, 2))));
    }

    /** With null and ALL among the coordinates. */
    @Provide
    Arbitrary<Query> cubes() {
        return cubes(true);
    }

    @Provide
    Arbitrary<Query> plain() {
        return cubes(false);
    }

    @Provide
    Arbitrary<Query> facts() {
        return rows(false).map(rows -> build(Cube.builder().members(K, N, X, Y), List.ofAll(rows)));
    }

    @Provide
    Arbitrary<Expression<Number>> numbers() {
        return Arbitraries.of(Columns.<Number>column("x"), Y.times(N), X.remainder(2));
    }

    @Provide
    Arbitrary<Expression<?>[]> groups() {
        return Arbitraries.of(
                new Expression<?>[] {}, new Expression<?>[] {K}, new Expression<?>[] {X.gt(0)}, new Expression<?>[] {
                    upper(K), N.remainder(2)
                });
    }

    @Property(seed = "1")
    void whereDeriveAndSelect(@ForAll("cubes") Query cube, @ForAll("numbers") Expression<Number> number) {
        Expression<Boolean> condition = number.gt(0).or(K.isAll());
        assertDefined(cube.where(condition), Filter.class, CellByCell.where(cube, condition));
        assertDefined(cube.derive(number.as("y")), Plan.class, CellByCell.derive(cube, "y", number));
        assertDefined(cube.select(number.as("z")), Project.class, CellByCell.select(cube, HashMap.of("z", number)));
    }

    @Property(seed = "2")
    void rename(@ForAll("cubes") Query cube) {
        assertDefined(
                cube.rename(K.as("l"), X.as("z")),
                Rename.class,
                CellByCell.rename(CellByCell.rename(cube, "k", "l"), "x", "z"));
    }

    @Property(seed = "3")
    void dimensions(@ForAll("facts") Query facts) {
        assertDefined(facts.dimensions(N, K, Y), Declare.class, CellByCell.declare(facts, List.of("n", "k", "y")));
        assertDefined(facts.dimensions(N), Check.class, CellByCell.declare(facts, List.of("n")));
    }

    @Property(seed = "4")
    void widening(@ForAll("cubes") Query cube) {
        Type wide = Type.decimal(21, 2);
        Query none =
                Cube.builder().dimensions(Columns.column("n", wide)).build().query();
        assertDefined(cube.leftJoin(none), Widen.class, CellByCell.widen(cube, "n", wide));
    }

    @Property(seed = "5")
    void restrictToTheEndsOfADomain(@ForAll("cubes") Query cube, @ForAll @IntRange(max = 4) int count) {
        assertDefined(
                cube.restrictToTop(N, count),
                Top.class,
                cube.restrictDomain(
                        N, domain -> List.ofAll(domain).takeRight(count).asJava()));
        assertDefined(
                cube.restrictToBottom(N, count),
                Top.class,
                cube.restrictDomain(N, domain -> List.ofAll(domain).take(count).asJava()));
    }

    @Property(seed = "6")
    void setOperations(@ForAll("cubes") Query cube, @ForAll("cubes") Query another) {
        // Some elements are equal, some differ, and some are missing.
        Query other = TwoCubes.union(another, cube.restrict(N.gt(1)));
        assertDefined(cube.union(other), Join.class, TwoCubes.union(cube, other));
        assertDefined(cube.intersect(other), Join.class, TwoCubes.intersect(cube, other));
        assertDefined(cube.except(other), Join.class, TwoCubes.except(cube, other));
        assertDefined(cube.exceptPositions(other), Join.class, TwoCubes.exceptPositions(cube, other));
    }

    @Property(seed = "7")
    void unionOfRawFacts(@ForAll("facts") Query first, @ForAll("facts") Query second) {
        Query odd = first.restrict(Columns.integer("row").remainder(2).eq(1));
        assertDefined(odd.union(second), Append.class, TwoCubes.append(odd, second));
    }

    @Property(seed = "8")
    void associate(@ForAll("cubes") Query cube, @ForAll("plain") Query other) {
        Query right = CellByCell.project(other, List.of("k"), sum(Y).as("z"));
        assertDefined(cube.associate(right, Joins.pair(X, N)), Join.class, TwoCubes.associate(cube, X, right, false));
        assertDefined(
                cube.leftAssociate(right, Joins.pair(X, N)), Join.class, TwoCubes.associate(cube, X, right, true));
    }

    @Property(seed = "9")
    void levels(@ForAll("plain") Query cube) {
        Query source = Cube.builder()
                .members(K, PARENT)
                .add("a", "first")
                .add("a", "first")
                .add("b", "second")
                .add(null, "none")
                .build()
                .query();
        Hierarchy hierarchy = Hierarchy.of("h", source, K).then(PARENT);
        assertDefined(
                cube.derive(hierarchy.level(PARENT).as(PARENT)),
                Join.class,
                TwoCubes.level(cube, K, source, "k", "parent"));
    }

    @Property(seed = "10")
    void manyParents(@ForAll("plain") Query cube) {
        Query parents = Cube.builder()
                .dimensions(K, PARENT)
                .add("a", "p")
                .add("a", "q")
                .add("b", "q")
                .build()
                .query();
        java.util.Map<String, java.util.List<String>> map =
                java.util.Map.of("a", Arrays.asList("p", "q", "p"), "b", Arrays.asList("q"));
        Query defined = TwoCubes.mergeToParents(cube, "k", parents, MEMBERS);
        assertDefined(
                cube.merge(K.toMany(PARENT, k -> map.getOrDefault(k, Arrays.asList())))
                        .aggregate(MEMBERS),
                Spread.class,
                defined);
        assertDefined(
                cube.by(N, Hierarchy.of("h", parents, K).thenMany(PARENT).level(PARENT))
                        .aggregate(MEMBERS),
                Join.class,
                defined);
    }

    @Property(seed = "11")
    void byAndItsTotals(@ForAll("facts") Query facts) {
        Key name = upper(K).as("name");
        Key odd = X.remainder(2).as("odd");
        assertDefined(facts.by(name, odd).aggregate(MEMBERS), Merge.class, Groupings.by(facts, KEYS, MEMBERS));
        assertDefined(
                facts.by().aggregate(MEMBERS), Merge.class, Groupings.grandTotal(facts, HashSet.of("cells"), MEMBERS));
        assertDefined(
                facts.by(name, Keys.rollup(odd)).aggregate(MEMBERS),
                Merge.class,
                Groupings.totals(facts, KEYS, List.of(KEYS.keySet(), HashSet.of("name")), MEMBERS));
        if (facts.run().size() > 0) {
            assertDefined(
                    facts.by(Keys.cube(name, odd)).aggregate(MEMBERS),
                    Merge.class,
                    Groupings.totals(
                            facts, KEYS, KEYS.keySet().toList().combinations().map(List::toSet), MEMBERS));
        }
    }

    @Property(seed = "12")
    void drill(@ForAll("facts") Query facts) {
        Expression<Boolean> many = Columns.integer("cells").gt(2);
        Query left = CellByCell.where(Groupings.by(facts, KEYS.remove("odd"), MEMBERS), many);
        assertDefined(
                facts.by(upper(K).as("name"))
                        .aggregate(MEMBERS)
                        .where(many)
                        .drill(X.remainder(2).as("odd")),
                Join.class,
                Groupings.drill(facts, left, KEYS, MEMBERS));
    }

    @Property(seed = "13")
    void topAndOther(@ForAll("facts") Query facts, @ForAll @IntRange(max = 3) int count) {
        assertDefined(
                facts.by(Keys.top(count, K, sum(X), "Other").as("name")).aggregate(MEMBERS),
                Top.class,
                Groupings.topAndOther(facts, "name", count, K, sum(X), "Other", MEMBERS));
    }

    @Property(seed = "14")
    void fill(@ForAll("cubes") Query cube) {
        Map<String, Expression<?>> members =
                LinkedHashMap.of("x", value(0), "y", value(null).cast(Type.decimal(9, 2)));
        assertDefined(
                cube.fill(N, value(0).as(X)),
                Series.class,
                Groupings.fill(
                        cube,
                        "n",
                        members,
                        Columns.integer("greatest").minus(Columns.integer("least")),
                        Columns.integer("least").plus(Columns.integer("steps"))));
    }

    @Property(seed = "15")
    void fillByPeriod(@ForAll("plain") Query cube, @ForAll Period period) {
        String function = period == Period.DAY || period == Period.WEEK ? "add_days" : "add_months";
        int length = period == Period.WEEK ? 7 : period == Period.QUARTER ? 3 : period == Period.YEAR ? 12 : 1;
        BinaryOperator<Expression<?>> step =
                (start, steps) -> call(function, Arrays.asList(start, steps.times(length)));
        // A Monday that starts a year.
        Query dated = cube.merge(
                        N.to(step.apply(value(LocalDate.of(2024, 1, 1)), N)).as("day"))
                .aggregate(max(X).as(X));
        assertDefined(
                dated.fill(Columns.date("day"), period, length(K).as(X)),
                Series.class,
                Groupings.fill(
                        dated,
                        "day",
                        HashMap.of("x", length(K)),
                        value(20),
                        step.apply(Columns.date("least"), Columns.integer("steps"))));
    }

    @Property(seed = "16")
    void at(@ForAll("cubes") Query cube) {
        assertDefined(
                cube.derive(X.at(N.to(N.minus(1))).as("z")), Join.class, TwoCubes.at(cube, "z", X, "n", N.minus(1)));
        assertDefined(cube.derive(X.at(K.toAll()).as("z")), Join.class, TwoCubes.atTotal(cube, "z", X, "k"));
    }

    @Property(seed = "17")
    void topAndBottom(
            @ForAll("cubes") Query cube,
            @ForAll("numbers") Expression<Number> score,
            @ForAll("groups") Expression<?>[] per,
            @ForAll @IntRange(max = 3) int count,
            @ForAll boolean descending,
            @ForAll boolean withTies) {
        Ranking ranking = withTies
                ? Ranking.ranking(score).per(per).withTies()
                : Ranking.ranking(score).per(per);
        assertDefined(
                descending ? cube.top(count, ranking) : cube.bottom(count, ranking),
                Top.class,
                Peers.top(cube, count, score, List.of(per), descending, withTies));
    }

    @Property(seed = "18")
    void aggregatesAndRanks(
            @ForAll("cubes") Query cube,
            @ForAll("numbers") Expression<Number> number,
            @ForAll("groups") Expression<?>[] per,
            @ForAll @IntRange(min = 1, max = 4) int runs,
            @ForAll boolean descending) {
        assertDefined(
                cube.derive(mode(number).per(per).as("z")),
                Merge.class,
                Peers.aggregate(cube, "z", number, Aggregates::mode, List.of(per)));
        assertDefined(
                cube.derive(Windows.rank(descending ? number.desc() : number)
                        .per(per)
                        .as("z")),
                Window.class,
                Peers.rank(cube, "z", number, descending, List.of(per)));
        assertDefined(
                cube.derive(Windows.ntile(number, runs).per(per).as("z")),
                Window.class,
                Peers.ntile(cube, "z", number, runs, List.of(per)));
    }

    @Property(seed = "19")
    void windowsAlongDimensions(
            @ForAll("cubes") Query cube,
            @ForAll("numbers") Expression<Number> number,
            @ForAll("groups") Expression<?>[] per,
            @ForAll @IntRange(min = 1, max = 3) int cells,
            @ForAll boolean both) {
        List<String> along = both ? List.of("n", "k") : List.of("n");
        Function<Call<?>, Query> step = call ->
                cube.derive((both ? call.along(N, K) : call.along(N)).per(per).as("z"));
        assertDefined(
                step.apply(Windows.cumulative(number)),
                Window.class,
                Peers.cumulative(cube, "z", number, along, List.of(per)));
        assertDefined(
                step.apply(Windows.previous(number)),
                Window.class,
                Peers.previous(cube, "z", number, along, List.of(per)));
        assertDefined(
                step.apply(Windows.runningSum(number, cells)),
                Window.class,
                Peers.running(cube, "z", "sum", number, cells, along, List.of(per)));
        assertDefined(
                step.apply(Windows.runningAvg(number, cells)),
                Window.class,
                Peers.running(cube, "z", "avg", number, cells, along, List.of(per)));
    }
}
