package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Lattice;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a merge. The cells are partitioned once, for the finest granularity. Each coarser one gets its groups from its
 * smallest parent, and its states too where the aggregate allows.
 */
public final class Aggregation {
    /** How many cells there must be for each possible key, so that states for unused keys cost little. */
    private static final int CELLS_PER_KEY = 8;

    private final Scheduler scheduler;
    private final Merge merge;
    private final Table input;
    private final ExpressionExecutor cells;
    private final Map<String, Vector> keys = new LinkedHashMap<>();
    private final Map<Aggregate, AggregateParts> parts;
    private final boolean rollsUp;

    private Aggregation(Scheduler scheduler, Merge merge, Table input) {
        this.scheduler = scheduler;
        this.merge = merge;
        this.input = input;
        cells = new ExpressionExecutor(scheduler, input);
        for (NamedExpression key : merge.keys()) {
            TypedExpression value = key.expression();
            boolean used = merge.granularities().exists(set -> set.contains(key.name()));
            Vector values = used ? cells.vector(value) : Vector.constant(All.ALL, value.type(), 0);
            // Only a sorted dictionary has a code for ALL. Without totals, keys need no order.
            keys.put(key.name(), used && merge.hasTotals() ? DictionaryEncoding.of(scheduler, input, values) : values);
        }
        parts = AggregateParts.of(merge.aggregates(), cells);
        rollsUp = parts.values().stream().allMatch(each -> each.strategy() == AggregateParts.Strategy.ROLLED_UP);
    }

    public static Table run(Scheduler scheduler, Merge merge, Table input) {
        return new Aggregation(scheduler, merge, input).run();
    }

    private Table run() {
        Lattice lattice = Lattice.of(
                merge,
                name -> key(name) instanceof KeyVector coded ? coded.codes().limit() : input.cells(),
                input.cells());
        IdentityHashMap<Set<String>, Cuboid> done = new IdentityHashMap<>();
        Function<Set<String>, Cuboid> cuboid = granularity -> requireNonNull(done.get(granularity));
        for (io.vavr.collection.List<Set<String>> layer : lattice.layers()) {
            long work = rollsUp ? done.values().stream().mapToLong(Cuboid::size).sum() : input.cells();
            List<Cuboid> computed = scheduler.map(layer.toJavaList(), work, granularity -> {
                Option<Set<String>> parent =
                        lattice.parent(granularity, finer -> cuboid.apply(finer).size());
                return compute(granularity, parent.map(cuboid).getOrNull());
            });
            layer.forEachWithIndex((granularity, index) -> done.put(granularity, computed.get(index)));
        }
        List<Cuboid> cuboids = merge.granularities().map(cuboid).toJavaList();
        Map<String, TypedExpression> members =
                merge.members().toJavaMap(HashMap::new, NamedExpression::name, NamedExpression::expression);
        int size = MemoryBudget.require(cuboids.stream().mapToLong(Cuboid::size).sum(), 1);
        return TableCopies.columns(scheduler, size, merge.heading().names().asJava(), name -> {
            Function<Cuboid, Vector> column = members.get(name) instanceof Aggregate aggregate
                    ? each -> each.value(aggregate)
                    : each -> each.keys.column(name);
            return Concatenation.of(scheduler, cuboids.stream().map(column).toList());
        });
    }

    private Cuboid compute(Set<String> granularity, @Nullable Cuboid parent) {
        List<String> names =
                merge.keysOf(granularity).map(NamedExpression::name).toJavaList();
        Table finer = parent == null ? input : parent.keys;
        List<Vector> columns = names.stream()
                .map(name -> parent == null ? key(name) : finer.column(name))
                .toList();
        GroupKeys grouping = new GroupKeys(scheduler, finer, columns);
        Optional<AggregationPass.Result> direct =
                parent == null && !names.isEmpty() ? grouping.packed().flatMap(this::byPackedKeys) : Optional.empty();
        GroupIds groups = names.isEmpty() && merge.grandTotal()
                ? GroupIds.whole(finer)
                : direct.map(result -> grouping.groups(result.occupied())).orElseGet(grouping::groups);
        Table positions = TableCopies.columns(scheduler, groups.size(), keys.keySet(), name -> {
            if (names.contains(name)) {
                return groups.key(names.indexOf(name));
            }
            KeyVector coded = (KeyVector) key(name);
            return new KeyVector(Codes.constant(groups.size(), coded.allCode()), coded.dictionary());
        });
        Cuboid cuboid;
        if (parent == null) {
            // Holistic aggregates read the numbers again for each granularity.
            Codes numbers = rollsUp || !merge.hasTotals()
                    ? groups.numbers()
                    : groups.numbers().stored(scheduler, input);
            GroupedCells partition = new GroupedCells(cells, numbers, groups.size(), merge.hasTotals());
            cuboid = new Cuboid(positions, parts, partition, Codes.identity(groups.size()));
        } else {
            Codes mapping = rollsUp
                    ? groups.numbers()
                    : parent.fromPartition.translate(groups.numbers().toArray(), groups.size());
            cuboid = new Cuboid(positions, parts, parent.partition, mapping);
        }
        if (direct.isPresent()) {
            cuboid.put(direct.get().accumulators());
        } else {
            new NestedAggregates(cuboid, parent, groups.numbers()).run();
        }
        return cuboid;
    }

    /** If all aggregates take one pass, runs it with a state for every possible key, and notes which keys occur on the way. */
    private Optional<AggregationPass.Result> byPackedKeys(Codes packed) {
        boolean once = rollsUp && !parts.isEmpty() && parts.values().stream().allMatch(each -> each.stage() == 0);
        if (!once || packed.limit() > input.cells() / CELLS_PER_KEY) {
            return Optional.empty();
        }
        List<Aggregate> all = parts.values().stream()
                .flatMap(AggregateParts::stream)
                .distinct()
                .toList();
        return Optional.of(new AggregationPass(cells, packed, packed.limit(), Map.of(), true).run(all));
    }

    private Vector key(String name) {
        return requireNonNull(keys.get(name));
    }
}
