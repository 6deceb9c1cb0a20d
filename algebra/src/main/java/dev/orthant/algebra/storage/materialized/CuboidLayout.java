package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.aggregation.GroupIds;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Reference;
import dev.orthant.algebra.value.Names;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.function.Predicate;

/** The columns in which a merge is kept: its keys, its members, and the states behind those. */
final class CuboidLayout {
    final Merge written;

    /** The merge with a member for each of the {@link #slots}. */
    final Merge full;

    final StateSlots slots;
    final MergeSignature signature;

    /** For each aggregate of the signature, the column that holds it. */
    final Map<TypedExpression, Reference> columns;

    final FunctionalDependencies dependencies = new FunctionalDependencies();

    CuboidLayout(Merge written, boolean maintained) {
        this.written = written;
        slots = new StateSlots(written, maintained);
        HashSet<String> taken = new HashSet<>(written.heading().names().asJava());
        List<NamedExpression> members = slots.aggregates()
                .map(aggregate -> written.members()
                        .find(member -> member.expression().equals(aggregate))
                        .getOrElse(() -> new NamedExpression(Names.claim(hint(aggregate), taken), aggregate)));
        full = with(written.input(), written.granularities(), members);
        signature = MergeSignature.of(full);
        List<Reference> references = full.heading().members().map(Attribute::reference);
        columns = signature.aggregates().zip(references).toMap(pair -> pair);
    }

    private static String hint(TypedExpression.Aggregate aggregate) {
        return aggregate.function().spelling()
                + Expressions.columns(aggregate).take(1).map(name -> "_" + name).mkString();
    }

    private Merge with(Plan input, List<Set<String>> granularities, List<NamedExpression> members) {
        return (Merge) Merge.of(input, written.keys(), granularities, members, written.grandTotal())
                .withOrigin(written.origin());
    }

    /** Computes these granularities over an input like the merge's own. */
    List<MaterializedCuboid> compute(Plan input, List<Set<String>> granularities, PlanRunner runner) {
        ObjectStates objects = new ObjectStates();
        Table cells =
                runner.run(with(input, granularities, full.members().map(member -> member.map(objects::filling))));
        List<Table> parts = granularities.size() == 1 ? List.of(cells) : split(cells, granularities);
        return granularities.zipWith(
                parts, (granularity, part) -> MaterializedCuboid.of(this, granularity, part, objects));
    }

    /** A key that some granularity lacks is ALL for no other reason, so the ALLs of a cell tell its granularity. */
    private List<Table> split(Table cells, List<Set<String>> granularities) {
        Set<String> always = granularities.reduce(Set::intersect);
        List<String> rolled = written.heading().dimensionNames().removeAll(always);
        List<Vector> flags = rolled.map(name -> {
            KeyVector keys = cells.column(name).keys();
            int[] lacks = new int[keys.codes().limit()];
            Arrays.setAll(lacks, code -> code == keys.allCode() ? 1 : 0);
            return keys.codes().translate(lacks, 2).asIntegers();
        });
        Scheduler scheduler = new Scheduler(Runnable::run, 1);
        GroupIds groups = GroupIds.of(scheduler, cells, flags.asJava());
        Buckets buckets = Buckets.of(scheduler, cells, groups.numbers());
        HashMap<Set<String>, int[]> rows = new HashMap<>();
        for (int group = 0; group < groups.size(); group++) {
            int[] own = Arrays.copyOfRange(buckets.items(), buckets.start(group), buckets.end(group));
            rows.put(always.addAll(rolled.filter(name -> cells.column(name).get(own[0]) != All.ALL)), own);
        }
        return granularities.map(granularity -> cells.take(rows.getOrDefault(granularity, new int[0])));
    }

    /** The merge's own cells, given all its granularities. */
    Table whole(List<MaterializedCuboid> cuboids) {
        List<Table> parts = cuboids.map(cuboid -> cuboid.cells().table());
        LinkedHashMap<String, Vector> vectors = new LinkedHashMap<>();
        for (NamedExpression column : written.columns()) {
            // Two members that are one aggregate are kept once.
            String kept = full.members()
                    .find(each -> each.expression().equals(column.expression()))
                    .getOrElse(column)
                    .name();
            vectors.put(column.name(), Concatenation.of(Scheduler.SERIAL, parts.asJava(), kept));
        }
        return Table.of(parts.map(Table::size).sum().intValue(), vectors);
    }

    /** The columns of one granularity's cells. */
    Heading heading(Set<String> granularity) {
        Predicate<Attribute> always = key -> written.granularities().forAll(set -> set.contains(key.name()));
        List<Attribute> keys = full.heading().dimensions().filter(key -> granularity.contains(key.name()));
        return full.heading().withDimensions(keys.map(key -> always.test(key) ? key : key.withTotals(Totals.NEVER)));
    }

    /** Whether the granularity has its cell even without facts. */
    boolean isGrandTotal(Set<String> granularity) {
        return granularity.isEmpty() && written.grandTotal();
    }
}
