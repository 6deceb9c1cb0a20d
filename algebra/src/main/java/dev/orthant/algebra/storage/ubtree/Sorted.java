package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Team;
import dev.orthant.algebra.engine.kernel.Calculator;
import dev.orthant.algebra.plan.expression.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The cells that pass a condition, in the coordinate order of one axis: tables whose rows are in that order. */
public final class Sorted implements Iterator<Table>, AutoCloseable {
    private final Reading box;
    private final Tetris tetris;
    private final String column;
    private final Formula condition;
    private Iterator<Table> slice = Collections.emptyIterator();

    public Sorted(StoredSource source, String column, Formula condition) {
        UbTree tree = source.tree();
        box = new Reading(
                new Team(Runnable::run, 1), tree, tree.heading().names().toJavaList(), condition, source.budget());
        tetris = new Tetris(box, column);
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
        List<Table> pieces = new ArrayList<>();
        do {
            pieces.add(new Calculator(box.team, slice.next())
                    .where(condition)
                    .table()
                    .compact());
        } while (slice.hasNext() && !tetris.isExact());
        if (!hasNext()) {
            close();
        }
        Table cells = Flow.concatenate(box.team, pieces);
        return cells.take(cells.order(List.of(column)));
    }

    public long pagesRead() {
        return box.traffic.pages();
    }

    @Override
    public void close() {
        tetris.close();
    }
}
