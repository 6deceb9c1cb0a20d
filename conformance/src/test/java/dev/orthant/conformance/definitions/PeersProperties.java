package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.mode;
import static dev.orthant.algebra.Functions.call;
import static dev.orthant.conformance.definitions.Equality.assertDefined;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Call;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Ranking;
import dev.orthant.algebra.Windows;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Window;
import io.vavr.collection.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
