package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;

/** Repeats cells without copying their columns. */
final class Repetition {
    private Repetition() {}

    /** The rows that these codes give, of a table without a mask. */
    static Table of(Scheduler scheduler, Table cells, Codes rows) {
        return rows.size() == 0
                ? TableCopies.take(scheduler, cells, new int[0])
                : TableCopies.columns(
                        scheduler,
                        rows.size(),
                        cells.columns().keySet(),
                        name -> cells.column(name).lookedUp(rows));
    }
}
