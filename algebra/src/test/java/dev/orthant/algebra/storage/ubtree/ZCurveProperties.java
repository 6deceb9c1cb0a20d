package dev.orthant.algebra.storage.ubtree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ZCurveProperties {
    /** A curve whose axes have so many buckets each. */
    private static ZCurve curve(int... buckets) {
        return new ZCurve(IntStream.of(buckets)
                .mapToObj(count -> new Axis(
                        new ColumnMetadata(
                                new Attribute("a", Type.INTEGER),
                                false,
                                false,
                                false,
                                0,
                                count - 1,
                                count,
                                0,
                                Optional.empty()),
                        ColumnChunk.of(LongStream.range(0, count).toArray()),
                        true))
                .toList());
    }

    private static long address(ZCurve curve, int[] point) {
        return IntStream.range(0, point.length)
                .mapToLong(axis -> curve.shares(axis)[point[axis]])
                .sum();
    }

    /** Every combination of three buckets. */
    private static List<int[]> grid(int[] buckets) {
        return IntStream.range(0, buckets[0] * buckets[1] * buckets[2])
                .mapToObj(number -> new int[] {
                    number % buckets[0], number / buckets[0] % buckets[1], number / buckets[0] / buckets[1]
                })
                .toList();
    }

    @Example
    void theAxesGiveTheirBitsInTurnsUntilOneHasNoneLeft() {
        ZCurve curve = curve(8, 2, 4);
        assertThat(IntStream.range(0, 3).mapToLong(curve::mask)).containsExactly(0b100_10_1L, 0b010_00_0L, 0b001_01_0L);
        assertThat(address(curve, new int[] {0b011, 0b1, 0b10})).isEqualTo(0b011_10_1L);
    }

    @Property(tries = 50, seed = "1")
    void eachPointHasItsOwnAddressWhichGrowsAlongEachAxis(@ForAll Random random) {
        int[] buckets = random.ints(3, 1, 10).toArray();
        ZCurve curve = curve(buckets);
        assertThat(grid(buckets).stream().map(point -> address(curve, point))).doesNotHaveDuplicates();
        for (int axis = 0; axis < buckets.length; axis++) {
            assertThat(curve.shares(axis)).isSorted();
        }
    }

    /** A region that is wrongly skipped loses cells. One that is wrongly read only costs time, but on a full grid none is. */
    @Property(tries = 500, seed = "2")
    void aRegionMeetsABoxIfOneOfItsPointsLiesInIt(@ForAll Random random) {
        boolean full = random.nextBoolean();
        int[] buckets = random.ints(3, 1, 9)
                .map(count -> full ? Integer.highestOneBit(count) : count)
                .toArray();
        ZCurve curve = curve(buckets);
        List<int[]> points = grid(buckets);
        long[] ends = random.ints(2, 0, points.size())
                .mapToLong(index -> address(curve, points.get(index)))
                .sorted()
                .toArray();
        int[] from = Arrays.stream(buckets).map(random::nextInt).toArray();
        int[] to = Arrays.stream(from).map(low -> low + random.nextInt(3)).toArray();
        QueryBox box = (lows, highs) ->
                IntStream.range(0, 3).allMatch(axis -> lows[axis] <= to[axis] && highs[axis] >= from[axis]);
        int[] last = Arrays.stream(buckets).map(count -> count - 1).toArray();

        boolean meets = curve.meets(new Region(ends[0], ends[1], 1, new int[3], last, List.of()), box);

        boolean holdsAPoint = points.stream()
                .filter(point -> box.meets(point, point))
                .mapToLong(point -> address(curve, point))
                .anyMatch(address -> address >= ends[0] && address <= ends[1]);
        if (holdsAPoint || full) {
            assertThat(meets).isEqualTo(holdsAPoint);
        }
    }
}
