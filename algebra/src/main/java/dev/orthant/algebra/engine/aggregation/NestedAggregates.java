package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.control.Option;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Computes the aggregates of one granularity, the innermost first. Each stage reads those before it as columns. */
final class NestedAggregates {
    private final Scheduler scheduler;
    private final Table input;
    private final Collection<AggregateParts> parts;
    private final Cuboid cuboid;
    private final @Nullable Cuboid parent;
    private final Codes fromParent;

    /** For each guard (a min or max that another aggregate filters on), the few cells that may hold its value. */
    private final Map<Aggregate, long[]> contenders = new HashMap<>();

    private @Nullable Codes numbers;

    NestedAggregates(Cuboid cuboid, @Nullable Cuboid parent, Codes fromParent) {
        scheduler = cuboid.partition.cells.scheduler();
        input = cuboid.partition.cells.table();
        parts = cuboid.parts.values();
        this.cuboid = cuboid;
        this.parent = parent;
        this.fromParent = fromParent;
    }

    void run() {
        int last = parts.stream().mapToInt(AggregateParts::stage).max().orElse(-1);
        for (int stage = 0; stage <= last; stage++) {
            Set<Aggregate> rolled = new LinkedHashSet<>();
            Set<Aggregate> scanned = new LinkedHashSet<>();
            for (AggregateParts each : parts) {
                if (each.stage() == stage && each.strategy() == AggregateParts.Strategy.FROM_VALUE_COUNTS) {
                    cuboid.put(each.aggregate(), fromValueCounts(each.aggregate()));
                } else if (each.stage() == stage) {
                    boolean rolls = parent != null && each.strategy() == AggregateParts.Strategy.ROLLED_UP;
                    each.stream().forEach(rolls ? rolled::add : scanned::add);
                }
            }
            if (parent != null && !scanned.isEmpty() && scanned.stream().allMatch(this::mayReuse)) {
                reuse(parent, List.copyOf(scanned));
            } else if (!scanned.isEmpty()) {
                scan(List.copyOf(scanned));
            }
            if (parent != null) {
                cuboid.put(RollUp.of(scheduler, parent, cuboid, fromParent, List.copyOf(rolled)));
            }
        }
    }

    private void scan(List<Aggregate> scanned) {
        // The executor of the input has what it computed for the parts, such as a function of each entry of a
        // dictionary.
        ExpressionExecutor cells = scanned.stream().anyMatch(Classification::dependsOnGroup)
                ? cells().over(candidates(scanned))
                : cuboid.partition.cells;
        parts.stream()
                .flatMap(each -> Classification.guards(each.aggregate()).toJavaStream())
                .filter(scanned::contains)
                .forEach(guard -> contenders.computeIfAbsent(guard, unused -> Bits.allocate(input.size())));
        cuboid.put(new AggregationPass(cells, numbers(), cuboid.size(), contenders, false)
                .run(scanned)
                .accumulators());
    }

    /** Whether the part's state in a group depends on nothing of the group but the extremes that its filter reads. */
    private boolean mayReuse(Aggregate part) {
        // The states must be of one kind in both granularities, which those of a column of numbers are.
        return part.function() instanceof BuiltInAggregate
                && part.arguments()
                        .forAll(argument -> Expressions.column(argument)
                                .map(name -> input.column(name).statistics().storage())
                                .exists(storage -> storage == PhysicalType.LONG || storage == PhysicalType.DOUBLE))
                && groupInputs(part)
                        .forAll(read -> read instanceof Aggregate inner && Classification.ignoresRepeats(inner));
    }

    private static io.vavr.collection.List<TypedExpression> groupInputs(Aggregate part) {
        return Expressions.find(
                part.filter(), input -> input instanceof Aggregate || input instanceof TypedExpression.ResultDimension);
    }

    /**
     * A finer group that has the extremes of its total has passed the same cells, so its states count as they are. Only
     * the cells of the other groups are read again. The larger the finer groups, the fewer those are.
     */
    private void reuse(Cuboid finer, List<Aggregate> scanned) {
        List<Aggregate> extremes = scanned.stream()
                .flatMap(part -> groupInputs(part).toJavaStream())
                .distinct()
                .map(Aggregate.class::cast)
                .toList();
        Table agreeing = RollUp.agreeing(scheduler, finer, cuboid, fromParent, extremes);
        boolean[] agrees = new boolean[Math.max(1, finer.size())];
        for (int group : agreeing.rows()) {
            agrees[group] = true;
        }
        Table others = CellTests.where(
                scheduler,
                input,
                cuboid.partition.numbers,
                finest -> cuboid.partition.groups > finest && !agrees[finer.fromPartition.get(finest)]);
        Map<Aggregate, Accumulator> from = new HashMap<>();
        scanned.forEach(part -> from.put(part, finer.accumulator(part)));
        Map<Aggregate, Accumulator> into = new AggregationPass(
                        cells().over(others), numbers(), cuboid.size(), Map.of(), false)
                .run(scanned)
                .accumulators();
        RollUp.combine(scheduler, agreeing, fromParent, from, into);
        cuboid.put(into);
    }

    /** The cells that may pass some filter. Under guards these are few, so a later stage costs little. */
    private Table candidates(List<Aggregate> scanned) {
        long[] mask = Bits.allocate(input.size());
        for (Aggregate part : scanned) {
            Option<Aggregate> guard = Classification.guards(part).findLast(contenders::containsKey);
            if (guard.isEmpty()) {
                return input;
            }
            Bits.or(mask, requireNonNull(contenders.get(guard.get())));
        }
        return input.masked(mask);
    }

    private Vector fromValueCounts(Aggregate aggregate) {
        int size = cuboid.size();
        return Classification.dependsOnGroup(aggregate)
                ? new GroupedCells(cells(), numbers(), size, false).statistic(aggregate, Codes.identity(size), size)
                : cuboid.partition.statistic(aggregate, cuboid.fromPartition, size);
    }

    /** The group of each cell. */
    private Codes numbers() {
        if (numbers == null) {
            Codes finest = cuboid.partition.numbers;
            if (parent == null) {
                return finest;
            }
            int size = cuboid.size();
            numbers = size <= 1
                    ? Codes.constant(input.size(), 0)
                    : finest.translate(cuboid.fromPartition.toArray(), size);
        }
        return numbers;
    }

    /** The cells, each with the position and the finished aggregates of its group. */
    private ExpressionExecutor cells() {
        return new ExpressionExecutor(scheduler, input, expression -> {
            if (expression instanceof Aggregate aggregate) {
                return new LookupVector(numbers(), cuboid.value(aggregate));
            } else if (expression instanceof TypedExpression.ResultDimension dimension) {
                return cuboid.keys.column(dimension.name()).lookedUp(numbers());
            }
            return input.column(Expressions.column(expression).get());
        });
    }
}
