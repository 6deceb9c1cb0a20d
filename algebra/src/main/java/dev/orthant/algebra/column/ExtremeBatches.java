package dev.orthant.algebra.column;

import java.util.Arrays;

/** Finds by a zone map the batches in which the least or the greatest number of a column may lie. */
public final class ExtremeBatches implements CellTest {
    private final ZoneMap zones;

    /** All bits for the least and none for the greatest, so that flipping them makes the greater number win. */
    private final long flip;

    /** The greatest stored number that is a value. */
    private final long last;

    private int promising = -1;
    private long reached = Long.MIN_VALUE;

    private ExtremeBatches(ZoneMap zones, boolean least, long last) {
        this.zones = zones;
        this.last = last;
        flip = least ? -1 : 0;
    }

    /** Cells that have the same least or greatest value as the table's: those of its most promising batch, and of any that may beat it. */
    public static Table of(Scheduler scheduler, Table table, Vector column, boolean least) {
        ZoneMap zones = column instanceof KeyVector keys ? keys.codes().zones() : column.zones();
        if (zones == null || table.cells() == 0) {
            return table;
        }
        ExtremeBatches batches = new ExtremeBatches(
                zones, least, column instanceof KeyVector keys ? keys.valueCodes() - 1 : Long.MAX_VALUE);
        Rows rows = batches.mostPromising(table);
        batches.reach(column instanceof KeyVector keys ? keys.ranks() : column, rows);
        return table.where(scheduler, batches);
    }

    private Rows mostPromising(Table table) {
        for (int start = 0; start < table.size(); start += Rows.BATCH) {
            if ((promising < 0 || bound(start) > bound(promising)) && table.hasCellInBatch(start)) {
                promising = start;
            }
        }
        return table.batch(promising, new Rows());
    }

    private void reach(Vector numbers, Rows rows) {
        Batch batch = new Batch(numbers.statistics());
        numbers.read(rows, batch);
        long[] values = batch.ordered(rows.count(), new long[batch.doubles.length]);
        for (int i = 0; i < rows.count(); i++) {
            reached = batch.isNull(i) ? reached : Math.max(reached, values[i] ^ flip);
        }
    }

    private long bound(int start) {
        return flip == 0 ? Math.min(last, zones.greatest(start)) : ~zones.least(start);
    }

    @Override
    public Passing passing(int start) {
        // The worst number may stand for a batch of nothing but nulls, and then proves nothing.
        return start == promising || bound(start) > reached || reached == Long.MIN_VALUE ? Passing.ALL : Passing.NONE;
    }

    @Override
    public Loop start() {
        return (rows, flags) ->
                Arrays.fill(flags, 0, rows.count(), (byte) (passing(rows.get(0) & -Rows.BATCH) == Passing.ALL ? 1 : 0));
    }

    @Override
    public int cost() {
        return 1;
    }
}
