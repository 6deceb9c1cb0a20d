package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.ExtremeBatches;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SeenCodes;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.kernel.CompiledExpression;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.engine.kernel.KernelCache;
import dev.orthant.algebra.engine.kernel.RowFilter;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One scan of the cells that adds them to the states of several aggregates. Each thread has states of its own.
 *
 * @param numbers the group of each cell
 * @param contenders for each min or max that other aggregates filter on: marks the cells that may hold it
 * @param dropsEmpty whether some groups may have no cell, and are to be left out
 */
record AggregationPass(
        ExpressionExecutor cells, Codes numbers, int groups, Map<Aggregate, long[]> contenders, boolean dropsEmpty) {
    /** @param occupied a bit for each group that has a state */
    @SuppressWarnings("ArrayRecordComponent")
    record Result(Map<Aggregate, Accumulator> accumulators, long[] occupied) {}

    /** With so few groups, or with long runs of one, each addition would wait for the one before. So cells take turns among several states. */
    private static final int FEW_GROUPS = 128;

    private static final int LANES = 8;
    private static final int CELLS_PER_RUN = 256;

    /** Aggregates with one filter share its test. */
    private record FilterGroup(
            @Nullable Function<KernelCache, RowFilter> rowFilters, List<ArgumentGroup> byArguments) {}

    Result run(List<Aggregate> parts) {
        Table table = cells.table();
        boolean evenGroups = groups == 1 || (numbers.isIdentity() && groups == table.cells());
        if (!evenGroups || dropsEmpty || !contenders.isEmpty() || table.size() <= Rows.BATCH) {
            return scan(parts);
        }
        // Groups of one size need no counting, and the extreme of a single group lies in few batches.
        Map<Aggregate, Accumulator> all = new HashMap<>();
        List<Aggregate> others = new ArrayList<>();
        for (Aggregate part : parts) {
            if (countsCells(part)) {
                all.put(part, SumAccumulators.Counts.filled(groups, table.cells() / groups));
            } else {
                fewCandidates(part)
                        .ifPresentOrElse(
                                few -> all.putAll(
                                        new AggregationPass(cells.over(few), numbers, groups, contenders, false)
                                                .scan(List.of(part))
                                                .accumulators),
                                () -> others.add(part));
            }
        }
        if (!others.isEmpty()) {
            all.putAll(scan(others).accumulators);
        }
        return new Result(all, Bits.all(groups));
    }

    private static boolean countsCells(Aggregate part) {
        return part.function() == BuiltInAggregate.COUNT
                && part.arguments().isEmpty()
                && part.filter().equals(Expressions.TRUE);
    }

    /** The cells that may hold the least or greatest value of a column, if the part is that and they are few. */
    private Optional<Table> fewCandidates(Aggregate part) {
        boolean least = part.function() == BuiltInAggregate.MIN;
        if (groups > 1
                || (!least && part.function() != BuiltInAggregate.MAX)
                || !part.filter().equals(Expressions.TRUE)
                || Expressions.column(part.arguments().head()).isEmpty()) {
            return Optional.empty();
        }
        Table candidates = ExtremeBatches.of(
                cells.scheduler(), cells.table(), cells.vector(part.arguments().head()), least);
        return Optional.of(candidates).filter(few -> few.cells() < cells.table().cells() / 2);
    }

    private Result scan(List<Aggregate> parts) {
        List<FilterGroup> filters = new ArrayList<>();
        io.vavr.collection.List.ofAll(parts).groupBy(Aggregate::filter).forEach((filter, sharing) -> {
            boolean everywhere = Expressions.conjuncts(filter).isEmpty();
            List<ArgumentGroup> byArguments = ArgumentGroup.of(cells, sharing, everywhere);
            filters.add(new FilterGroup(everywhere ? null : cells.rowFilters(filter), byArguments));
        });
        if (mostSlices() > 1 || parts.size() == 1 || dropsEmpty) {
            return run(parts, filters);
        }
        // Each thread cannot have states for so many groups, so they share the aggregates instead of the cells.
        List<FilterGroup> single = filters.stream()
                .flatMap(filter ->
                        filter.byArguments.stream().map(group -> new FilterGroup(filter.rowFilters, List.of(group))))
                .toList();
        Map<Aggregate, Accumulator> all = new HashMap<>();
        cells.scheduler()
                .map(
                        single,
                        cells.table().cells(),
                        each -> run(each.byArguments.get(0).parts(), List.of(each)))
                .forEach(result -> all.putAll(result.accumulators));
        return new Result(all, Bits.all(groups));
    }

    /** Combining a thread's states costs as much as adding that many cells. */
    private int mostSlices() {
        return cells.table().cells() / Math.max(1, groups) / 2;
    }

    private Result run(List<Aggregate> parts, List<FilterGroup> filters) {
        Table table = cells.table();
        boolean harmless = filters.stream().allMatch(AggregationPass::isHarmless);
        // The masked rows of whole batches go to the spare state.
        boolean whole = harmless && table.isNearlyWhole() && contenders.isEmpty();
        boolean laned = groups > 0
                && table.cells() > Rows.BATCH
                && (groups <= FEW_GROUPS || (groups <= table.cells() / CELLS_PER_RUN && comeInRuns(table)))
                && parts.stream().allMatch(part -> part.function() instanceof BuiltInAggregate);
        int lanes = laned ? LANES : 1;
        int most = mostSlices();
        Table read = whole ? table.unmasked() : table;
        Scheduler scheduler = cells.scheduler();
        Optional<Aggregate> count =
                parts.stream().filter(AggregationPass::countsCells).findAny();
        boolean marks = dropsEmpty && count.isEmpty();
        List<Slice> slices = harmless && parts.stream().allMatch(AggregationPass::isExact)
                ? scheduler.share(read, most, () -> new Slice(filters, whole, lanes, marks))
                : scheduler.scan(read, most, slice -> new Slice(filters, whole, lanes, marks));
        long[] occupied = dropsEmpty ? occupied(slices, count) : Bits.all(groups);
        int kept = Bits.count(occupied);
        boolean renumbers = laned || kept < groups;
        Codes results = kept < groups ? Codes.identity(groups).ranked(occupied) : Codes.identity(groups);
        Table states = Table.of(groups).masked(occupied);
        if (laned) {
            // An empty state adds nothing, whichever group it goes to.
            results = Codes.wrap(
                            IntStream.range(0, lanes * groups)
                                    .map(state -> state % groups)
                                    .toArray(),
                            groups)
                    .translate(results.toArray(), kept);
            states = Table.of(lanes * groups);
        }
        Map<Aggregate, Accumulator> accumulators = new HashMap<>(slices.get(0).accumulators);
        if (renumbers) {
            accumulators.replaceAll((part, own) -> own.factory.apply(kept));
        }
        for (Slice slice : slices.subList(renumbers ? 0 : 1, slices.size())) {
            RollUp.combine(scheduler, states, results, slice.accumulators, accumulators);
        }
        return new Result(accumulators, occupied);
    }

    /** A bit for each group that has a cell. A count of the cells shows that without a pass of its own. */
    private long[] occupied(List<Slice> slices, Optional<Aggregate> count) {
        return count.map(part -> slices.stream()
                        .map(slice -> ((SumAccumulators.Counts) requireNonNull(slice.accumulators.get(part)))
                                .occupied(groups))
                        .reduce(Bits::or)
                        .orElseThrow())
                .orElseGet(() ->
                        SeenCodes.union(slices.stream().map(slice -> slice.seen).toList()));
    }

    /** Whether most cells of a sample are in the group of the one before, as they are when the keys are in order. */
    private boolean comeInRuns(Table table) {
        Rows sample = table.batch(table.size() / 2 & -Rows.BATCH, new Rows());
        int[] own = new int[Rows.BATCH];
        numbers.read(sample, own);
        return IntStream.range(1, sample.count())
                        .filter(i -> own[i] == own[i - 1])
                        .count()
                > sample.count() / 2;
    }

    /** Whether the order of the cells cannot change even the last digit. */
    private static boolean isExact(Aggregate part) {
        return part.function() instanceof BuiltInAggregate && !part.type().equals(Type.DOUBLE);
    }

    private static boolean isHarmless(FilterGroup filter) {
        return filter.rowFilters == null
                && filter.byArguments.stream()
                        .flatMap(group -> group.arguments().stream())
                        .allMatch(CompiledExpression::harmless);
    }

    /** One thread's states and buffers. */
    private final class Slice implements Consumer<Rows> {
        final Map<Aggregate, Accumulator> accumulators = new HashMap<>();
        final SeenCodes seen;
        private final List<Consumer<Rows>> steps = new ArrayList<>();
        private final int[] all = new int[Rows.BATCH];
        private final int[] laneStarts;
        private final int lanes;
        private final boolean whole;

        Slice(List<FilterGroup> filters, boolean whole, int lanes, boolean marks) {
            seen = new SeenCodes(marks ? groups : 0, cells.table().cells());
            this.lanes = lanes;
            laneStarts = new int[lanes > 1 ? Rows.BATCH : 0];
            for (int i = 0; i < laneStarts.length; i++) {
                laneStarts[i] = (i & (lanes - 1)) * groups;
            }
            this.whole = whole;
            KernelCache ofAll = new KernelCache();
            for (FilterGroup filter : filters) {
                RowFilter rowFilter = filter.rowFilters == null ? null : filter.rowFilters.apply(ofAll);
                KernelCache shared = rowFilter == null ? ofAll : new KernelCache();
                List<AccumulatorFeed> feeds = filter.byArguments.stream()
                        .map(group -> feed(group, shared))
                        .toList();
                int[] kept = rowFilter == null ? all : new int[Rows.BATCH];
                steps.add(rows -> {
                    Rows passed = rowFilter == null ? rows : rowFilter.select(rows, all, kept);
                    for (int index = 0; index < feeds.size() && passed.count() > 0; index++) {
                        feeds.get(index).feed(passed, kept);
                    }
                });
            }
        }

        @Override
        public void accept(Rows rows) {
            numbers.read(rows, all);
            if (!seen.hasAll()) {
                if (whole) {
                    cells.table().fillMasked(rows, all, groups);
                }
                seen.add(all, rows.count());
            }
            if (lanes > 1) {
                addLanes(rows.count());
            }
            if (whole) {
                cells.table().fillMasked(rows, all, lanes * groups);
            }
            for (Consumer<Rows> step : steps) {
                step.accept(rows);
            }
        }

        private void addLanes(int count) {
            for (int i = 0; i < count; i++) {
                all[i] += laneStarts[i];
            }
        }

        private AccumulatorFeed feed(ArgumentGroup group, KernelCache shared) {
            List<AccumulatorFeed.Target> targets = new ArrayList<>();
            for (Aggregate part : group.parts()) {
                Accumulator started = group.start(part, cells.table(), lanes * groups);
                accumulators.put(part, started);
                targets.add(new AccumulatorFeed.Target(started, contenders.get(part)));
            }
            return new AccumulatorFeed(
                    targets, group.arguments().stream().map(shared::of).toList(), group.column());
        }
    }
}
