package dev.orthant.algebra.column;

import java.util.List;
import java.util.function.Consumer;

/** Finds the codes that some cell has. One thread owns each. */
public final class UsedCodes implements Consumer<Rows> {

    private final Codes codes;
    private final Table table;

    private final SeenCodes seen;

    private UsedCodes(Table table, Codes codes) {
        this.table = table;
        this.codes = codes;
        seen = new SeenCodes(codes.limit(), table.cells());
    }

    /** A bit for each code. */
    public static long[] of(Scheduler scheduler, Table table, Codes codes) {
        Codes source = codes.source();
        if (!source.equals(codes) && source.limit() <= table.cells() / 4) {
            long[] used = Bits.allocate(codes.limit());
            int[] translation = codes.bySource();
            for (int code : Bits.list(of(scheduler, table, source))) {
                Bits.set(used, translation[code]);
            }
            return used;
        }
        // Each slice has a set of its own, which must stay small beside the cells.
        int slices = (int) Math.min(scheduler.threads(), 1 + (long) Long.SIZE * table.cells() / codes.limit());
        Table read = table.isNearlyWhole() ? table.unmasked() : table;
        List<UsedCodes> workers = scheduler.share(read, slices, () -> new UsedCodes(table, codes));
        return SeenCodes.union(workers.stream().map(worker -> worker.seen).toList());
    }

    @Override
    public void accept(Rows rows) {
        if (!seen.hasAll()) {
            Rows scratch = rows.borrow();
            int[] buffer = scratch.list;
            codes.read(rows, buffer);
            if (table.isNearlyWhole()) {
                table.fillMasked(rows, buffer, codes.limit());
            }
            seen.add(buffer, rows.count());
            scratch.release();
        }
    }
}
