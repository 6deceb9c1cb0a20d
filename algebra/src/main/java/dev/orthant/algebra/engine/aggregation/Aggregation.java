package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Coded;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Room;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Team;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.Calculator;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Lattice;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import io.vavr.collection.Set;
import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a merge. The cells are partitioned once, for the finest granularity. Each coarser one gets its groups from its
 * smallest parent, and its handles too where the aggregate allows.
 */
public final class Aggregation {
    private final Team team;
    private final Merge merge;
    private final Table input;
    private final Calculator cells;
    private final Map<String, KeyVector> keys = new LinkedHashMap<>();
    private final Map<Formula.Aggregate, Parts> parts;
    private final boolean rollsUp;

    private Aggregation(Team team, Merge merge, Table input) {
        this.team = team;
        this.merge = merge;
        this.input = input;
        cells = new Calculator(team, input);
        for (Binding key : merge.keys()) {
            boolean used = merge.granularities().exists(set -> set.contains(key.name()));
            keys.put(
                    key.name(),
                    used
                            ? cells.vector(key.formula()).keys()
                            : Vector.constant(All.ALL, key.formula().type(), 0));
        }
        parts = Parts.of(merge.aggregates(), cells);
        rollsUp = parts.values().stream().allMatch(each -> each.way() == Parts.Way.ROLLED_UP);
    }

    public static Table run(Team team, Merge merge, Table input) {
        return new Aggregation(team, merge, input).run();
    }

    private Table run() {
        Lattice lattice = Lattice.of(merge, name -> key(name).codes().limit(), input.cells());
        IdentityHashMap<Set<String>, Cuboid> done = new IdentityHashMap<>();
        Function<Set<String>, Cuboid> cuboid = granularity -> requireNonNull(done.get(granularity));
        for (io.vavr.collection.List<Set<String>> layer : lattice.layers()) {
            long work = rollsUp ? done.values().stream().mapToLong(Cuboid::size).sum() : input.cells();
            List<Cuboid> computed = team.map(
                    layer.toJavaList(),
                    work,
                    granularity -> compute(
                            granularity,
                            lattice.parent(
                                            granularity,
                                            finer -> cuboid.apply(finer).size())
                                    .map(cuboid)
                                    .getOrNull()));
            layer.forEachWithIndex((granularity, index) -> done.put(granularity, computed.get(index)));
        }
        List<Cuboid> cuboids = merge.granularities().map(cuboid).toJavaList();
        Map<String, Formula> members =
                merge.members().toJavaMap(member -> io.vavr.Tuple.of(member.name(), member.formula()));
        long size = cuboids.stream().mapToLong(Cuboid::size).sum();
        Room.require(BigInteger.valueOf(size), 1);
        return team.columns(
                (int) size,
                merge.heading().names().asJava(),
                name -> Concatenation.of(cuboids.stream()
                        .map(each -> members.get(name) instanceof Formula.Aggregate aggregate
                                ? each.value(aggregate)
                                : each.keys().column(name))
                        .toList()));
    }

    private Cuboid compute(Set<String> granularity, @Nullable Cuboid parent) {
        List<String> names = merge.keysOf(granularity).map(Binding::name).toJavaList();
        Table finer = parent == null ? input : parent.keys();
        Groups groups = names.isEmpty() && merge.grandTotal()
                ? Groups.whole(finer)
                : Groups.of(
                        team,
                        finer,
                        names.stream()
                                .map(name -> parent == null ? key(name).codes() : ((Coded) finer.column(name)).codes())
                                .toList());
        Table positions = team.columns(
                groups.size(),
                keys.keySet(),
                name -> new KeyVector(
                        granularity.contains(name)
                                ? groups.key(names.indexOf(name))
                                : Codes.constant(groups.size(), key(name).allCode()),
                        key(name).dictionary()));
        Cuboid cuboid;
        if (parent == null) {
            // Holistic aggregates read the numbers again for each granularity.
            Codes numbers = rollsUp || !merge.hasTotals()
                    ? groups.numbers()
                    : Codes.of(groups.numbers().toArray(), groups.size());
            cuboid = new Cuboid(
                    positions,
                    parts,
                    new Partition(team, cells, numbers, groups.size()),
                    Codes.identity(groups.size()));
        } else {
            Codes mapping = rollsUp
                    ? groups.numbers()
                    : parent.fromPartition.translate(groups.numbers().toArray(), groups.size());
            cuboid = new Cuboid(positions, parts, parent.partition, mapping);
        }
        new Stages(team, input, parts.values(), cuboid, parent, groups.numbers()).run();
        return cuboid;
    }

    private KeyVector key(String name) {
        return requireNonNull(keys.get(name));
    }
}
