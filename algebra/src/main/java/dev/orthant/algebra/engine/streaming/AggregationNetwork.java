package dev.orthant.algebra.engine.streaming;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A merge of more cells than fit, by Zirkel's aggregation network. A level gathers the partial results of some granularities. If
 * they fit, the engine finishes those. If not, they are spilled to disk and read back in slices of one key: each
 * slice finishes the granularities that have that key, and feeds the next level with those that lack it.
 */
final class AggregationNetwork implements BatchStream {
    private final Scheduler scheduler;
    private final Merge merge;
    private final BatchStream cells;
    private final SpillBudget budget;
    private final long objectBytes;
    private PartialAggregation partial;
    private Consumer<Table> results = batch -> {};
    private boolean started;
    private int sweeps;
    private int spills;
    private @Nullable SpillStore store;

    /** @param objectBytes about how much text each cell has */
    AggregationNetwork(Scheduler scheduler, Merge merge, BatchStream cells, SpillBudget budget, long objectBytes) {
        this.scheduler = scheduler;
        this.merge = merge;
        this.cells = cells;
        this.budget = budget;
        this.objectBytes = objectBytes;
        partial = new PartialAggregation(scheduler, merge, true);
    }

    @Override
    public void run(Consumer<Table> batches) {
        results = batches;
        try {
            compute();
        } catch (PartialAggregation.Overflow overflow) {
            if (started) {
                throw overflow.getCause() instanceof DataException error
                        ? error
                        : ErrorCode.OVERFLOW.error(
                                "A part of a sum is too large for a double.", "Scale the values down first.");
            }
            // Merge the cells again without partial states, which shows whether the result itself overflows.
            partial = new PartialAggregation(scheduler, merge, false);
            compute();
        }
    }

    @Override
    public String remark() {
        return "in pieces" + (sweeps == 0 ? "" : ", " + Spelling.count(sweeps, "Tetris sweep"))
                + (store == null ? "" : ", " + Spelling.count(spills, store.spillName()));
    }

    private int limit(List<String> keys) {
        return budget.cells(partial.heading(keys).columns().size(), objectBytes);
    }

    private void compute() {
        List<Set<String>> granularities = merge.granularities();
        List<String> keys = partial.keys(granularities);
        BatchStream items = cells.map(
                partial::items,
                column -> merge.keys()
                        .find(key -> partial.column(key.name()).equals(column))
                        .flatMap(key -> merge.input().heading().copiedBy(key.expression())));
        double groups = keys.foldLeft(1.0, (product, key) -> product * items.values(partial.column(key)));
        Option<String> axis = axis(items, keys);
        if (axis.isDefined() && (!partial.hasStates() || groups > limit(keys) / 2.0)) {
            sweep(items, axis.get(), granularities, List.empty());
        } else {
            gather(items, granularities, List.empty());
        }
    }

    /** The key with the most values gives the thinnest slices, and leaves the least to the next level. */
    private Option<String> axis(BatchStream items, List<String> keys) {
        return keys.filter(key -> items.sweeps(partial.column(key))).maxBy(key -> items.values(partial.column(key)));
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
            Consumer<Table> feedNext = next::add;
            List<String> further = swept.append(key);
            items.sweep(partial.column(key), slice -> gather(own -> slice.run(feedNext.andThen(own)), having, further));
            next.finish();
        }
    }

    /** The items of some granularities: in memory while they fit, and from then on spilled to disk. */
    private final class Level implements AutoCloseable {
        private final List<Set<String>> granularities;
        private final List<String> keys;

        /** The keys that the items have been sliced by already. Slicing by them again would separate nothing. */
        private final List<String> swept;

        private final List<String> open;
        private final Heading heading;
        private final int limit;
        private final ArrayList<Table> held = new ArrayList<>();
        private long heldCells;
        private SpillStore.@Nullable Spill spill;

        Level(List<Set<String>> granularities, List<String> swept) {
            this.granularities = granularities;
            this.swept = swept;
            keys = partial.keys(granularities);
            open = keys.removeAll(swept);
            heading = partial.heading(keys);
            limit = limit(keys);
        }

        void add(Table items) {
            if (granularities.isEmpty()) {
                return;
            }
            Table own = items.select(heading.names());
            if (partial.hasStates() && own.columns().size() < items.columns().size()) {
                own = partial.combine(own, keys);
            }
            if (spill != null) {
                spill.add(own);
                return;
            }
            held.add(own);
            heldCells += own.size();
            if (heldCells > limit && held.size() > 1 && partial.hasStates()) {
                Table fewer = partial.combine(takeHeld(), keys);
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
                spills++;
                store = store == null ? SpillStore.provided() : store;
                spill = store.open(heading, open.map(partial::column).asJava(), budget);
                held.forEach(spill::add);
                held.clear();
            }
        }

        void finish() {
            if (spill != null) {
                BatchStream items = spill.finish(scheduler);
                sweep(items, axis(items, open).get(), granularities, swept);
            } else if (granularities.nonEmpty()) {
                finish(takeHeld());
            }
        }

        /** Finishes the granularities a few at a time, so that each batch of results fits the budget. */
        private void finish(Table items) {
            List<String> columns = keys.map(partial::column);
            Table keyed = columns.foldLeft(
                    items, (table, key) -> table.with(key, table.column(key).keys()));
            Function<String, Integer> codes =
                    key -> keyed.column(partial.column(key)).keys().codes().limit();
            List<Set<String>> together = List.empty();
            double expected = 0;
            for (Set<String> granularity : granularities) {
                double groups =
                        Math.min(items.size(), granularity.foldLeft(1.0, (product, key) -> product * codes.apply(key)));
                if (together.nonEmpty() && expected + groups > 2.0 * limit) {
                    emit(partial.finish(keyed, together));
                    together = List.empty();
                    expected = 0;
                }
                together = together.prepend(granularity);
                expected += groups;
            }
            emit(partial.finish(keyed, together));
        }

        private void emit(Table batch) {
            started = true;
            results.accept(batch);
        }

        @Override
        public void close() {
            if (spill != null) {
                spill.close();
            }
        }
    }
}
