package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.LongIndex;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The bytes of one column in one region: its marks, then its values, listed once each where that is shorter. */
final class Page {
    private static final int MARKED = 1;
    private static final int INDEXED = 2;
    private static final int OBJECTS = 4;

    /** Numbers that span less are packed so tightly that looking for repeats is not worth its time. */
    private static final long WIDE_SPAN = 1L << 32;

    private Page() {}

    static BlockEncoder write(ColumnChunk chunk, BlockEncoder out) {
        ColumnChunk present = chunk;
        if (chunk.marks != null) {
            int[] rows = IntStream.range(0, chunk.size())
                    .filter(row -> chunk.mark(row) == 0)
                    .toArray();
            present = chunk.take(rows, 0, rows.length);
        }
        boolean marked = present.size() < chunk.size();
        boolean objects =
                present.objects != null && Arrays.stream(present.objects).anyMatch(Objects::nonNull);
        long[] indexes = new long[objects || isWide(present.numbers) ? present.size() : 0];
        ColumnChunk distinct = indexes.length == 0 ? present : distinct(present, objects, indexes);
        boolean indexed = distinct.size() < present.size() * 0.7;
        out.count((marked ? MARKED : 0) | (indexed ? INDEXED : 0) | (objects ? OBJECTS : 0));
        if (marked) {
            out.packed(IntStream.range(0, chunk.size()).mapToLong(chunk::mark).toArray(), chunk.size());
        }
        if (indexed) {
            out.count(distinct.size()).packed(indexes, indexes.length);
        }
        ColumnChunk listed = indexed ? distinct : present;
        return objects ? writeObjects(listed, out) : out.packed(listed.numbers, listed.size());
    }

    private static boolean isWide(long[] numbers) {
        for (long number : numbers) {
            if (Long.compareUnsigned(number - numbers[0] + WIDE_SPAN, 2 * WIDE_SPAN) > 0) {
                return true;
            }
        }
        return false;
    }

    private static ColumnChunk distinct(ColumnChunk chunk, boolean objects, long[] indexes) {
        if (!objects) {
            LongIndex index = new LongIndex();
            Arrays.setAll(indexes, row -> index.add(chunk.numbers[row]));
            return new ColumnChunk(chunk.type, index.keys(), null, null);
        }
        Map<Object, Integer> numbers = new LinkedHashMap<>();
        Arrays.setAll(indexes, row -> numbers.computeIfAbsent(chunk.value(row), unused -> numbers.size()));
        return ColumnChunk.of(chunk.type, List.copyOf(numbers.keySet()));
    }

    private static BlockEncoder writeObjects(ColumnChunk chunk, BlockEncoder out) {
        byte[][] spelt = new byte[chunk.size()][];
        Arrays.setAll(
                spelt,
                row -> chunk.value(row) instanceof BigDecimal number
                        ? number.unscaledValue().toByteArray()
                        : BlockEncoder.utf8((String) chunk.value(row)));
        out.packed(Stream.of(spelt).mapToLong(bytes -> bytes.length).toArray(), spelt.length);
        Stream.of(spelt).forEach(out::raw);
        return out;
    }

    static ColumnChunk read(BlockDecoder in, Type type, int size) {
        int flags = in.readCountUpTo(MARKED | INDEXED | OBJECTS);
        byte[] marks = (flags & MARKED) == 0 ? null : new byte[size];
        int present = size;
        if (marks != null) {
            long[] read = in.packed(size);
            for (int row = 0; row < size; row++) {
                in.require(read[row] >= 0 && read[row] <= ColumnChunk.ALL);
                marks[row] = (byte) read[row];
                present -= read[row] == 0 ? 0 : 1;
            }
        }
        int listed = (flags & INDEXED) == 0 ? present : in.readCountUpTo(present);
        long[] indexes = (flags & INDEXED) == 0 ? null : in.packed(present);
        in.require((flags & OBJECTS) != 0 || type.kind() != Type.Kind.TEXT || listed == 0);
        ColumnChunk values = (flags & OBJECTS) == 0
                ? new ColumnChunk(type, in.packed(listed), null, null)
                : readObjects(in, type, listed);
        if (present == size && indexes == null) {
            return values;
        } else if (present == 0) {
            return new ColumnChunk(type, new long[size], marks, null);
        }
        int[] rows = new int[size];
        for (int row = 0, next = 0; row < size; row++) {
            if (marks == null || marks[row] == 0) {
                long index = indexes == null ? next : indexes[next];
                in.require(index >= 0 && index < listed);
                rows[row] = (int) index;
                next++;
            }
        }
        ColumnChunk spread = values.take(rows, 0, size);
        return new ColumnChunk(type, spread.numbers, marks, spread.objects);
    }

    private static ColumnChunk readObjects(BlockDecoder in, Type type, int size) {
        in.require(type.kind() == Type.Kind.TEXT || type.kind() == Type.Kind.DECIMAL);
        List<Object> values = new ArrayList<>(size);
        for (long length : in.packed(size)) {
            values.add(
                    type.kind() == Type.Kind.TEXT ? in.text(length) : new BigDecimal(in.integer(length), type.scale()));
        }
        return ColumnChunk.of(type, values);
    }
}
