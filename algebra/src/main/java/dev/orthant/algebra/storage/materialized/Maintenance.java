package dev.orthant.algebra.storage.materialized;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** Brings the cuboids of one merge up to date with a change. All versions share it. */
final class Maintenance {
    /** A change is small, so its steps run on the calling thread. */
    private static final Workers ALONE = new Workers(Runnable::run, 1);

    private final CuboidLayout layout;
    private final DeltaPlan delta;
    private final PlanRunner runner;

    /** The keys that some granularity has. */
    private final List<String> keys;

    private final StateUpdate[] updates;

    /** Each key, and then the arguments of each update. */
    private final DeltaPlan.Columns inputs;

    private final Option<GroupIndex> groups;

    Maintenance(CuboidLayout layout, Source placeholder, FactTable facts, PlanRunner runner) {
        this.layout = layout;
        this.runner = runner;
        Merge merge = layout.written;
        delta = new DeltaPlan(merge, placeholder, runner);
        List<NamedExpression> used = merge.keysOf(merge.granularities().reduce(Set::union));
        keys = used.map(NamedExpression::name);
        updates = layout.slots.updates().toJavaArray(StateUpdate[]::new);
        inputs = delta.new Columns(used.map(NamedExpression::expression)
                .appendAll(layout.slots.updates().flatMap(Maintenance::arguments)));
        groups = Option.when(mayRecompute(), () -> {
            Workers workers =
                    new Workers(ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors());
            int[] all = facts.all();
            List<Vector> vectors = delta.new Columns(used.map(NamedExpression::expression))
                    .of(all.length, names -> facts.take(all, names), workers);
            return new GroupIndex(
                    new Scheduler(workers.executor(), workers.threads()), vectors.head(), keys, vectors.tail());
        });
    }

    /** Each is null, and not computed, for a fact that fails the filter. {@code count()} gets a constant one. */
    private static List<TypedExpression> arguments(StateUpdate update) {
        TypedExpression.Aggregate aggregate = update.reads();
        return aggregate
                .arguments()
                .orElse(List.of(Expressions.TRUE))
                .map(argument -> aggregate.filter().equals(Expressions.TRUE)
                        ? argument
                        : Expressions.call(
                                Scalar.CASE,
                                aggregate.filter(),
                                argument,
                                new TypedExpression.Literal(null, argument.type())));
    }

    /** Whether some change may need the other facts of a group. */
    boolean mayRecompute() {
        return !layout.slots.follows()
                || Arrays.stream(updates)
                        .anyMatch(each -> each instanceof StateUpdate.Extreme
                                || (each instanceof StateUpdate.OfObject state
                                        && !(state.function() instanceof ExactMoments)));
    }

    /** A cell of the merge's input that comes or goes. */
    private static final class Arrival {
        /** The number of the fact that is inserted; negative for a delete. */
        final int fact;

        final @Nullable Object[] keys;

        /** For each update, null if it takes nothing from this cell. */
        final Object[] @Nullable [] arguments;

        Arrival(int fact, @Nullable Object[] keys, Object[] @Nullable [] arguments) {
            this.fact = fact;
            this.keys = keys;
            this.arguments = arguments;
        }
    }

    /** @param after the facts with the change made, so that the inserted ones are its last */
    List<MaterializedCuboid> apply(
            List<MaterializedCuboid> cuboids,
            FactTable after,
            java.util.List<@Nullable Object[]> deletes,
            java.util.List<@Nullable Object[]> inserts) {
        java.util.List<Arrival> arrivals = arrivals(after, deletes, inserts);
        List<Revision> revisions = cuboids.map(Revision::new);
        for (Revision revision : revisions) {
            int[] places = revision.cuboid
                    .keys()
                    .toJavaStream()
                    .mapToInt(keys::indexOf)
                    .toArray();
            for (Arrival arrival : arrivals) {
                revision.take(RowKey.of(arrival.keys, places), arrival);
            }
        }
        List<Revision> stale = revisions.filter(Revision::hasStale);
        if (stale.nonEmpty()) {
            BitSet wanted = new BitSet();
            stale.forEach(revision -> revision.markStale(wanted));
            int[] numbers = after.present(wanted.stream());
            Plan input = delta.over(delta.plan(), numbers.length, names -> after.take(numbers, names));
            stale.zip(layout.compute(input, stale.map(revision -> revision.cuboid.granularity()), runner))
                    .forEach(pair -> pair._1().replaceStale(pair._2()));
        }
        return revisions.map(Revision::finish);
    }

