package dev.orthant.algebra.memory;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Team;
import java.util.function.IntPredicate;

/** Keeps cells by their codes. */
final class Masks {
    private Masks() {}

    static Table where(Team team, Table table, Codes codes, IntPredicate keeps) {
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
        team.scan(table, () -> {
            int[] buffer = new int[Rows.BATCH];
            return rows -> {
                codes.read(rows, buffer);
                Bits.setFlagged(mask, rows, buffer, kept);
            };
        });
        return table.masked(mask);
    }
}
