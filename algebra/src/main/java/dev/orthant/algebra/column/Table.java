package dev.orthant.algebra.column;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The cells of a cube: a vector for each column, in no particular order of rows. A filter copies nothing; it leaves a
 * {@link Mask} of the rows that are still cells, and what the vectors hold in other rows means nothing.
 */
public final class Table {
    private final int size;
    private final Map<String, Vector> columns;
    private final Mask mask;

    private Table(int size, Map<String, Vector> columns, Mask mask) {
        this.size = size;
        this.columns = columns;
        this.mask = mask;
    }

    public static Table of(int size, Map<String, ? extends Vector> columns) {
        return new Table(size, new LinkedHashMap<>(columns), Mask.all(size));
    }

    /** A table without columns. */
    public static Table of(int size) {
        return new Table(size, Map.of(), Mask.all(size));
    }

    /** The rows of each vector, masked or not. */
    public int size() {
        return size;
    }

    /** The rows that are cells. */
    public int cells() {
        return mask.cells();
    }

    /** A bound on {@link #cells} that lets the tests of {@link #where} go on waiting. */
    public int mostCells() {
        return mask.mostCells();
    }

    public boolean isMasked() {
        return cells() < size;
    }

    public Map<String, Vector> columns() {
        return Collections.unmodifiableMap(columns);
    }

    public Vector column(String name) {
        return requireNonNull(columns.get(name), name);
    }

    /** The same rows under other columns. */
    public Table withColumns(Map<String, ? extends Vector> others) {
        return new Table(size, new LinkedHashMap<>(others), mask);
    }

    /** Adds a column, or replaces the one of that name. */
    public Table with(String name, Vector vector) {
        return with(Map.of(name, vector));
    }

    public Table with(Map<String, Vector> others) {
        Map<String, Vector> more = new LinkedHashMap<>(columns);
        more.putAll(others);
        return new Table(size, more, mask);
    }

    public Table select(Iterable<String> names) {
        Map<String, Vector> kept = new LinkedHashMap<>();
        names.forEach(name -> kept.put(name, column(name)));
        return new Table(size, kept, mask);
    }

    /** Keeps only these rows, which must all be cells. */
    public Table masked(long[] rows) {
        return new Table(size, columns, Mask.of(size, rows));
    }

    /** Keeps the cells that pass a test. It runs on the scheduler when they are first needed. */
    public Table where(Scheduler scheduler, CellTest test) {
        return test.equals(CombinedTest.ALWAYS) ? this : new Table(size, columns, mask.and(scheduler, test));
    }

    /** Whether so few rows are masked that reading runs, and setting those rows aside, beats picking the others. */
    public boolean isNearlyWhole() {
        return cells() > size / 4 * 3;
    }

    boolean hasCellInBatch(int start) {
        long[] bits = mask.bits();
        return bits == null || Bits.count(bits, start >>> 6, (Rows.batchEnd(start, size) + 63) >>> 6) > 0;
    }

    int firstCell() {
        long[] bits = mask.bits();
        return bits == null ? 0 : Bits.next(bits, 0);
    }

    /** Every row, as if it were a cell. */
    public Table unmasked() {
        return new Table(size, columns, Mask.all(size));
    }

    /** Puts a number in the place of each row of a whole batch that is no cell. */
    public void fillMasked(Rows batch, int[] into, int number) {
        long[] bits = mask.bits();
        for (int place = 0; bits != null && place < batch.count(); place += Long.SIZE) {
            for (long masked = ~bits[(batch.start() + place) >>> 6]; masked != 0; masked &= masked - 1) {
                into[place + Long.numberOfTrailingZeros(masked)] = number;
            }
        }
    }

    /** The rows that are cells, in order. */
    public int[] rows() {
        return rows(Scheduler.SERIAL);
    }

    public int[] rows(Scheduler scheduler) {
        long[] bits = mask.bits();
        int[] starts = new int[Rows.batches(size)];
        for (int batch = 1, words = Rows.BATCH / Long.SIZE; batch < starts.length; batch++) {
            starts[batch] = starts[batch - 1]
                    + (bits == null ? Rows.BATCH : Bits.count(bits, (batch - 1) * words, batch * words));
        }
        int[] rows = new int[cells()];
        // The work is in proportion to the rows, however few are cells.
        scheduler.share(unmasked(), () -> batch -> {
            Rows cells = batch.borrow();
            batch(batch.start(), cells).copyTo(rows, starts[batch.start() / Rows.BATCH]);
            cells.release();
        });
        return rows;
    }

    /** Points {@code into} at the cells of the batch that starts at this multiple of {@link Rows#BATCH}. */
    public Rows batch(int start, Rows into) {
        int count = Math.min(Rows.BATCH, size - start);
        long[] bits = mask.bits();
        int from = start >>> 6;
        int to = (start + count + 63) >>> 6;
        int cells = bits == null ? count : Bits.count(bits, from, to);
        if (bits != null && cells > 0 && cells < count) {
            Bits.list(bits, from, to, into.list);
        }
        return cells < count ? into.listed(cells) : into.run(start, count);
    }

    /** These rows, in this order. A negative row is null in every column. */
    public Table take(int[] rows) {
        return TableCopies.take(Scheduler.SERIAL, this, rows);
    }

    /** The same cells without a mask. */
    public Table compact() {
        return TableCopies.compact(Scheduler.SERIAL, this);
    }

    /** The rows that are cells, in the coordinate order of these columns. */
    public int[] order(Iterable<String> names) {
        return order(Scheduler.SERIAL, names);
    }

    public int[] order(Scheduler scheduler, Iterable<String> names) {
        return new RowSorter(scheduler, this).by(ascending(names)).rows();
    }

    /** These columns, ascending. */
    public List<SortColumn> ascending(Iterable<String> names) {
        List<SortColumn> keys = new ArrayList<>();
        names.forEach(name -> keys.add(new SortColumn(column(name), false)));
        return keys;
    }
}
