package dev.orthant.algebra.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Every way of making a vector from others keeps the values, and keeps them within the bounds that it states. */
class VectorProperties {
    private static void assertWithinStatistics(Vector vector) {
        VectorStatistics bounds = vector.statistics();
        Batch batch = new Batch(bounds);
        long[] scratch = new long[Rows.BATCH];
        Scheduler.SERIAL.scanInOrder(Table.of(vector.size()), rows -> {
            vector.read(rows, batch);
            long[] numbers = vector.type().equals(Type.TEXT)
                    ? scratch
                    : bounds.storage() == PhysicalType.WIDE ? batch.highs : batch.ordered(rows.count(), scratch);
            assertThat(IntStream.range(0, rows.count())
                            .filter(i -> !Objects.equals(batch.get(i), vector.get(rows.get(i)))
                                    || (batch.isNull(i)
                                            ? !bounds.nullable()
                                            : numbers[i] < bounds.least() || numbers[i] > bounds.greatest())))
                    .isEmpty();
        });
    }

    @Property(tries = 200, seed = "1")
    void takingRows(@ForAll long seed) {
        Random random = new Random(seed);
        SampleColumn column = SampleColumn.of(random, SampleColumn.size(random));
        int size = column.values().size();
        int[] rows = random.ints(SampleColumn.size(random), size == 0 || random.nextBoolean() ? -1 : 0, size)
                .toArray();

        Vector taken = column.vector().take(SampleColumn.THREADS, rows);

        assertThat(SampleColumn.boxed(taken))
                .isEqualTo(IntStream.of(rows)
                        .mapToObj(row -> row < 0 ? null : column.values().get(row))
                        .toList());
        assertWithinStatistics(taken);
    }

    @Property(tries = 200, seed = "2")
    void writingOnlyTheCells(@ForAll long seed) {
        Random random = new Random(seed);
        int size = SampleColumn.size(random, 4 * Rows.BATCH);
        SampleColumn column = SampleColumn.of(random, size);
        Table cells = SampleColumn.cells(random, size);

        Vector written =
                VectorWriter.of(column.vector().statistics(), size).copy(SampleColumn.THREADS, cells, column.vector());

        assertThat(IntStream.of(cells.rows()).mapToObj(written::get).toList())
                .isEqualTo(IntStream.of(cells.rows())
                        .mapToObj(column.values()::get)
                        .toList());
        assertWithinStatistics(written);
    }

    @Property(tries = 120, seed = "3")
    void concatenating(@ForAll long seed) {
        Random random = new Random(seed);
        Type type = SampleColumn.type(random);
        List<Vector> parts = new ArrayList<>();
        List<@Nullable Object> expected = new ArrayList<>();
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
            int size = SampleColumn.size(random);
            Vector part = random.nextInt(8) == 0
                    ? Vector.constant(All.ALL, type, size)
                    : SampleColumn.of(random, type, size).vector();
            parts.add(part);
            expected.addAll(SampleColumn.boxed(part));
        }

        Vector whole = Concatenation.of(SampleColumn.THREADS, parts);

