package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.mode;
import static dev.orthant.algebra.Functions.addDays;
import static dev.orthant.algebra.Functions.call;
import static dev.orthant.algebra.Functions.floor;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.conformance.definitions.Equality.assertDefined;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Call;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Order;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Ranking;
import dev.orthant.algebra.Windows;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Window;
import io.vavr.collection.List;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The steps that compare cells equal their definitions. */
class PeersProperties extends SmallCubes {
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
                cube.derive(Windows.denseRank(descending ? number.desc() : number)
                        .per(per)
                        .as("z")),
                Window.class,
                Peers.denseRank(cube, "z", number, descending, List.of(per)));
        assertDefined(
                cube.derive(Windows.ntile(number, runs).per(per).as("z")),
                Window.class,
                Peers.ntile(cube, "z", number, runs, List.of(per)));
    }

    @Property(seed = "19")
    void windowsAlongColumns(
            @ForAll("cubes") Query cube,
            @ForAll("numbers") Expression<Number> number,
            @ForAll("groups") Expression<?>[] per,
            @ForAll @IntRange(min = 1, max = 3) int cells,
            @ForAll("orders") List<String> order,
            @ForAll boolean descending) {
        Peers.Along along = new Peers.Along(order, descending, List.of(per));
        BiConsumer<Call<?>, Query> check = (call, definition) -> assertAlong(cube, call, along, definition);
        check.accept(Windows.cumulative(number), along.cumulative(cube, "z", number));
        check.accept(Windows.previous(number), along.neighbour(cube, "z", number, -1));
        check.accept(Windows.next(number), along.neighbour(cube, "z", number, 1));
        check.accept(Windows.carry(number), along.carry(cube, "z", number));
        check.accept(Windows.runningSum(number, cells), along.running(cube, "z", "sum", number, cells));
        check.accept(Windows.runningAvg(number, cells), along.running(cube, "z", "avg", number, cells));
    }

    @Property(seed = "41")
    void windowsOfPeriods(
            @ForAll("cubes") Query cube,
            @ForAll("numbers") Expression<Number> number,
            @ForAll("groups") Expression<?>[] per,
            @ForAll @IntRange(min = 1, max = 3) int periods,
            @ForAll Period unit,
            @ForAll boolean descending) {
        // A Monday, from which the cells' days lie on both sides of the end of each kind of period.
        Expression<LocalDate> monday = value(LocalDate.of(2023, 12, 25));
        Query dated = CellByCell.derive(cube, "day", addDays(monday, N.times(N)));
        Function<Expression<?>, Expression<? extends Number>> counted = time -> {
            Function<String, Expression<Long>> part = function -> call(function, Arrays.asList(time));
            Expression<Long> days = call("days_between", Arrays.asList(monday, time));
            return switch (unit) {
                case DAY -> days;
                case WEEK -> floor(days.dividedBy(7));
                case MONTH -> part.apply("year").times(12).plus(part.apply("month"));
                case QUARTER -> part.apply("year").times(4).plus(part.apply("quarter"));
                case YEAR -> part.apply("year");
            };
        };
        Peers.Along along = new Peers.Along(List.of("day"), descending, List.of(per));
        assertAlong(
                dated,
                Windows.runningSum(number, periods, unit),
                along,
                along.running(dated, "z", "sum", number, periods, counted));
        assertAlong(
                dated,
                Windows.runningAvg(number, periods, unit),
                along,
                along.running(dated, "z", "avg", number, periods, counted));
    }

    private static void assertAlong(Query cube, Call<?> call, Peers.Along along, Query definition) {
        Order[] order = along.order()
                .map(CellByCell::column)
                .<Order>zipWithIndex((column, index) -> index == 0 && along.descending() ? column.desc() : column)
                .toJavaArray(Order[]::new);
        Call<?> window = call.along(order).per(along.per().toJavaArray(Expression<?>[]::new));
        assertDefined(cube.derive(window.as("z")), Window.class, definition);
    }

    @Provide
    Arbitrary<List<String>> orders() {
        return Arbitraries.of(List.of("n"), List.of("n", "k"), List.of("x"), List.of("n", "y"));
    }
}
