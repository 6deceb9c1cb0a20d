package dev.orthant.algebra.column;

import java.util.List;
import java.util.function.Consumer;

/** Finds the codes that some cell has. One thread owns each. */
public final class UsedCodes implements Consumer<Rows> {
    /** Up to this many codes get a byte each, since storing that waits for no earlier store. More get a bit. */
    private static final int FEW_CODES = 1 << 18;

    private final Codes codes;
    private final Table table;

    /** The code of any one cell, which stands in for masked rows where whole batches are read; else -1. */
    private final int someCode;

    private final byte[] flags;
    private final long[] bits;
    private final int[] buffer = new int[Rows.BATCH];

    /** Every code below this one has been seen. */
    private int seen;

    private UsedCodes(Table table, Codes codes) {
        this.table = table;
        someCode = table.isMasked() && table.isNearlyWhole() ? codes.get(table.firstCell()) : -1;
        this.codes = codes;
        bits = Bits.allocate(codes.limit());
        flags = new byte[codes.limit() <= Math.min(FEW_CODES, table.cells()) ? bits.length * Long.SIZE : 0];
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
        return workers.stream().map(UsedCodes::finish).reduce(Bits::or).orElseThrow();
    }

    @Override
    public void accept(Rows rows) {
        // Dense keys show all their codes in the first few batches, and the rest need not be read.
        if (seen == codes.limit()) {
            return;
        }
        codes.read(rows, buffer);
        if (someCode >= 0) {
            table.fillMasked(rows, buffer, someCode);
        }
        int count = rows.count();
        if (flags.length == 0) {
            for (int i = 0; i < count; i++) {
                Bits.set(bits, buffer[i]);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            flags[buffer[i]] = 1;
        }
        while (seen < codes.limit() && flags[seen] == 1) {
            seen++;
        }
    }

    private long[] finish() {
        for (int from = 0; from < flags.length; from += Long.SIZE) {
            bits[from / Long.SIZE] = Bits.pack(flags, from);
        }
        return bits;
    }
}