    /** The inserts come first: one of them may spare a delete the search for a new extreme. */
    private java.util.List<Arrival> arrivals(
            FactTable after, java.util.List<@Nullable Object[]> deletes, java.util.List<@Nullable Object[]> inserts) {
        java.util.List<@Nullable Object[]> facts = new ArrayList<>(inserts);
        facts.addAll(deletes);
        int[] numbers = new int[facts.size()];
        Arrays.setAll(numbers, place -> place < inserts.size() ? after.limit() - inserts.size() + place : -1 - place);
        FactColumns columns = after.columns();
        Vector[] vectors = inputs.of(
                        numbers.length,
                        names -> columns.table(names, numbers, (name, place) -> columns.vector(place, facts)),
                        ALONE)
                .toJavaArray(Vector[]::new);
        java.util.List<Arrival> arrivals = new ArrayList<>();
        int keyCount = keys.size();
        for (int row = 0; row < vectors[0].size(); row++) {
            Object[] @Nullable [] arguments = new Object[updates.length][];
            int from = 1 + keyCount;
            for (int index = 0; index < updates.length; index++) {
                int count = updates[index].reads().arguments().size();
                @Nullable Object[] values = read(vectors, from, Math.max(1, count), row);
                arguments[index] = Arrays.asList(values).contains(null) ? null : Arrays.copyOf(values, count);
                from += values.length;
            }
            int fact = ((Long) requireNonNull(vectors[0].get(row))).intValue();
            arrivals.add(new Arrival(fact, read(vectors, 1, keyCount, row), arguments));
        }
        arrivals.sort(Comparator.comparing(arrival -> arrival.fact < 0));
        return arrivals;
    }

    private static @Nullable Object[] read(Vector[] vectors, int from, int count, int row) {
        @Nullable Object[] values = new Object[count];
        for (int index = 0; index < count; index++) {
            values[index] = vectors[from + index].get(row);
        }
        return values;
    }

    /** A cell while it changes. */
    private final class Draft {
        final MaterializedCuboid.Entry before;

        @Nullable
        Object @Nullable [] slots;

        List<Integer> inserted;

        /** Whether it must be computed from the facts of its group. */
        boolean stale = !layout.slots.follows();

        Draft(MaterializedCuboid.Entry before) {
            this.before = before;
            inserted = before.inserted;
            @Nullable
            Object[] own =
                    before.slots == null ? new Object[layout.full.members().size()] : before.slots.clone();
            for (StateUpdate each : updates) {
                each.open(own);
            }
            slots = own;
        }
    }

    /** The cells of one cuboid that a change touches. */
    private final class Revision {
        final MaterializedCuboid cuboid;
        private final HashMap<RowKey, Draft> drafts = new HashMap<>();

        Revision(MaterializedCuboid cuboid) {
            this.cuboid = cuboid;
        }

        void take(RowKey key, Arrival arrival) {
            Draft draft = drafts.computeIfAbsent(key, unused -> new Draft(cuboid.find(key)));
            if (arrival.fact >= 0 && groups.isDefined()) {
                draft.inserted = draft.inserted.prepend(arrival.fact);
            }
            @Nullable Object[] cell = requireNonNull(draft.slots);
            for (int index = 0; index < updates.length && !draft.stale; index++) {
                Object[] arguments = arrival.arguments[index];
                if (arguments != null && arrival.fact >= 0) {
                    updates[index].add(cell, arguments);
                } else if (arguments != null) {
                    draft.stale = !updates[index].remove(cell, arguments);
                }
            }
        }

        boolean hasStale() {
            return drafts.values().stream().anyMatch(draft -> draft.stale);
        }

        void markStale(BitSet numbers) {
            drafts.forEach((key, draft) -> {
                if (draft.stale) {
                    groups.get().mark(cuboid.keys(), key, numbers);
                    draft.inserted.forEach(numbers::set);
                }
            });
        }

        /** @param fresh complete only for the stale groups */
        void replaceStale(MaterializedCuboid fresh) {
            drafts.forEach((key, draft) -> {
                if (draft.stale) {
                    draft.slots = fresh.find(key).slots;
                }
            });
        }

        MaterializedCuboid finish() {
            HashMap<RowKey, MaterializedCuboid.Entry> entries = new HashMap<>();
            int growth = 0;
            for (java.util.Map.Entry<RowKey, Draft> each : drafts.entrySet()) {
                Draft draft = each.getValue();
                @Nullable Object[] cell = draft.slots;
                if (cell != null && !draft.stale) {
                    layout.slots.close(cell);
                }
                boolean there =
                        cell != null && (StateUpdate.count(cell, 0) > 0 || layout.isGrandTotal(cuboid.granularity()));
                growth += (there ? 1 : 0) - (draft.before.slots == null ? 0 : 1);
                entries.put(
                        each.getKey(),
                        new MaterializedCuboid.Entry(
                                draft.before.row, there ? cell : null, there ? draft.inserted : List.empty()));
            }
            return cuboid.with(entries, growth);
        }
    }
}
