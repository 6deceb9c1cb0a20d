package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A merge of more cells than fit, by Zirkel's aggregation network. A level gathers the items of some granularities. If
 * they fit, the engine finishes those. If not, they go to a temporary UB-tree, which Tetris sweeps along one key: each
 * slice finishes the granularities that have that key, and feeds the next level with those that lack it.
 */
final class AggregationNetwork implements BatchStream {
    private final Scheduler scheduler;
    private final Merge merge;
    private final BatchStream cells;
    private final SpillBudget budget;
    private final long objectBytes;
    private PartialAggregation division;
    private Consumer<Table> results = piece -> {};
    private boolean started;
    private int sweeps;
    private int trees;

    /** @param objectBytes about how much text each cell has */
    AggregationNetwork(Scheduler scheduler, Merge merge, BatchStream cells, SpillBudget budget, long objectBytes) {
        this.scheduler = scheduler;
        this.merge = merge;
        this.cells = cells;
        this.budget = budget;
        this.objectBytes = objectBytes;
        division = new PartialAggregation(scheduler, merge, true);
    }

    @Override
    public void run(Consumer<Table> pieces) {
        results = pieces;
        try {
            compute();
        } catch (PartialAggregation.Overflow overflow) {
            if (started) {
                throw overflow.getCause() instanceof DataException error
                        ? error
                        : new DataException("A part of a sum is too large for a double. Scale the values down first.");
            }
            // The cells themselves show whether the result overflows too.
            division = new PartialAggregation(scheduler, merge, false);
            compute();
        }
    }

    /** What it took, for an analysis. */
    String remark() {
        return "in pieces" + (sweeps == 0 ? "" : ", " + counted(sweeps, "Tetris sweep"))
                + (trees == 0 ? "" : ", " + counted(trees, "temporary UB-tree"));
    }

    private static String counted(int count, String thing) {
        return Spelling.count(count) + " " + thing + (count == 1 ? "" : "s");
    }

    private int limit(List<String> keys) {
        return budget.cells(division.heading(keys).columns().size(), objectBytes);
    }

    private void compute() {
        List<Set<String>> granularities = merge.granularities();
        List<String> keys = division.keys(granularities);
        BatchStream items = cells.map(
                (piece, out) -> out.accept(division.items(piece)),
                column -> merge.keys()
                        .find(key -> division.column(key.name()).equals(column))
                        .flatMap(key -> origin(key.expression())));
        double groups = keys.foldLeft(1.0, (product, key) -> product * items.values(division.column(key)));
        Option<String> axis = axis(items, keys);
        if (axis.isDefined() && (!division.hasHandles() || groups > limit(keys) / 2.0)) {
            sweep(items, axis.get(), granularities, List.empty());
        } else {
            gather(items, granularities, List.empty());
        }
    }

    /** The column that a key is. Reading ALL as null would join two of its buckets. */
    private Option<String> origin(TypedExpression key) {
        return Expressions.column(key)
                .filter(name -> key instanceof TypedExpression.Coordinate
                        || merge.input().heading().column(name).totals() == Totals.NEVER);
    }

    /** The key with the most values gives the thinnest slices, and leaves the least to the next level. */
    private Option<String> axis(BatchStream items, List<String> keys) {
        return keys.filter(key -> items.sweeps(division.column(key))).maxBy(key -> items.values(division.column(key)));
    }

    private void gather(BatchStream items, List<Set<String>> granularities, List<String> swept) {
        try (Level level = new Level(granularities, swept)) {
            items.run(level::add);
            level.finish();
        }
    }

    private void sweep(BatchStream items, String key, List<Set<String>> granularities, List<String> swept) {
        sweeps++;
        List<Set<String>> having = granularities.filter(set -> set.contains(key));
        List<Set<String>> lacking = granularities.filter(set -> !set.contains(key));
        try (Level next = new Level(lacking, swept)) {
            items.sweep(
                    division.column(key),
                    slice -> gather(
                            own -> slice.run(piece -> {
                                next.add(piece);
                                own.accept(piece);
                            }),
                            having,
                            swept.append(key)));
            next.finish();
        }
    }

    /** The items of some granularities: in memory while they fit, and from then on in a temporary UB-tree. */
    private final class Level implements AutoCloseable {
        private final List<Set<String>> granularities;
        private final List<String> keys;

        /** The keys that the items have been sliced by already. Slicing by them again would part nothing. */
        private final List<String> swept;

        private final List<String> open;
        private final Heading heading;
        private final int limit;
        private final ArrayList<Table> held = new ArrayList<>();
        private long heldCells;
        private @Nullable UbTreeBuilder tree;

        Level(List<Set<String>> granularities, List<String> swept) {
            this.granularities = granularities;
            this.swept = swept;
            keys = division.keys(granularities);
            open = keys.removeAll(swept);
            heading = division.heading(keys);
            limit = limit(keys);
        }

        void add(Table items) {
            if (granularities.isEmpty()) {
                return;
            }
            Table own = items.select(heading.names());
            if (division.hasHandles() && own.columns().size() < items.columns().size()) {
                own = division.combine(own, keys);
            }
            if (tree != null) {
                tree.add(own);
                return;
            }
            held.add(own);
            heldCells += own.size();
            if (heldCells > limit && held.size() > 1 && division.hasHandles()) {
                Table fewer = division.combine(takeHeld(), keys);
                held.add(fewer);
                heldCells = fewer.size();
                spillAbove(limit / 2);
            } else if (held.size() > 1) {
                spillAbove(limit);
            }
        }

        private Table takeHeld() {
            Table all = BatchStream.concatenate(scheduler, held);
            held.clear();
            return all;
        }

        private void spillAbove(int most) {
            if (heldCells > most && open.nonEmpty()) {
                trees++;
                tree = new UbTreeBuilder(
                        heading, FanOutFacts.NONE, open.map(division::column).asJava(), budget);
                held.forEach(tree::add);
                held.clear();
            }
        }

        void finish() {
            if (tree != null) {
                try (UbTree spilled = tree.temporary()) {
                    tree = null;
                    BatchStream items =
                            new RegionScan(scheduler, spilled, heading.names().toJavaList(), Expressions.TRUE, budget);
                    sweep(items, axis(items, open).get(), granularities, swept);
                }
            } else if (granularities.nonEmpty()) {
                finish(takeHeld());
            }
        }

        /** So many granularities at a time as give about as many cells as fit. */
        private void finish(Table items) {
            Table keyed = keys.map(division::column)
                    .foldLeft(
                            items,
                            (table, key) -> table.with(key, table.column(key).keys()));
            List<Set<String>> together = List.empty();
            double expected = 0;
            for (Set<String> granularity : granularities) {
                double groups = Math.min(
                        items.size(),
                        granularity.foldLeft(
                                1.0,
                                (product, key) -> product
                                        * keyed.column(division.column(key))
                                                .keys()
                                                .codes()
                                                .limit()));
                if (together.nonEmpty() && expected + groups > 2.0 * limit) {
                    emit(division.finish(keyed, together));
                    together = List.empty();
                    expected = 0;
                }
                together = together.prepend(granularity);
                expected += groups;
            }
            emit(division.finish(keyed, together));
        }

        private void emit(Table piece) {
            started = true;
            results.accept(piece);
        }

        @Override
        public void close() {
            if (tree != null) {
                tree.close();
            }
        }
    }
}
