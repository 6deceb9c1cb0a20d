package dev.orthant.algebra.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.column.CellTest.Passing;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** What a zone map decides of a batch is true of each of its rows, also at the very ends of the zone. */
class ZoneProperties {
    private static final int SIZE = 6 * Rows.BATCH + 5;

    /** Rising or falling in steps, which mostly end with a batch or one row from that. */
    private static long[] steps(Random random) {
        int length = new int[] {1, 100, Rows.BATCH, 2 * Rows.BATCH}[random.nextInt(4)];
        int offset = random.nextInt(3) - 1;
        boolean falling = random.nextBoolean();
        return LongStream.range(0, SIZE)
                .map(row -> ((falling ? 7 * Rows.BATCH - 1 - row : row) + length + offset) / length)
                .toArray();
    }

    private static int nearAnEnd(Random random, long[] values) {
        return (int) values[random.nextInt(7) * Rows.BATCH] + random.nextInt(3) - 1;
    }

    private static void assertKeeps(Table kept, IntPredicate passes) {
        assertThat(kept.rows())
                .isEqualTo(IntStream.range(0, SIZE).filter(passes).toArray());
    }

    @Property(tries = 200, seed = "1")
    void rangesOfNumbers(@ForAll long seed) {
        Random random = new Random(seed);
        long[] values = steps(random);
        long[] nulls = Bits.allocate(SIZE);
        random.ints(random.nextInt(2), 0, SIZE).forEach(row -> Bits.set(nulls, row));
        Vector numbers = LongVector.of(Type.INTEGER, values, nulls);
        int[] ends = IntStream.generate(() -> nearAnEnd(random, values))
                .limit(4)
                .sorted()
                .toArray();
        CellTest test = CellTest.anyOf(List.of(
                CellTests.between(numbers, ends[0], ends[1]),
                CellTest.allOf(List.of(
                        CellTests.between(numbers, ends[2], SIZE * 2), CellTests.between(numbers, -1, ends[3])))));
        assertKeeps(
                Table.of(SIZE).where(Scheduler.SERIAL, test),
                row -> !Bits.get(nulls, row)
                        && values[row] >= ends[0]
                        && values[row] <= ends[3]
                        && (values[row] <= ends[1] || values[row] >= ends[2]));
    }

    @Property(tries = 200, seed = "2")
    void flagsOfCodesOfWhichSomeWereNotWritten(@ForAll long seed) {
        Random random = new Random(seed);
        long[] values = steps(random);
        int limit = (int) LongStream.of(values).max().orElseThrow() + 1;
        Codes codes = Codes.wrap(
                        LongStream.of(values).mapToInt(Math::toIntExact).toArray(), limit)
                .stored(Scheduler.SERIAL, SampleColumn.cells(random, SIZE));
        int[] ends = IntStream.generate(() -> nearAnEnd(random, values))
                .limit(1 + random.nextInt(3))
                .toArray();
        int parity = random.nextInt(2);
        byte[] flags = new byte[limit];
        for (int code = 0; code < limit; code++) {
            int passed = parity;
            for (int end : ends) {
                passed ^= code >= end ? 1 : 0;
            }
            flags[code] = (byte) passed;
        }
        assertKeeps(CellTests.where(Scheduler.SERIAL, Table.of(SIZE), codes, flags), row -> flags[codes.get(row)] == 1);
    }

    @Test
    void anOrderedColumnIsReadOnlyAtTheEndsOfARange() {
        Vector numbers = LongVector.of(Type.INTEGER, LongStream.range(0, SIZE).toArray(), null);
        CellTest test = CellTests.between(numbers, Rows.BATCH, 3 * Rows.BATCH);
        assertThat(IntStream.range(0, 5).mapToObj(batch -> test.passing(batch * Rows.BATCH)))
                .containsExactly(Passing.NONE, Passing.ALL, Passing.ALL, Passing.UNKNOWN, Passing.NONE);
        assertThat(ExtremeBatches.of(Scheduler.SERIAL, Table.of(SIZE), numbers, true)
                        .cells())
                .isEqualTo(Rows.BATCH);
        assertThat(ExtremeBatches.of(Scheduler.SERIAL, Table.of(SIZE), numbers, false)
                        .cells())
                .isEqualTo(5);
    }

    @Property(tries = 100, seed = "3")
    void theBatchesOfAnExtremeHoldIt(@ForAll long seed) {
        Random random = new Random(seed);
        Type type = random.nextBoolean() ? Type.INTEGER : Type.DOUBLE;
        SampleColumn column = SampleColumn.of(random, type, 3 * Rows.BATCH + random.nextInt(2));
        Table cells = SampleColumn.cells(random, column.values().size());
        for (boolean least : List.of(true, false)) {
            Comparator<Object> order = (first, second) -> Values.compare(first, second) * (least ? 1 : -1);
            Function<Table, Optional<Object>> extreme = table -> IntStream.of(table.rows())
                    .mapToObj(column.values()::get)
                    .filter(Objects::nonNull)
                    .min(order);
            assertThat(extreme.apply(ExtremeBatches.of(Scheduler.SERIAL, cells, column.vector(), least)))
                    .isEqualTo(extreme.apply(cells));
        }
    }
}
