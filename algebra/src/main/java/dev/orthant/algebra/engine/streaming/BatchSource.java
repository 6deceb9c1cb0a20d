package dev.orthant.algebra.engine.streaming;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;

/**
 * A source that can give its cells in batches. The engine reads it whole if the cells that a query wants fit the
 * budget, and streams them otherwise.
 */
public interface BatchSource extends Source {
    /** Longer batches would only leave the processor's cache. */
    int MAX_BATCH_CELLS = 1 << 19;

    /**
     * Prepares to read these columns, in batches of up to about {@link #cellsInBudget} cells. The source may leave out
     * cells that fail the condition, but need not. No cell is read, and nothing is held open, until the stream runs.
     */
    BatchStream scan(Scheduler scheduler, List<String> columns, TypedExpression condition);

    /** What each stage of a query over this source may use. */
    default SpillBudget budget() {
        return SpillBudget.standard();
    }

    /** About how much heap one value of the column takes beyond a number. The default suits short texts. */
    default long objectBytes(String column) {
        return heading().column(column).type().equals(Type.TEXT) ? 100 : 0;
    }

    default long objectBytes(List<String> columns) {
        return columns.foldLeft(0L, (sum, column) -> sum + objectBytes(column));
    }

    /** How many cells with these columns fit the budget. */
    default int cellsInBudget(List<String> columns) {
        return budget().cells(columns.size(), objectBytes(columns));
    }

    @Override
    default Table read(List<String> columns, TypedExpression condition) {
        Scheduler scheduler = new Scheduler(Runnable::run, 1);
        return scan(scheduler, columns, condition).collect(scheduler);
    }
}
