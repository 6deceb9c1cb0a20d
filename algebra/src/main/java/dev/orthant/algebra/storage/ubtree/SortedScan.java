package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.engine.streaming.BatchStream;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The cells that pass a condition, in the coordinate order of one axis: tables whose rows are in that order. */
public final class SortedScan implements Iterator<Table>, AutoCloseable {
    private final RegionScan scan;
    private final Tetris tetris;
    private final String column;
    private final TypedExpression condition;
    private Iterator<Table> slice = Collections.emptyIterator();

    public SortedScan(StoredSource source, String column, TypedExpression condition) {
        scan = new RegionScan(
                new Scheduler(Runnable::run, 1), source, source.heading().names(), condition);
        tetris = new Tetris(scan, column);
        this.column = column;
        this.condition = condition;
    }

    @Override
    public boolean hasNext() {
        return slice.hasNext() || tetris.hasNext();
    }

    @Override
    public Table next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        slice = slice.hasNext() ? slice : tetris.next();
        List<Table> batches = new ArrayList<>();
        do {
            ExpressionExecutor cells = new ExpressionExecutor(scan.scheduler, slice.next());
            batches.add(cells.where(condition).table().compact());
        } while (slice.hasNext() && !tetris.isExact());
        if (!hasNext()) {
            close();
        }
        Table cells = BatchStream.concatenate(scan.scheduler, batches);
        return cells.take(cells.order(List.of(column)));
    }

    public long pagesRead() {
        return scan.pagesRead.get();
    }

    @Override
    public void close() {
        tetris.close();
    }
}
