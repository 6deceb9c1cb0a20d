package dev.orthant.algebra.storage.ubtree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PageProperties {
    private static final List<Type> TYPES = List.of(Type.INTEGER, Type.DOUBLE, Type.TEXT, Type.decimal(38, 2));

    private static Object value(Type type, Random random) {
        if (type.equals(Type.INTEGER)) {
            return random.nextLong() >> random.nextInt(Long.SIZE);
        } else if (type.equals(Type.DOUBLE)) {
            return random.nextGaussian();
        }
        return type.equals(Type.TEXT)
                ? "é".repeat(random.nextInt(3)) + random.nextInt(1_000)
                : new BigDecimal(new BigInteger(random.nextInt(100), random).subtract(BigInteger.TEN), 2);
    }

    /** Its values repeat or not, and none, some or all of its rows are null or ALL: each form that a page has. */
    private static ColumnChunk chunk(Random random) {
        Type type = TYPES.get(random.nextInt(TYPES.size()));
        List<Object> pool = Stream.generate(() -> value(type, random))
                .limit(random.nextBoolean() ? 3 : 200)
                .toList();
        ColumnChunk values = ColumnChunk.of(
                type,
                random.ints(random.nextInt(60), 0, pool.size())
                        .mapToObj(pool::get)
                        .toList());
        int marked = random.nextInt(3);
        byte[] marks = new byte[values.size()];
        for (int row = 0; row < marks.length; row++) {
            marks[row] = random.nextInt(2) >= marked ? 0 : random.nextBoolean() ? ColumnChunk.NULL : ColumnChunk.ALL;
        }
        return new ColumnChunk(type, values.numbers, marked == 0 ? null : marks, values.objects);
    }

    private static List<Object> rows(ColumnChunk chunk) {
        return IntStream.range(0, chunk.size())
                .mapToObj(row -> chunk.mark(row) == 0 ? chunk.value(row) : chunk.mark(row))
                .toList();
    }

    private static ColumnChunk read(byte[] page, ColumnChunk like) {
        BlockDecoder in = new BlockDecoder("f.ocube", Arrays.copyOf(page, page.length + BlockDecoder.PADDING));
        ColumnChunk chunk = Page.read(in, like.type, like.size());
        in.finish();
        return chunk;
    }

    @Property(tries = 300, seed = "1")
    void aPageGivesBackItsValuesItsNullsAndItsTotals(@ForAll Random random) {
        ColumnChunk chunk = chunk(random);
        assertThat(rows(read(Page.write(chunk, new BlockEncoder()).toArray(), chunk)))
                .isEqualTo(rows(chunk));
    }

    /** A checksum would catch this, but another program may write a wrong page with a right checksum. */
    @Property(tries = 1_000, seed = "2")
    void aChangedPageGivesSomeValuesOrAProperError(@ForAll Random random) {
        ColumnChunk chunk = chunk(random);
        byte[] page = Page.write(chunk, new BlockEncoder()).toArray();
        page[random.nextInt(Math.min(page.length, random.nextBoolean() ? 8 : page.length))] = (byte) random.nextInt();
        try {
            assertThat(read(page, chunk).size()).isEqualTo(chunk.size());
        } catch (DataException error) {
            assertThat(error).hasMessageStartingWith("f.ocube is damaged: ");
        }
    }
}
