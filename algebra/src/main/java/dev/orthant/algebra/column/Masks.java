package dev.orthant.algebra.column;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Filters a table by a test on the codes of one column, made once for each code. */
public final class Masks {
    private Masks() {}

    public static Table where(Scheduler scheduler, Table table, Codes codes, IntPredicate keeps) {
        byte[] kept = new byte[codes.limit()];
        int count = 0;
        for (int code = 0; code < kept.length; code++) {
            kept[code] = (byte) (keeps.test(code) ? 1 : 0);
            count += kept[code];
        }
        if (count == kept.length) {
            return table;
        }
        long[] mask = Bits.allocate(table.size());
        int least = IntStream.range(0, kept.length)
                .filter(code -> kept[code] == 1)
                .findFirst()
                .orElse(0);
        int end = least + count;
        boolean range = IntStream.range(least, end).allMatch(code -> kept[code] == 1);
        if (range && codes instanceof ByteCodes bytes && table.cells() > table.size() / Long.SIZE) {
            // A comparison keeps a range of a sorted dictionary.
            scheduler.share(
                    table.unmasked(), scheduler.threads(), () -> rows -> bytes.markRange(rows, least, end, mask));
            return table.masked(table.cellsAmong(mask));
        }
        scheduler.share(table, scheduler.threads(), () -> {
            int[] buffer = new int[Rows.BATCH];
            return rows -> {
                codes.read(rows, buffer);
                Bits.setFlagged(mask, rows, buffer, kept);
            };
        });
        return table.masked(mask);
    }
}
