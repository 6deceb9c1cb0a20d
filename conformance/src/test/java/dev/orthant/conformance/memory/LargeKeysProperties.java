package dev.orthant.conformance.memory;

import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Keys.rollup;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.conformance.generator.Agreement;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The paths that need more distinct values than the generator's cubes have. */
class LargeKeysProperties {
    private static final Column<Long> A = integer("k0");
    private static final Column<Long> B = integer("k1");
    private static final Column<Long> RATE = integer("rate");

    private static Query facts(Random random, Column<?>[] keys, int rows, int values) {
        CubeBuilder builder = Cube.builder().members(keys);
        for (int row = 0; row < rows; row += 2) {
            Object[] fact = random.longs(keys.length, 0, values).boxed().toArray();
            builder.add(fact);
            // So that some groups have two cells, and others differ in one key alone.
            fact[random.nextInt(keys.length)] = random.nextBoolean() ? fact[0] : null;
            builder.add(fact).add(fact);
        }
        return builder.build().query();
    }

    private static Column<?>[] keys(int count) {
        return IntStream.range(0, count).mapToObj(index -> integer("k" + index)).toArray(Column<?>[]::new);
    }

    /** Keys of eight bits each: below, at and past what an array, an int and a long can index. */
    @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
    void keysOfAnyTotalWidth(@ForAll long seed) {
        Random random = new Random(seed);
        Column<?>[] keys = keys(2 + random.nextInt(16));
        Query facts = facts(random, keys, 400, 254 + random.nextInt(4));
        Agreement.assertAgrees(Engine.memory(), facts.by(keys).aggregate(sum(A).as("total")));
    }

    @Property(tries = 8, seed = "2", shrinking = ShrinkingMode.OFF)
    void lookupsByKeysOfOneAndTwoBytes(@ForAll long seed) {
        Random random = new Random(seed);
        int values = random.nextBoolean() ? 60 : 300;
        CubeBuilder rates = Cube.builder().dimensions(A).members(RATE);
        IntStream.range(0, values).forEach(key -> rates.add(key, random.nextInt(9)));
        Query joined = facts(random, keys(2), 8_000, values)
                .where(B.lt(values / (1 + random.nextInt(4))))
                .leftAssociate(rates.build().query());
        Agreement.assertAgrees(
                Engine.memory(),
                joined.by(rollup(RATE))
                        .aggregate(
                                sum(RATE.times(B)).as("total"),
                                max(A.remainder(7).plus(B)).as("most")));
    }
}
