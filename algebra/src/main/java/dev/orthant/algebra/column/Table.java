package dev.orthant.algebra.column;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a cube: a vector for each column, in no particular order of rows. A filter copies nothing; it leaves a
 * mask of the rows that are still cells, and what the vectors hold in other rows means nothing.
 */
public final class Table {
    private final int size;
    private final Map<String, Vector> columns;
    private final long @Nullable [] mask;
    private final int cells;

    private Table(int size, Map<String, Vector> columns, long @Nullable [] mask, int cells) {
        this.size = size;
        this.columns = columns;
        this.mask = cells == size ? null : mask;
        this.cells = cells;
    }

    public static Table of(int size, Map<String, ? extends Vector> columns) {
        return new Table(size, new LinkedHashMap<>(columns), null, size);
    }

    /** A table without columns. */
    public static Table of(int size) {
        return of(size, Map.of());
    }

    /** The rows of each vector, masked or not. */
    public int size() {
        return size;
    }

    /** The rows that are cells. */
    public int cells() {
        return cells;
    }

    public boolean isMasked() {
        return mask != null;
    }

    public Map<String, Vector> columns() {
        return Collections.unmodifiableMap(columns);
    }

    public Vector column(String name) {
        return requireNonNull(columns.get(name), name);
    }

    /** The same rows under other columns. */
    public Table withColumns(Map<String, ? extends Vector> others) {
        return new Table(size, new LinkedHashMap<>(others), mask, cells);
    }

    /** Adds a column, or replaces the one of that name. */
    public Table with(String name, Vector vector) {
        return with(Map.of(name, vector));
    }

    public Table with(Map<String, Vector> others) {
        Map<String, Vector> more = new LinkedHashMap<>(columns);
        more.putAll(others);
        return new Table(size, more, mask, cells);
    }

    public Table select(Iterable<String> names) {
        Map<String, Vector> kept = new LinkedHashMap<>();
        names.forEach(name -> kept.put(name, column(name)));
        return new Table(size, kept, mask, cells);
    }

    /** Keeps only these rows, which must all be cells. */
    public Table masked(long[] rows) {
        return new Table(size, columns, rows, Bits.count(rows));
    }

    /** Whether so few rows are masked that reading runs, and setting those rows aside, beats picking the others. */
    public boolean isNearlyWhole() {
        return cells > size / 4 * 3;
    }

    int firstCell() {
        int row = 0;
        while (mask != null && !Bits.get(mask, row)) {
            row++;
        }
        return row;
    }

    /** Clears the bit of each row that is no cell. */
    long[] cellsAmong(long[] rows) {
        for (int word = 0; mask != null && word < rows.length; word++) {
            rows[word] &= mask[word];
        }
        return rows;
    }

    /** Every row, as if it were a cell. */
    public Table unmasked() {
        return new Table(size, columns, null, size);
    }

    /** Puts a number in the place of each row of a whole batch that is no cell. */
    public void fillMasked(Rows batch, int[] into, int number) {
        for (int place = 0; mask != null && place < batch.count(); place += Long.SIZE) {
            for (long masked = ~mask[(batch.start() + place) >>> 6]; masked != 0; masked &= masked - 1) {
                into[place + Long.numberOfTrailingZeros(masked)] = number;
            }
        }
    }

    /** The rows that are cells, in order. */
    public int[] rows() {
        return mask == null ? Codes.identity(size).toArray() : Bits.list(mask);
    }

    /** Points {@code into} at the cells of the batch that starts at this multiple of {@link Rows#BATCH}. */
    public Rows batch(int start, Rows into) {
        int count = Math.min(Rows.BATCH, size - start);
        if (mask != null) {
            int found = Bits.list(mask, start >>> 6, (start + count + 63) >>> 6, into.list);
            if (found < count) {
                return into.listed(found);
            }
        }
        return into.run(start, count);
    }

    /** These rows, in this order. A negative row is null in every column. */
    public Table take(int[] rows) {
        Map<String, Vector> taken = new LinkedHashMap<>();
        columns.forEach((name, vector) -> taken.put(name, vector.take(rows)));
        return new Table(rows.length, taken, null, rows.length);
    }

    /** The same cells without a mask. */
    public Table compact() {
        return mask == null ? this : take(rows());
    }

    /** The rows that are cells, in the coordinate order of these columns. */
    public int[] order(Iterable<String> names) {
        List<Codes> keys = new ArrayList<>();
        names.forEach(name -> keys.add(column(name).keys().codes()));
        return RadixSort.order(rows(), keys);
    }
}
