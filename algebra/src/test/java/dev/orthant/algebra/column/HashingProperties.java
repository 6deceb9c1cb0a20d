package dev.orthant.algebra.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Grouping and matching by hashes, against a map of boxed keys, on both sides of the size at which they partition. */
class HashingProperties {
    private static void assertGroups(Table cells, List<SampleColumn> columns) {
        Map<List<@Nullable Object>, Integer> numbers = new HashMap<>();
        List<Integer> firstRows = new ArrayList<>();
        int[] rows = cells.rows();
        int[] expected = IntStream.of(rows)
                .map(row -> numbers.computeIfAbsent(SampleColumn.row(columns, row), unused -> {
                    firstRows.add(row);
                    return numbers.size();
                }))
                .toArray();

        HashGrouping groups = HashGrouping.of(SampleColumn.THREADS, cells, SampleColumn.vectors(columns));

        assertThat(groups.numbers().take(rows, -1)).isEqualTo(expected);
        assertThat(IntStream.of(groups.firstRows()).boxed().toList()).isEqualTo(firstRows);
    }

    private static void assertMatches(Table build, List<SampleColumn> built, Table probe, List<SampleColumn> probing) {
        Map<List<@Nullable Object>, Integer> firstRows = new HashMap<>();
        IntStream.of(build.rows()).forEach(row -> firstRows.putIfAbsent(SampleColumn.row(built, row), row));

        HashMatching matched = HashMatching.of(
                SampleColumn.THREADS, build, SampleColumn.vectors(built), probe, SampleColumn.vectors(probing));

        assertThat(matched.build().take(build.rows(), -1))
                .isEqualTo(IntStream.of(build.rows())
                        .map(row -> firstRows.get(SampleColumn.row(built, row)))
                        .toArray());
        assertThat(matched.probe().take(probe.rows(), -1))
                .isEqualTo(IntStream.of(probe.rows())
                        .map(row -> firstRows.getOrDefault(SampleColumn.row(probing, row), build.size()))
                        .toArray());
    }

    private static boolean canBeHashed(SampleColumn column) {
        return column.vector().statistics().storage() != PhysicalType.OBJECT;
    }

    @Property(tries = 150, seed = "1")
    void groupsAreNumberedAsTheirKeysFirstOccur(@ForAll long seed) {
        Random random = new Random(seed);
        int size = SampleColumn.size(random, 4 * HashGrouping.FEW_KEYS);
        assertGroups(
                SampleColumn.cells(random, size),
                Stream.generate(() -> SampleColumn.of(random, size))
                        .filter(HashingProperties::canBeHashed)
                        .limit(1 + random.nextInt(3))
                        .toList());
    }

    @Property(tries = 6, seed = "2")
    void steadilyNewKeysArePartitionedToTheSameGroups(@ForAll long seed) {
        Random random = new Random(seed);
        int size = HashGrouping.MOST_KEYS;
        int distinct = size - random.nextInt(2) * random.nextInt(size / 2);
        Table cells = random.nextBoolean() ? Table.of(size) : SampleColumn.cells(random, size);
        int[] keys = IntStream.range(0, size).map(row -> row % distinct).toArray();
        int[] numbers = new int[distinct];
        Arrays.fill(numbers, -1);
        int[] firstRows = new int[distinct];
        int count = 0;
        for (int row : cells.rows()) {
            if (numbers[keys[row]] < 0) {
                firstRows[count] = row;
                numbers[keys[row]] = count++;
            }
        }
        HashGrouping groups = HashGrouping.of(SampleColumn.THREADS, cells, hashes(keys));
        assertThat(groups.numbers().take(cells.rows(), -1))
                .isEqualTo(IntStream.of(cells.rows())
                        .map(row -> numbers[keys[row]])
                        .toArray());
        assertThat(groups.firstRows()).isEqualTo(Arrays.copyOf(firstRows, count));
    }

    @Property(tries = 40, seed = "5")
    void keysInOrderAndKeysThatLeaveItOnce(@ForAll long seed) {
        Random random = new Random(seed);
        // Each of two threads gets half of these rows.
        int size = 8 * Rows.BATCH;
        int length = new int[] {1, 3, Rows.BATCH, size / 2, size}[random.nextInt(5)];
        int turn = new int[] {size, size, size - 1, size / 2, Rows.BATCH}[random.nextInt(5)];
        long step = random.nextBoolean() ? 1L << 40 : -1L << 40;
        boolean restarts = random.nextBoolean();
        long[] keys = LongStream.range(0, size)
                .map(row -> (row < turn ? row : restarts ? row - turn : 2L * turn - row) / length * step)
                .toArray();
        assertGroups(SampleColumn.cells(random, size), List.of(integers(keys)));
    }

