package dev.orthant.algebra.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The loops that take several rows at a time, against one row at a time, at the ends of each width. */
class CodesProperties {
    private static final int[] LIMITS = {1, 2, 3, 10, 16, 17, 127, 128, 129, 255, 256, 257, 65_536, 65_537};
    private static final int[] SIZES = {1, 7, 8, 9, 63, 64, 65, Rows.BATCH - 1, Rows.BATCH, Rows.BATCH + 9};

    /** A third are the greatest, which is where a lane would carry. */
    private static int[] codes(Random random, int size, int limit) {
        return IntStream.range(0, size)
                .map(row -> random.nextInt(3) == 0 ? limit - 1 : random.nextInt(limit))
                .toArray();
    }

    @Property(tries = 500, seed = "1")
    void packedCodesAreTheDigitsOfOneNumber(@ForAll long seed) {
        Random random = new Random(seed);
        int size = SIZES[random.nextInt(SIZES.length)];
        int[] expected = new int[size];
        List<Codes> parts = new ArrayList<>();
        long space = 1;
        for (int part = 0; part < 4; part++) {
            int limit = LIMITS[random.nextInt(LIMITS.length)];
            if (space * limit <= Integer.MAX_VALUE) {
                space *= limit;
                int[] digits = codes(random, size, limit);
                for (int row = 0; row < size; row++) {
                    expected[row] = expected[row] * limit + digits[row];
                }
                parts.add(Codes.of(digits, limit));
            }
        }
        Codes packed = Codes.pack(size, parts);
        int[] rows = random.ints(20, 0, size).toArray();
        assertThat(packed.toArray()).isEqualTo(expected);
        assertThat(packed.take(rows, -1))
                .isEqualTo(IntStream.of(rows).map(row -> expected[row]).toArray());
    }

    @Property(tries = 500, seed = "2")
    void aRangeOfBytesMarksJustItsRows(@ForAll long seed) {
        Random random = new Random(seed);
        int size = Math.min(Rows.BATCH, SIZES[random.nextInt(SIZES.length)]);
        int[] codes = codes(random, size, 256);
        int least = random.nextBoolean() ? 0 : random.nextInt(256);
        int end = random.nextBoolean() ? 256 : least + random.nextInt(257 - least);
        byte[] expected = new byte[size];
        IntStream.range(0, size)
                .filter(row -> codes[row] >= least && codes[row] < end)
                .forEach(row -> expected[row] = 1);
        byte[] marked = new byte[size];

        Codes.of(codes, 256).flagRange(new Rows().run(0, size), least, end, marked);

        assertThat(marked).isEqualTo(expected);
    }

    @Property(tries = 100, seed = "3")
    void aLookupOfALookupReadsTheSameInOneStep(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 5 * Rows.BATCH;
        int limit = LIMITS[random.nextInt(LIMITS.length)];
        int[] codes = codes(random, size, limit);
        int[] parents = codes(random, limit, 5);
        long[] values = random.longs(5).toArray();
        LookupVector twice = new LookupVector(
                Codes.of(codes, limit).translate(parents, 5), LongVector.of(Type.INTEGER, values, null));
        Rows rows = new Rows();
        Arrays.setAll(rows.list, index -> random.nextInt(size));
        rows = random.nextBoolean() ? rows.listed(99) : rows.run(Rows.BATCH, 99);
        for (Vector vector : List.of(twice, twice.direct())) {
            Batch batch = new Batch(vector.statistics());
            vector.read(rows, batch);
            for (int index = 0; index < rows.count(); index++) {
                assertThat(batch.longs[index]).isEqualTo(values[parents[codes[rows.get(index)]]]);
            }
        }
    }

    @Property(tries = 500, seed = "4")
    void aDigitIsARemainderOfAQuotient(@ForAll long seed) {
        Random random = new Random(seed);
        int unit = Math.max(1, random.nextInt(Integer.MAX_VALUE) >> random.nextInt(31));
        int limit = Math.max(1, random.nextInt(Integer.MAX_VALUE) >> random.nextInt(31));
        int most = random.nextBoolean()
                ? Integer.MAX_VALUE
                : (int) Math.min(Integer.MAX_VALUE, (long) unit * limit + random.nextInt(2));
        int[] numbers = codes(random, 99, most);
        assertThat(Codes.wrap(numbers, most).digit(unit, limit).toArray())
                .isEqualTo(IntStream.of(numbers)
                        .map(number -> number / unit % limit)
                        .toArray());
    }
}
