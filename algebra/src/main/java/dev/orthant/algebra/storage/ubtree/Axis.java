package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.value.Values;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One column that cells are ordered by. Its values fall into buckets, in coordinate order: one for each value if they
 * are few, and else ranges of about equally many cells. So any type and any skew makes an even grid.
 */
final class Axis {
    static final int MOST_BITS = 14;
    private static final int LONGEST_TABLE = 1 << 16;

    final ColumnMetadata column;

    /** The least value of each bucket. If they are ranges, the greatest value of all follows. */
    final ColumnChunk bounds;

    final boolean exact;

    /** The cells in each bucket. */
    final long[] histogram;

    private final Map<Object, Integer> byObject = new HashMap<>();
    private int[] byOffset = new int[0];

    Axis(ColumnMetadata column, ColumnChunk bounds, boolean exact) {
        this.column = column;
        this.bounds = bounds;
        this.exact = exact;
        histogram = new long[ranges() + (column.hasNull() ? 1 : 0) + (column.hasAll() ? 1 : 0)];
    }

    /** The buckets that hold values. That of null follows, if any cell has it, and then that of ALL. */
    int ranges() {
        return exact ? bounds.size() : bounds.size() - 1;
    }

    int buckets() {
        return histogram.length;
    }

    static int bits(int buckets) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, buckets) - 1);
    }

    int bits() {
        return bits(buckets());
    }

    /** The buckets are spread over all coordinates, so that every bit halves them. */
    int coordinate(int bucket) {
        return (int) (((long) bucket << bits()) / buckets());
    }

    /** The first bucket whose coordinate is no less. */
    int bucketFrom(int coordinate) {
        return (int) (((long) coordinate * buckets() + (1 << bits()) - 1) >> bits());
    }

    /** The bucket of each value. */
    synchronized int[] buckets(ColumnChunk values) {
        int[] buckets = new int[values.size()];
        boolean numbers = bounds.objects == null && bounds.size() > 0;
        long least = numbers ? bounds.numbers[0] : 0;
        long span = numbers ? bounds.numbers[bounds.size() - 1] - least : -1;
        if (byOffset.length == 0 && span >= 0 && span < LONGEST_TABLE) {
            byOffset = IntStream.rangeClosed(0, (int) span)
                    .map(offset -> search(least + offset))
                    .toArray();
        }
        for (int row = 0; row < buckets.length; row++) {
            if (values.mark(row) != 0) {
                buckets[row] = values.mark(row) == ColumnChunk.NULL ? ranges() : buckets() - 1;
            } else if (!numbers) {
                Object value = values.value(row);
                buckets[row] = exact ? byObject.computeIfAbsent(value, this::search) : search(value);
            } else {
                long number = values.numbers[row];
                buckets[row] = byOffset.length > 0 ? byOffset[(int) (number - least)] : search(number);
            }
        }
        return buckets;
    }

    private int search(long number) {
        int found = Arrays.binarySearch(bounds.numbers, 0, ranges(), number);
        return found >= 0 ? found : -found - 2;
    }

    private int search(Object value) {
        int low = 0;
        for (int high = ranges() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (Values.compare(bounds.value(middle), value) <= 0) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The least or the greatest value that each bucket may hold, as a table of the column. */
    Table ends(boolean greatest) {
        int start = greatest && !exact ? 1 : 0;
        byte[] marks = new byte[buckets() - ranges()];
        Arrays.fill(marks, ColumnChunk.ALL);
        if (column.hasNull()) {
            marks[0] = ColumnChunk.NULL;
        }
        ColumnChunk rest = new ColumnChunk(bounds.type, new long[marks.length], marks, null);
        ColumnChunk all =
                ColumnChunk.concatenate(bounds.type, buckets(), List.of(bounds.range(start, start + ranges()), rest));
        return Table.of(buckets(), Map.of(column.name(), all.vector()));
    }

    void write(BlockEncoder out) {
        out.count(exact ? 1 : 0).count(bounds.size());
        Page.write(bounds, out).packed(histogram, histogram.length);
    }

    static Axis read(BlockDecoder in, ColumnMetadata column) {
        boolean exact = in.readCountUpTo(1) == 1;
        ColumnChunk bounds = Page.read(in, column.type(), in.readCountUpTo((1 << MOST_BITS) + 1));
        in.require(bounds.marks == null && (exact || bounds.size() > 1));
        Axis axis = new Axis(column, bounds, exact);
        in.require(axis.bits() <= MOST_BITS);
        in.packed(axis.histogram, axis.buckets());
        return axis;
    }
}