    @Test
    void keysThatRepeatMayStillOutgrowAThreadsTable() {
        long[] keys = LongStream.range(0, 2L * HashGrouping.MOST_KEYS + 2 * Rows.BATCH)
                .map(row -> LongIndex.hash(row / 2))
                .toArray();

        HashGrouping groups = HashGrouping.of(
                Scheduler.SERIAL, Table.of(keys.length), List.of(LongVector.of(Type.INTEGER, keys, null)));

        assertThat(groups.numbers().toArray())
                .isEqualTo(IntStream.range(0, keys.length).map(row -> row / 2).toArray());
    }

    @Property(tries = 150, seed = "3")
    void eachCellMatchesTheFirstRowWithItsKeys(@ForAll long seed) {
        Random random = new Random(seed);
        int buildSize = SampleColumn.size(random, HashMatching.FEW_CELLS, 2 * HashMatching.FEW_CELLS);
        int probeSize = SampleColumn.size(random, 2 * HashMatching.FEW_CELLS);
        List<SampleColumn> built = new ArrayList<>();
        List<SampleColumn> probing = new ArrayList<>();
        for (int keys = 1 + random.nextInt(2); built.size() < keys; ) {
            Type type = SampleColumn.type(random);
            List<Object> pool = SampleColumn.pool(random, type, buildSize);
            SampleColumn own = SampleColumn.drawn(random, type, buildSize, pool.subList(pool.size() / 4, pool.size()));
            SampleColumn other = SampleColumn.drawn(random, type, probeSize, pool);
            if (canBeHashed(own) && canBeHashed(other)) {
                built.add(own);
                probing.add(other);
            }
        }
        assertMatches(SampleColumn.cells(random, buildSize), built, SampleColumn.cells(random, probeSize), probing);
    }

    @Property(tries = 6, seed = "4")
    void aBloomFilterLosesNoPartner(@ForAll long seed) {
        Random random = new Random(seed);
        int keys = HashMatching.FEW_CELLS + 1;
        int probes = (2 + random.nextInt(8)) * keys;
        int[] wanted = random.ints(probes, 0, keys * (1 + random.nextInt(4))).toArray();
        int[] rows = IntStream.range(0, keys).toArray();
        HashMatching matched =
                HashMatching.of(SampleColumn.THREADS, Table.of(keys), hashes(rows), Table.of(probes), hashes(wanted));
        assertThat(matched.build().toArray()).isEqualTo(rows);
        assertThat(matched.probe().toArray())
                .isEqualTo(IntStream.of(wanted).map(row -> Math.min(row, keys)).toArray());
    }

    /** One column of far-flung keys, which are equal exactly where these numbers are. */
    private static List<Vector> hashes(int[] numbers) {
        return List.of(LongVector.of(
                Type.INTEGER, IntStream.of(numbers).mapToLong(LongIndex::hash).toArray(), null));
    }

    @Test
    void keysWhoseHashesCollideStayApart() {
        // With the least integer in each column, a key's word is the key itself.
        long start = LongIndex.hash(0);
        long colliding = 7 ^ LongIndex.mix(start, 1) ^ LongIndex.mix(start, 2);
        List<SampleColumn> columns =
                List.of(integers(1, 2, Long.MIN_VALUE, 1), integers(7, colliding, Long.MIN_VALUE, 7));
        long[] hashes = new long[2];
        RowKeys.of(SampleColumn.vectors(columns)).start(0).read(new Rows().run(0, 2), hashes);
        assertThat(hashes[0]).isEqualTo(hashes[1]);

        assertGroups(Table.of(4), columns);
        assertMatches(Table.of(4), columns, Table.of(4), columns);
        assertMatches(Table.of(4).masked(new long[] {0b1101}), columns, Table.of(4), columns);
    }

    private static SampleColumn integers(long... values) {
        return new SampleColumn(
                LongStream.of(values).<@Nullable Object>mapToObj(Long::valueOf).toList(),
                LongVector.of(Type.INTEGER, values, null));
    }
}
