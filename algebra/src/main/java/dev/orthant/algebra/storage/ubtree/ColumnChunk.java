package dev.orthant.algebra.storage.ubtree;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some values of one column, in the form that pages are made from and read into. Each is a mark (null or ALL), an
 * object (a text, or a decimal too wide for a {@code long}), or a number that sorts as the value does.
 */
final class ColumnChunk {
    static final byte NULL = 1;
    static final byte ALL = 2;

    /** A reference, a string and its array. */
    static final int OBJECT_BYTES = 56;

    final Type type;
    final long[] numbers;
    final byte @Nullable [] marks;
    final @Nullable Object @Nullable [] objects;

    ColumnChunk(Type type, long[] numbers, byte @Nullable [] marks, @Nullable Object @Nullable [] objects) {
        this.type = type;
        this.numbers = numbers;
        this.marks = marks;
        this.objects = objects;
    }

    static ColumnChunk of(long[] integers) {
        return new ColumnChunk(Type.INTEGER, integers, null, null);
    }

    static ColumnChunk of(Type type, List<Object> values) {
        long[] numbers = new long[values.size()];
        @Nullable Object[] objects = new Object[numbers.length];
        boolean any = false;
        for (int row = 0; row < numbers.length; row++) {
            any |= put(values.get(row), row, numbers, objects);
        }
        return new ColumnChunk(type, numbers, null, any ? objects : null);
    }

    /** Says whether the value stays an object. */
    static boolean put(Object value, int row, long[] numbers, @Nullable Object[] objects) {
        if (value instanceof String
                || (value instanceof BigDecimal wide && wide.unscaledValue().bitLength() >= Long.SIZE)) {
            objects[row] = value;
            return true;
        }
        numbers[row] = value instanceof Double real ? DoubleVector.ordered(real) : Values.toLong(value);
        return false;
    }

    /** @param batch scratch space, made for the vector's statistics {@link VectorStatistics#boxed} */
    static ColumnChunk of(Vector vector, Rows rows, Batch batch) {
        int count = rows.count();
        vector.read(rows, batch);
        PhysicalType storage = batch.statistics.storage();
        long[] numbers = storage == PhysicalType.LONG ? Arrays.copyOf(batch.longs, count) : new long[count];
        @Nullable Object[] objects = new Object[storage == PhysicalType.OBJECT ? count : 0];
        boolean any = false;
        byte[] marks = null;
        for (int i = 0; i < count && (batch.hasNulls || storage != PhysicalType.LONG); i++) {
            if (batch.isNull(i)) {
                marks = marks == null ? new byte[count] : marks;
                boolean total = vector instanceof KeyVector keys && keys.codes().get(rows.get(i)) == keys.allCode();
                marks[i] = total ? ALL : NULL;
            } else if (storage == PhysicalType.DOUBLE) {
                numbers[i] = DoubleVector.ordered(batch.doubles[i]);
            } else if (storage == PhysicalType.OBJECT) {
                any |= put(requireNonNull(batch.objects[i]), i, numbers, objects);
            }
        }
        return new ColumnChunk(vector.type(), numbers, marks, any ? objects : null);
    }

    int size() {
        return numbers.length;
    }

    /** 0 for a value. */
    byte mark(int row) {
        return marks == null ? 0 : marks[row];
    }

    @Nullable
    Object object(int row) {
        return objects == null ? null : objects[row];
    }

    /** The value of a row without a mark. */
    Object value(int row) {
        Object object = object(row);
        return object != null ? object : value(numbers[row], type);
    }

    static Object value(long number, Type type) {
        return type.kind() == Type.Kind.DOUBLE ? DoubleVector.ofOrdered(number) : Values.fromLong(number, type);
    }

    /** About how much heap it takes. */
    long bytes() {
        long bytes = (Long.BYTES + 1L) * size();
        for (int row = 0; objects != null && row < objects.length; row++) {
            bytes += objects[row] == null ? 0 : bytesOf(objects[row]);
        }
        return bytes;
    }

    static long bytesOf(Object object) {
        return OBJECT_BYTES + (object instanceof String text ? 2L * text.length() : OBJECT_BYTES);
    }

    ColumnChunk range(int from, int to) {
        return new ColumnChunk(
                type,
                Arrays.copyOfRange(numbers, from, to),
                marks == null ? null : Arrays.copyOfRange(marks, from, to),
                objects == null ? null : Arrays.copyOfRange(objects, from, to));
    }

    /** The rows listed in {@code rows[from..to)}. */
    ColumnChunk take(int[] rows, int from, int to) {
        long[] taken = new long[to - from];
        for (int i = 0; i < taken.length; i++) {
            taken[i] = numbers[rows[from + i]];
        }
        byte[] takenMarks = marks == null ? null : new byte[taken.length];
        for (int i = 0; takenMarks != null && i < taken.length; i++) {
            takenMarks[i] = mark(rows[from + i]);
        }
        @Nullable Object[] takenObjects = objects == null ? null : new Object[taken.length];
        for (int i = 0; takenObjects != null && i < taken.length; i++) {
            takenObjects[i] = object(rows[from + i]);
        }
        return new ColumnChunk(type, taken, takenMarks, takenObjects);
    }

    static ColumnChunk concatenate(Type type, int size, Iterable<ColumnChunk> parts) {
        long[] numbers = new long[size];
        byte[] marks = null;
        @Nullable Object[] objects = null;
        int start = 0;
        for (ColumnChunk part : parts) {
            System.arraycopy(part.numbers, 0, numbers, start, part.size());
            if (part.marks != null) {
                marks = marks == null ? new byte[size] : marks;
                System.arraycopy(part.marks, 0, marks, start, part.size());
            }
            if (part.objects != null) {
                objects = objects == null ? new Object[size] : objects;
                System.arraycopy(part.objects, 0, objects, start, part.size());
            }
            start += part.size();
        }
        return new ColumnChunk(type, numbers, marks, objects);
    }

    /** The vector shares the numbers. */
    Vector vector() {
        Vector plain = withoutAll();
        int[] totals = IntStream.range(0, marks == null ? 0 : size())
                .filter(row -> mark(row) == ALL)
                .toArray();
        return totals.length == 0 ? plain : plain.keys().withAll(IntStream.of(totals));
    }

    private Vector withoutAll() {
        if (objects != null || type.kind() == Type.Kind.TEXT) {
            @Nullable Object[] values = new Object[size()];
            for (int row = 0; row < values.length; row++) {
                values[row] = mark(row) == 0 ? value(row) : null;
            }
            return VectorBuilder.plain(type, values);
        } else if (type.kind() == Type.Kind.DOUBLE) {
            double[] values = new double[size()];
            Arrays.setAll(values, row -> mark(row) == 0 ? DoubleVector.ofOrdered(numbers[row]) : Double.NaN);
            return DoubleVector.of(values);
        }
        long[] nulls = Bits.allocate(size());
        for (int row = 0; marks != null && row < marks.length; row++) {
            if (marks[row] != 0) {
                Bits.set(nulls, row);
            }
        }
        return LongVector.of(type, numbers, nulls);
    }
}
