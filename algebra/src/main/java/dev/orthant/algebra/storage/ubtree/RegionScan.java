package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.streaming.BatchSource;
import dev.orthant.algebra.engine.streaming.BatchStream;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Reads some columns of the regions in which a cell may pass a condition. */
final class RegionScan implements BatchStream {
    final Scheduler scheduler;
    final UbTree tree;
    final java.util.List<Region> regions;
    final java.util.List<String> columns;
    final SpillBudget budget;

    /** How many of these cells fit the budget. */
    final int limit;

    final AtomicLong pagesRead = new AtomicLong();

    RegionScan(Scheduler scheduler, StoredSource source, List<String> columns, TypedExpression condition) {
        this.scheduler = scheduler;
        this.columns = columns.toJavaList();
        tree = source.tree();
        regions = tree.regions(condition);
        budget = source.budget();
        limit = source.cellsInBudget(columns);
    }

    @Override
    public long maxCells() {
        return regions.stream().mapToLong(Region::cells).sum();
    }

    @Override
    public String remark() {
        return Spelling.count(pagesRead.get()) + " of " + Spelling.count(tree.pages()) + " pages read";
    }

    /** Decodes the pages straight into whole vectors, which saves copying batches together. */
    @Override
    public Table collect(Scheduler threads) {
        return tree.read(threads, regions, columns, pagesRead);
    }

    @Override
    public void run(Consumer<Table> batches) {
        int most = Math.min(limit, BatchSource.MAX_BATCH_CELLS);
        int from = 0;
        do {
            int to = from;
            long cells = 0;
            while (to < regions.size() && (to == from || cells + regions.get(to).cells() <= most)) {
                cells += regions.get(to++).cells();
            }
            scheduler.checkCancelled();
            batches.accept(tree.read(scheduler, regions.subList(from, to), columns, pagesRead));
            from = to;
        } while (from < regions.size());
    }

    @Override
    public long values(String column) {
        return tree.column(column).values();
    }

    @Override
    public boolean sweeps(String column) {
        return tree.order().contains(column);
    }

    @Override
    public void sweep(String column, Consumer<BatchStream> slices) {
        try (Tetris tetris = new Tetris(this, column)) {
            do {
                Iterator<Table> slice = tetris.next();
                slices.accept(slice::forEachRemaining);
            } while (tetris.hasNext());
        }
    }
}
