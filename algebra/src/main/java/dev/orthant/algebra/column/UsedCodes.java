package dev.orthant.algebra.column;

import java.util.List;
import java.util.function.Consumer;

/** Finds the codes that some cell has. One thread owns each. */
public final class UsedCodes implements Consumer<Rows> {
    private final Codes codes;
    private final Table table;

    /** The code of any one cell, which stands in for masked rows where whole batches are read; else -1. */
    private final int someCode;

    private final long[] seen;
    private final int[] buffer = new int[Rows.BATCH];
    private int found;

    private UsedCodes(Table table, Codes codes) {
        this.table = table;
        someCode = table.isMasked() && table.isNearlyWhole() ? codes.get(table.firstCell()) : -1;
        this.codes = codes;
        seen = Bits.allocate(codes.limit());
    }

    /** A bit for each code. */
    public static long[] of(Scheduler scheduler, Table table, Codes codes) {
        // Each slice has a set of its own, which must stay small beside the cells.
        int slices = (int) Math.min(scheduler.threads(), 1 + (long) Long.SIZE * table.cells() / codes.limit());
        Table read = table.isNearlyWhole() ? table.unmasked() : table;
        List<UsedCodes> workers = scheduler.share(read, slices, () -> new UsedCodes(table, codes));
        return workers.stream().map(worker -> worker.seen).reduce(Bits::or).orElseThrow();
    }

    @Override
    public void accept(Rows rows) {
        // Dense keys show all their codes in the first few batches, and the rest need not be read.
        if (found == codes.limit()) {
            return;
        }
        codes.read(rows, buffer);
        if (someCode >= 0) {
            table.fillMasked(rows, buffer, someCode);
        }
        int count = rows.count();
        if (seen.length == 1) {
            long word = seen[0];
            for (int i = 0; i < count; i++) {
                word |= 1L << buffer[i];
            }
            seen[0] = word;
            found = Long.bitCount(word);
            return;
        }
        for (int i = 0; i < count; i++) {
            int code = buffer[i];
            if (!Bits.get(seen, code)) {
                Bits.set(seen, code);
                found++;
            }
        }
    }
}
