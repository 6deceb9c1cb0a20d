package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.kernel.CompiledExpression;
import dev.orthant.algebra.engine.kernel.DoubleLoops;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.engine.kernel.KernelCache;
import dev.orthant.algebra.engine.kernel.RowFilter;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One scan of the cells that adds them to the states of several aggregates. Each thread has states of its own. */
final class AggregationPass {
    /** With so few groups, each addition would wait for the one before. So cells take turns among several states. */
    private static final int FEW_GROUPS = 32;

    private static final int LANES = 8;

    private final Scheduler scheduler;
    private final ExpressionExecutor cells;
    private final Codes numbers;
    private final int groups;
    private final Map<Aggregate, long[]> contenders;

    /** Aggregates with one filter share its test. */
    private record Filtered(Optional<Function<KernelCache, RowFilter>> selectors, List<Fed> fed) {}

    /** Aggregates that also have the same arguments share the values of those. */
    private record Fed(List<CompiledExpression> arguments, List<Aggregate> parts) {}

    /**
     * Prepares to add the cells to the groups with these numbers.
     *
     * @param contenders for the extremes that guard other aggregates: where to mark the cells that may have them
     */
    AggregationPass(
            Scheduler scheduler,
            ExpressionExecutor cells,
            Codes numbers,
            int groups,
            Map<Aggregate, long[]> contenders) {
        this.scheduler = scheduler;
        this.cells = cells;
        this.numbers = numbers;
        this.groups = groups;
        this.contenders = contenders;
    }

    Map<Aggregate, Accumulator> run(List<Aggregate> parts) {
        List<Filtered> filters = new ArrayList<>();
        io.vavr.collection.List.ofAll(parts).groupBy(Aggregate::filter).forEach((filter, sharing) -> {
            boolean everywhere = Expressions.conjuncts(filter).isEmpty();
            List<Fed> fed = new ArrayList<>();
            sharing.groupBy(AggregationPass::readAlike)
                    .forEach((unused, alike) -> fed.add(new Fed(compile(alike.head(), everywhere), alike.asJava())));
            filters.add(new Filtered(everywhere ? Optional.empty() : Optional.of(cells.selectors(filter)), fed));
        });
        Table table = cells.table();
        boolean harmless = filters.stream().allMatch(AggregationPass::isHarmless);
        // The masked rows of whole batches go to the spare state.
        boolean whole = harmless && table.isNearlyWhole() && contenders.isEmpty();
        boolean laned = groups > 0
                && groups <= FEW_GROUPS
                && table.cells() > Rows.BATCH
                && parts.stream().allMatch(part -> part.function() instanceof BuiltInAggregate);
        int lanes = laned ? LANES : 1;
        // Combining a thread's states costs as much as adding that many cells.
        int most = table.cells() / Math.max(1, groups) / 2;
        Table read = whole ? table.unmasked() : table;
        Supplier<Slice> start = () -> new Slice(filters, whole, lanes);
        List<Slice> slices = harmless && parts.stream().allMatch(AggregationPass::isExact)
                ? scheduler.share(read, most, start)
                : scheduler.scan(read, most, start);
        Map<Aggregate, Accumulator> accumulators = new HashMap<>(slices.get(0).accumulators);
        Codes groupOfState = Codes.identity(groups);
        if (laned) {
            accumulators.replaceAll((part, own) -> own.start(groups));
            groupOfState = Codes.wrap(
                    IntStream.range(0, lanes * groups)
                            .map(state -> state % groups)
                            .toArray(),
                    groups);
        }
        for (Slice slice : slices.subList(laned ? 0 : 1, slices.size())) {
            RollUp.combine(
                    scheduler, Table.of(lanes * groups, Map.of()), groupOfState, slice.accumulators, accumulators);
        }
        return accumulators;
    }

    /** Whether the order of the cells cannot change even the last digit. */
    private static boolean isExact(Aggregate part) {
        return part.function() instanceof BuiltInAggregate && !part.type().equals(Type.DOUBLE);
    }

    private static boolean isHarmless(Filtered filter) {
        return filter.selectors.isEmpty()
                && filter.fed.stream().flatMap(fed -> fed.arguments.stream()).allMatch(CompiledExpression::harmless);
    }

    private static Object readAlike(Aggregate part) {
        return List.of(part.arguments(), readsDoubles(part));
    }

    private static boolean readsDoubles(Aggregate part) {
        return part.function().state() == AggregateState.MOMENTS;
    }

    private List<CompiledExpression> compile(Aggregate part, boolean everywhere) {
        return part.arguments()
                .map(argument -> cells.compile(argument, everywhere))
                .map(program -> readsDoubles(part) ? DoubleLoops.widened(program) : program)
                .asJava();
    }

    /** One thread's states and buffers. */
    private final class Slice implements Consumer<Rows> {
        final Map<Aggregate, Accumulator> accumulators = new HashMap<>();
        private final List<Consumer<Rows>> steps = new ArrayList<>();
        private final int[] all = new int[Rows.BATCH];
        private final int[] kept = new int[Rows.BATCH];
        private final int[] laneStarts = new int[Rows.BATCH];
        private final int lanes;

        private final boolean whole;

        Slice(List<Filtered> filters, boolean whole, int lanes) {
            this.lanes = lanes;
            Arrays.setAll(laneStarts, i -> (i & (lanes - 1)) * groups);
            this.whole = whole;
            KernelCache ofAll = new KernelCache();
            for (Filtered filter : filters) {
                RowFilter selector = filter.selectors
                        .map(selectors -> selectors.apply(ofAll))
                        .orElse(null);
                KernelCache shared = selector == null ? ofAll : new KernelCache();
                List<AccumulatorFeed> feeds =
                        filter.fed.stream().map(fed -> feed(fed, shared)).toList();
                steps.add(rows -> {
                    Rows passed = selector == null ? rows : selector.select(rows, all, kept);
                    for (int index = 0; index < feeds.size() && passed.count() > 0; index++) {
                        feeds.get(index).feed(passed, selector == null ? all : kept);
                    }
                });
            }
        }

        @Override
        public void accept(Rows rows) {
            numbers.read(rows, all);
            if (lanes > 1) {
                int count = rows.count();
                for (int i = 0; i < count; i++) {
                    all[i] += laneStarts[i];
                }
            }
            if (whole) {
                cells.table().fillMasked(rows, all, lanes * groups);
            }
            for (Consumer<Rows> step : steps) {
                step.accept(rows);
            }
        }

        private AccumulatorFeed feed(Fed fed, KernelCache shared) {
            List<VectorStatistics> statistics =
                    fed.arguments.stream().map(CompiledExpression::statistics).toList();
            List<AccumulatorFeed.Target> targets = new ArrayList<>();
            for (Aggregate part : fed.parts) {
                Accumulator started =
                        Accumulator.start(part, statistics, cells.table().cells(), lanes * groups);
                accumulators.put(part, started);
                targets.add(new AccumulatorFeed.Target(started, contenders.get(part)));
            }
            Vector column = fed.parts
                    .get(0)
                    .arguments()
                    .singleOption()
                    .filter(TypedExpression.Reference.class::isInstance)
                    .map(cells::vector)
                    .getOrNull();
            return new AccumulatorFeed(
                    targets, fed.arguments.stream().map(shared::of).toList(), column);
        }
    }
}
