package dev.orthant.algebra.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;

/** Sorting and selecting by normalized keys, against comparing boxed values. */
class OrderProperties {
    private static final int SHARED_SORT = 1 << 17;

    private record Keys(List<SortColumn> columns, Comparator<Integer> order) {
        static Keys of(Random random, int size) {
            List<SortColumn> columns = new ArrayList<>();
            Comparator<Integer> order = Comparator.comparing(row -> 0);
            for (int left = 1 + random.nextInt(size > 50_000 ? 1 : 3); left > 0; left--) {
                SampleColumn column = SampleColumn.of(random, size);
                boolean descending = random.nextBoolean();
                Comparator<Object> ascending = Values::compare;
                columns.add(new SortColumn(column.vector(), descending));
                order = order.thenComparing(
                        column.values()::get, Comparator.nullsLast(descending ? ascending.reversed() : ascending));
            }
            return new Keys(columns, order);
        }

        List<Integer> sorted(Table cells) {
            return IntStream.of(cells.rows()).boxed().sorted(order).toList();
        }
    }

    @Property(tries = 200, seed = "1")
    void rowsAreSortedStablyAndRunsAreTies(@ForAll long seed) {
        Random random = new Random(seed);
        int size = SampleColumn.size(random);
        Keys keys = Keys.of(random, size);
        Table cells = SampleColumn.cells(random, size);
        List<Integer> expected = keys.sorted(cells);

        RowSorter sorter = new RowSorter(SampleColumn.THREADS, cells).by(keys.columns);

        assertThat(IntStream.of(sorter.rows()).boxed().toList()).isEqualTo(expected);
        Runs runs = sorter.runs();
        assertThat(IntStream.range(1, expected.size()).filter(runs::startsAt).toArray())
                .isEqualTo(IntStream.range(1, expected.size())
                        .filter(place -> keys.order.compare(expected.get(place - 1), expected.get(place)) != 0)
                        .toArray());
    }

    @Property(tries = 12, seed = "2")
    void threadsShareTheSortOfManyKeys(@ForAll long seed) {
        Random random = new Random(seed);
        int bits = random.nextInt(Long.SIZE);
        long[] keys = random.longs(SHARED_SORT - 1 + random.nextInt(2) * (1 + random.nextInt(SHARED_SORT)))
                .map(key -> key >> (random.nextInt(50) == 0 ? 0 : bits))
                .toArray();
        long[] sorted = keys.clone();
        int[] rows = IntStream.range(0, keys.length).toArray();

        new RadixSort(SampleColumn.THREADS, sorted, rows).sort(0, keys.length);

        assertThat(sorted).isEqualTo(LongStream.of(keys).sorted().toArray());
        assertThat(IntStream.of(rows).mapToLong(row -> keys[row]).toArray()).isEqualTo(sorted);
        assertThat(IntStream.range(1, rows.length)
                        .filter(place -> sorted[place - 1] == sorted[place] && rows[place - 1] >= rows[place]))
                .isEmpty();
    }

    @Property(tries = 200, seed = "3")
    void theFirstOfEachPartitionAreThoseThatSortingGives(@ForAll long seed) {
        Random random = new Random(seed);
        int size = SampleColumn.size(random);
        Keys keys = Keys.of(random, size);
        Table cells = SampleColumn.cells(random, size);
        int limit = new int[] {1, 4, 1 + size / 3}[random.nextInt(3)];
        int[] partitions = random.ints(size, 0, limit).toArray();
        long count = new long[] {0, 1, 2, 17, 1024, 1025, Long.MAX_VALUE}[random.nextInt(7)];
        int[] taken = new int[limit];
        int[] last = new int[limit];
        Set<Integer> expected = new TreeSet<>();
        for (int row : keys.sorted(cells)) {
            int group = partitions[row];
            if (taken[group] < count || (count > 0 && keys.order.compare(last[group], row) == 0)) {
                expected.add(row);
                taken[group]++;
                last[group] = row;
            }
        }

        Table first = new TopN(SampleColumn.THREADS, cells, Codes.wrap(partitions, limit), count).by(keys.columns);

        assertThat(IntStream.of(first.rows()).boxed().toList()).isEqualTo(List.copyOf(expected));
    }

    @Property(tries = 40, seed = "6")
    void aZoneMapSkipsNoneOfTheFirst(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 16 * Rows.BATCH + random.nextInt(3);
        int direction = random.nextBoolean() ? 1 : -1;
        int disorder = 1 + random.nextInt(random.nextBoolean() ? 3 : 3000);
        long[] values = IntStream.range(0, size)
                .mapToLong(row -> (long) direction * (row + random.nextInt(disorder)) / 2)
                .toArray();
        int sign = random.nextBoolean() ? 1 : -1;
        int count = new int[] {1, 100, Rows.BATCH, Rows.BATCH + 1}[random.nextInt(4)];
        long worst = LongStream.of(values).map(value -> sign * value).sorted().toArray()[count - 1];

        Table first = new TopN(SampleColumn.THREADS, Table.of(size), Codes.constant(size, 0), count)
                .by(List.of(new SortColumn(LongVector.of(Type.INTEGER, values, null), sign < 0)));

        assertThat(first.rows())
                .isEqualTo(IntStream.range(0, size)
                        .filter(row -> sign * values[row] <= worst)
                        .toArray());
    }

    @Property(tries = 300, seed = "4")
    void aSelectedWordIsTheOneAtItsRank(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 2 + SampleColumn.size(random);
        long[] values = SampleColumn.of(random, Type.INTEGER, size).vector().longs();
        int[] groups = IntStream.range(0, size)
                .map(row -> row < 2 ? 0 : random.nextInt(3))
                .toArray();
        GroupedWords words = new GroupedWords(
                SampleColumn.THREADS,
                Table.of(size),
                Codes.wrap(groups, 3),
                () -> (rows, into) -> System.arraycopy(values, rows.start(), into, 0, rows.count()));
        long[] sorted = IntStream.range(0, size)
                .filter(row -> groups[row] != 1)
                .mapToLong(row -> values[row])
                .sorted()
                .toArray();
        GroupedWords.Selector selector = words.new Selector();
        int[] listed = {1, 2, 0};

        for (int rank : new int[] {0, sorted.length - 2, random.nextInt(sorted.length - 1), sorted.length / 2 - 1}) {
            assertThat(selector.select(listed, 1, 3, rank, true)).isEqualTo(sorted[rank]);
            assertThat(selector.next()).isEqualTo(sorted[rank + 1]);
            assertThat(selector.select(listed, 1, 3, rank + 1, false)).isEqualTo(sorted[rank + 1]);
        }
    }

    @Property(tries = 200, seed = "5")
    void aDictionaryIsSortedAndLosesNoValue(@ForAll long seed) {
        Random random = new Random(seed);
        int size = SampleColumn.size(random);
        SampleColumn column = SampleColumn.of(random, size);
        Table cells = SampleColumn.cells(random, size);

        KeyVector keys = DictionaryEncoding.of(SampleColumn.THREADS, cells, column.vector());

        assertThat(IntStream.of(cells.rows()).mapToObj(keys::get).toList())
                .isEqualTo(IntStream.of(cells.rows())
                        .mapToObj(column.values()::get)
                        .toList());
        List<@Nullable Object> dictionary = SampleColumn.boxed(keys.dictionary());
        assertThat(dictionary)
                .isEqualTo(dictionary.stream()
                        .filter(Objects::nonNull)
                        .distinct()
                        .sorted(Values::compare)
                        .toList());
    }
}
