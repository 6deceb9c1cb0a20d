package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** Some columns of the regions that a box meets. */
final class RegionScan implements BatchStream {
    /** Longer pieces would only leave the processor's cache. */
    private static final int LONGEST_PIECE = 1 << 19;

    final Scheduler scheduler;
    final UbTree tree;
    final List<Region> regions;
    final List<String> columns;
    final SpillBudget budget;
    final PageCounter traffic = new PageCounter();

    RegionScan(Scheduler scheduler, UbTree tree, List<String> columns, TypedExpression condition, SpillBudget budget) {
        this.scheduler = scheduler;
        this.tree = tree;
        this.regions = tree.regions(condition);
        this.columns = columns;
        this.budget = budget;
    }

    long cells() {
        return regions.stream().mapToLong(Region::cells).sum();
    }

    /** How many of these cells fit the budget. */
    int limit() {
        return tree.limit(budget, columns);
    }

    int pieceCells() {
        return Math.min(limit(), LONGEST_PIECE);
    }

    Table whole() {
        return tree.read(scheduler, regions, columns, traffic);
    }

    @Override
    public void run(Consumer<Table> pieces) {
        int most = pieceCells();
        int from = 0;
        do {
            int to = from;
            for (long cells = 0;
                    to < regions.size()
                            && (to == from || cells + regions.get(to).cells() <= most); ) {
                cells += regions.get(to++).cells();
            }
            scheduler.checkCancelled();
            pieces.accept(tree.read(scheduler, regions.subList(from, to), columns, traffic));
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