        assertThat(SampleColumn.boxed(whole)).isEqualTo(expected);
        assertWithinStatistics(whole instanceof KeyVector keys ? keys.withoutAll() : whole);
    }

    @Test
    void numbersThatRepeatKeepADictionaryWhenConcatenated() {
        for (int rows : new int[] {63, 64}) {
            List<KeyVector> parts = Stream.of(List.of(0.5, 1e9), List.of(-3.0, 0.5))
                    .map(values -> KeyVector.of(
                            IntStream.range(0, rows).map(row -> row % 2).toArray(),
                            VectorBuilder.plain(Type.DOUBLE, values)))
                    .toList();
            Vector whole = Concatenation.of(Scheduler.SERIAL, parts);
            assertThat(whole instanceof KeyVector).isEqualTo(rows == 64);
            assertThat(SampleColumn.boxed(whole))
                    .isEqualTo(parts.stream()
                            .flatMap(part -> SampleColumn.boxed(part).stream())
                            .toList());
        }
    }

    @Property(tries = 300, seed = "5")
    void aWideSumIsExact(@ForAll long seed) {
        Random random = new Random(seed);
        List<BigInteger> terms = Stream.generate(
                        () -> new BigInteger(random.nextBoolean() ? 127 : random.nextInt(128), random))
                .map(term -> random.nextInt(3) == 0 ? term.negate() : term)
                .limit(random.nextInt(20))
                .toList();
        int removed = random.nextInt(terms.size() + 1);
        WideSum sum = new WideSum();
        terms.forEach(term -> sum.add(1, Int128.high(term), term.longValue()));
        terms.subList(0, removed).forEach(term -> sum.add(-1, Int128.high(term), term.longValue()));
        BigInteger exact = terms.stream().skip(removed).reduce(BigInteger.ZERO, BigInteger::add);
        assertThat(List.of(sum.top(), sum.high(), sum.low()))
                .containsExactly(exact.shiftRight(128).longValue(), Int128.high(exact), exact.longValue());
    }

    @Property(tries = 3000, seed = "4")
    void aQuotientOfAWideDecimalIsRoundedOnce(@ForAll long seed) {
        Random random = new Random(seed);
        int scale = random.nextInt(3) == 0 ? 0 : random.nextInt(Type.MAX_PRECISION + 1);
        int count = random.nextBoolean() ? 1 : 1 + random.nextInt(Integer.MAX_VALUE);
        // An odd number of 54 bits lies halfway between two doubles.
        BigInteger nearTie = new BigInteger(54, random)
                .setBit(53)
                .setBit(0)
                .shiftLeft(random.nextInt(72))
                .add(BigInteger.valueOf(random.nextInt(3) - 1));
        BigInteger magnitude = random.nextBoolean() ? nearTie : new BigInteger(random.nextInt(127), random);
        BigInteger units = random.nextBoolean() ? magnitude : magnitude.negate();
        BigDecimal exact = new BigDecimal(units, scale).divide(BigDecimal.valueOf(count), new MathContext(80));
        long high = Int128.high(units);

        assertThat(Int128.quotient(high, units.longValue(), scale, count))
                .isEqualTo(Double.parseDouble(exact.toString()));
        assertThat(Int128.toBigDecimal(high, units.longValue(), scale)).isEqualTo(new BigDecimal(units, scale));
        assertThat(Int128.fits(high, units.longValue(), scale))
                .isEqualTo(magnitude.compareTo(BigInteger.TEN.pow(scale)) < 0);
    }

    @Property(tries = 40, seed = "6")
    void buildingTextsOfFewOrManyValues(@ForAll long seed) {
        Random random = new Random(seed);
        // Texts leave their map at two batches of values, and go back to it for half of a surrogate pair.
        int values = (1 + random.nextInt(4)) * Rows.BATCH + random.nextInt(3) - 1;
        int size = values * (1 + random.nextInt(3));
        int illFormed = random.nextInt(3) == 0 ? random.nextInt(size) : -1;
        boolean nullable = random.nextBoolean();
        List<@Nullable Object> expected = new ArrayList<>();
        VectorBuilder builder = new VectorBuilder(Type.TEXT);
        for (int row = 0; row < size; row++) {
            int value = row < values ? row : random.nextInt(values);
            expected.add(
                    row == illFormed ? "\uD800" : value == 0 ? "?" : value == 1 ? "" : "é".repeat(value % 11) + value);
            if (nullable && random.nextInt(50) == 0) {
                expected.add(null);
            }
            expected.subList(builder.size(), expected.size()).forEach(builder::add);
            if (row == size / 2) {
                assertThat(SampleColumn.boxed(builder.build())).isEqualTo(expected);
            }
        }
        Vector built = builder.build();
        assertThat(SampleColumn.boxed(built)).isEqualTo(expected);
        assertThat(SampleColumn.boxed(builder.buildPlain())).isEqualTo(expected);
        if (built instanceof KeyVector keys) {
            assertThat(SampleColumn.boxed(keys.dictionary()))
                    .isSortedAccordingTo(Values::compare)
                    .doesNotHaveDuplicates();
        }
    }
}
