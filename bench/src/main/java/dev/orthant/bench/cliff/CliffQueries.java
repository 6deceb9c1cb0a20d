package dev.orthant.bench.cliff;

import dev.orthant.bench.data.Draws;
import dev.orthant.bench.race.Contest;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The generated queries. Each depends only on the seed, its index and the number of rows. */
public final class CliffQueries {
    /** The shapes take turns, so that runs with different seeds have the same mix of steps. */
    private static final List<QueryShape> TURNS = turns();

    private CliffQueries() {}

    private static List<QueryShape> turns() {
        List<QueryShape> weighted = Stream.concat(FactShapes.all().stream(), CubeShapes.all().stream())
                .flatMap(shape -> Collections.nCopies(shape.weight(), shape).stream())
                .toList();
        Draws order = new Draws(0);
        return IntStream.range(0, weighted.size())
                .mapToObj(turn -> weighted.get((int) order.shuffled(turn, weighted.size())))
                .toList();
    }

    /** Its name is its index and its shape, such as {@code 17-rollup}. */
    public static Contest query(long seed, int index, int rows) {
        Draws draws = new Draws(Draws.mix(seed));
        QueryShape shape = TURNS.get(index % TURNS.size());
        QueryDraft draft = new QueryDraft(new CliffTables(draws, rows), draws.bits(index));
        String script = shape.script().apply(draft);
        return new Contest(index + "-" + shape.name(), script, draft.tablesOf(script), Optional.empty());
    }
}
