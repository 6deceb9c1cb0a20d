package dev.orthant.algebra.column;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a vector a value at a time, when its size is not known. */
public final class VectorBuilder {
    /** The most rows of a vector: what a Java array holds, less room for a batch to step past the end. */
    public static final int MAX_ROWS = Integer.MAX_VALUE - 2 * Rows.BATCH;

    private final Type type;
    private final BitSet nulls = new BitSet();
    private final BitSet totals = new BitSet();

    /** Numbers the distinct texts and wide decimals, so that equal ones are kept once. */
    private final Map<Object, Integer> numbers = new HashMap<>();

    private final List<Object> objects = new ArrayList<>();

    /** For each row: its value, the bits of its double, or the number of its object. */
    private long[] slots = new long[8];

    private PhysicalType storage;
    private int size;

    public VectorBuilder(Type type) {
        this.type = type;
        storage = type.kind() == Type.Kind.DECIMAL ? PhysicalType.LONG : PhysicalType.of(type);
    }

    /** A vector without codes, of values of this type or null. */
    public static Vector plain(Type type, Iterable<? extends @Nullable Object> values) {
        VectorBuilder builder = new VectorBuilder(type);
        values.forEach(builder::add);
        return builder.buildPlain();
    }

    /** The same. The caller gives up the array. */
    public static Vector plain(Type type, @Nullable Object[] values) {
        return type.equals(Type.TEXT) ? TextVector.of(values) : plain(type, Arrays.asList(values));
    }

    public int size() {
        return size;
    }

    /** Adds null, ALL, or a value that has exactly this type. */
    public void add(@Nullable Object value) {
        if (value == null || value == All.ALL) {
            nulls.set(size);
            totals.set(size, value != null);
            append(0);
            return;
        }
        if (storage == PhysicalType.LONG
                && value instanceof BigDecimal number
                && number.precision() > 18
                && number.unscaledValue().bitLength() >= Long.SIZE) {
            widen();
        }
        switch (storage) {
            case LONG -> append(Values.toLong(value));
            case DOUBLE -> addDouble((Double) value);
            case WIDE, TEXT, OBJECT -> append(number(value));
        }
    }

    public void addDouble(double value) {
        append(Double.doubleToRawLongBits(value));
    }

    private void append(long slot) {
        if (size == slots.length) {
            if (size == MAX_ROWS) {
                throw ErrorCode.DATA_TOO_LARGE.error(
                        "A cube in memory holds at most " + Spelling.count(MAX_ROWS) + " cells.");
            }
            slots = Arrays.copyOf(slots, (int) Math.min(MAX_ROWS, size + (long) size / 2));
        }
        slots[size++] = slot;
    }

    private int number(Object value) {
        Integer known = numbers.get(value);
        if (known != null) {
            return known;
        }
        numbers.put(value, objects.size());
        objects.add(value);
        return objects.size() - 1;
    }

    private void widen() {
        storage = PhysicalType.OBJECT;
        for (int row = nulls.nextClearBit(0); row < size; row = nulls.nextClearBit(row + 1)) {
            slots[row] = number(Values.fromLong(slots[row], type));
        }
    }

    /** The vector in the form that is best to keep: texts in a dictionary, numbers as narrow as they go. */
    public Vector build() {
        Vector vector;
        if (storage == PhysicalType.OBJECT && DictionaryEncoding.pays(objects.size(), size)) {
            int[] codes = new int[size];
            Arrays.setAll(codes, row -> nulls.get(row) ? -1 : (int) slots[row]);
            vector = DictionaryEncoding.sorted(type, objects.toArray(), codes);
        } else {
            vector = buildPlain();
        }
        if (totals.isEmpty()) {
            Vector narrow = vector instanceof LongVector longs ? longs.narrow() : vector;
            return storage == PhysicalType.OBJECT ? narrow : DictionaryEncoding.compact(Scheduler.SERIAL, narrow);
        }
        return vector.keys().withAll(totals.stream());
    }

    /** The vector without codes. ALL becomes null. */
    public Vector buildPlain() {
        if (storage == PhysicalType.LONG) {
            return LongVector.of(type, Arrays.copyOf(slots, size), nullBits());
        }
        if (storage == PhysicalType.DOUBLE) {
            double[] values = new double[size];
            Arrays.setAll(values, row -> nulls.get(row) ? Double.NaN : Double.longBitsToDouble(slots[row]));
            return DoubleVector.of(values);
        }
        if (type.kind() == Type.Kind.DECIMAL) {
            return wide();
        }
        @Nullable Object[] values = new Object[size];
        for (int row = nulls.nextClearBit(0); row < size; row = nulls.nextClearBit(row + 1)) {
            values[row] = objects.get((int) slots[row]);
        }
        return TextVector.of(values);
    }

    private Vector wide() {
        long[] halves = WideVector.allocate(size);
        for (int row = nulls.nextClearBit(0); row < size; row = nulls.nextClearBit(row + 1)) {
            BigInteger units = ((BigDecimal) objects.get((int) slots[row])).unscaledValue();
            halves[2 * row] = Int128.high(units);
            halves[2 * row + 1] = units.longValue();
        }
        return WideVector.of(type, halves, nullBits());
    }

    private long[] nullBits() {
        return Arrays.copyOf(nulls.toLongArray(), (size + 63) >>> 6);
    }
}
