package dev.orthant.algebra.column;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a vector a value at a time, when its size is not known. */
public final class VectorBuilder {
    /** The most rows of a vector: what a Java array holds, less room for a batch to step past the end. */
    public static final int MAX_ROWS = Integer.MAX_VALUE - 2 * Rows.BATCH;

    /** What a row's slot holds. */
    private enum Slot {
        VALUE,
        BITS_OF_DOUBLE,
        NUMBER_OF_OBJECT
    }

    private final Type type;
    private final BitSet nulls = new BitSet();
    private final BitSet totals = new BitSet();

    private final DistinctValues objects;

    /** The objects that have no number yet: those of the rows from {@link #numbered} on that are not null. */
    private List<Object> waiting = new ArrayList<>();

    private int numbered;

    private long[] slots = new long[8];

    private Slot held;
    private int size;

    public VectorBuilder(Type type) {
        this.type = type;
        objects = new DistinctValues(type);
        held = type.equals(Type.TEXT)
                ? Slot.NUMBER_OF_OBJECT
                : type.equals(Type.DOUBLE) ? Slot.BITS_OF_DOUBLE : Slot.VALUE;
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
            append(held == Slot.BITS_OF_DOUBLE ? Double.doubleToRawLongBits(Double.NaN) : 0);
            return;
        }
        if (held == Slot.VALUE
                && value instanceof BigDecimal number
                && number.precision() > 18
                && number.unscaledValue().bitLength() >= Long.SIZE) {
            widen();
        }
        switch (held) {
            case VALUE -> append(Values.toLong(value));
            case BITS_OF_DOUBLE -> addDouble((Double) value);
            case NUMBER_OF_OBJECT -> {
                append(0);
                await(value);
            }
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

    private void await(Object value) {
        waiting.add(value);
        if (waiting.size() == DistinctTexts.AT_ONCE) {
            numberWaiting();
        }
    }

    private void numberWaiting() {
        int[] numbers = new int[waiting.size()];
        objects.numberAll(waiting, numbers);
        for (int number : numbers) {
            numbered = nulls.nextClearBit(numbered);
            slots[numbered++] = number;
        }
        // A new list is young, and storing into one spares the collector's bookkeeping.
        waiting = new ArrayList<>(numbers.length);
    }

    private void widen() {
        held = Slot.NUMBER_OF_OBJECT;
        for (int row = nulls.nextClearBit(0); row < size; row = nulls.nextClearBit(row + 1)) {
            await(Values.fromLong(slots[row], type));
        }
    }

    /** The vector in the form that is best to keep: texts in a dictionary, numbers as narrow as they go. */
    public Vector build() {
        Vector vector = switch (held) {
            case VALUE -> DictionaryEncoding.compact(Scheduler.SERIAL, narrow());
            case BITS_OF_DOUBLE -> DictionaryEncoding.compact(Scheduler.SERIAL, doubles());
            case NUMBER_OF_OBJECT -> objects(true);
        };
        return totals.isEmpty() ? vector : vector.keys().withAll(totals.stream());
    }

    /** The values in the fewest bytes that their range allows. */
    private Vector narrow() {
        long @Nullable [] bits = nulls.isEmpty() ? null : nullBits();
        ZoneMap zones = ZoneMap.of(slots, bits, size);
        VectorStatistics bounds = zones.bounds(type, bits != null);
        if (!bounds.spansLessThan(Integer.MAX_VALUE - 2)) {
            return new LongVector(type, Arrays.copyOf(slots, size), bits, zones);
        }
        VectorWriter writer = VectorWriter.narrowest(bounds, size);
        Batch batch = new Batch(bounds);
        Scheduler.SERIAL.scanInOrder(Table.of(size), rows -> {
            System.arraycopy(slots, rows.start(), batch.longs, 0, rows.count());
            batch.readNulls(bits, rows);
            writer.write(rows, batch);
        });
        return writer.finish();
    }

    private Vector doubles() {
        double[] values = new double[size];
        for (int row = 0; row < values.length; row++) {
            values[row] = Double.longBitsToDouble(slots[row]);
        }
        return DoubleVector.of(values);
    }

    /** The objects of the rows, with a dictionary if that is allowed and pays. */
    private Vector objects(boolean coded) {
        numberWaiting();
        int[] numbers = new int[size];
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = (int) slots[row];
        }
        nulls.stream().forEach(row -> numbers[row] = objects.size());
        Vector values = objects.values(!nulls.isEmpty() || size == 0);
        return coded && DictionaryEncoding.pays(objects.size(), size)
                ? DictionaryEncoding.sorted(
                        Scheduler.SERIAL, values, Table.of(size), Codes.wrap(numbers, values.size()))
                : objects.size() == size && size > 0 ? values : values.takePlain(Scheduler.SERIAL, numbers);
    }

    /** The vector without codes. ALL becomes null. */
    public Vector buildPlain() {
        return switch (held) {
            case VALUE -> LongVector.of(type, Arrays.copyOf(slots, size), nullBits());
            case BITS_OF_DOUBLE -> doubles();
            case NUMBER_OF_OBJECT -> objects(false);
        };
    }

    private long[] nullBits() {
        return Arrays.copyOf(nulls.toLongArray(), (size + 63) >>> 6);
    }
}
