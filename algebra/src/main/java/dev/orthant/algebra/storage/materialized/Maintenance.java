package dev.orthant.algebra.storage.materialized;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.storage.materialized.MaterializedCuboid.Entry;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Incremental maintenance of the cuboids of one merge under inserts and deletes. All catalog versions share it. */
final class Maintenance {
    /** A change is small, so its steps run on the calling thread. */
    private static final Workers CALLER = new Workers(Runnable::run, 1);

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
        delta = new DeltaPlan(layout.written, placeholder, runner);
        List<NamedExpression> used = layout.written.liveKeys();
        keys = used.map(NamedExpression::name);
        updates = layout.slots.updates().toJavaArray(StateUpdate[]::new);
        inputs = delta.new Columns(used.map(NamedExpression::expression)
                .appendAll(layout.slots.updates().flatMap(Maintenance::arguments)));
        groups = Option.when(mayRecompute(), () -> {
            Workers workers = Workers.allCores();
            int[] all = facts.all();
            List<Vector> vectors = delta.new Columns(used.map(NamedExpression::expression))
                    .of(all.length, names -> facts.take(all, names), workers);
            return new GroupIndex(
                    new Scheduler(workers.executor(), workers.threads()), vectors.head(), keys, vectors.tail());
        });
    }

    /** The update's arguments, as nulls for a fact that fails the filter. {@code count()} gets a constant argument. */
    private static List<TypedExpression> arguments(StateUpdate update) {
        TypedExpression filter = update.reads().filter();
        List<TypedExpression> arguments = update.reads().arguments().orElse(List.of(Expressions.TRUE));
        return filter.equals(Expressions.TRUE)
                ? arguments
                : arguments.map(each -> Expressions.call(Scalar.CASE, filter, each, Expressions.nullLike(each)));
    }

    /** Whether some change may need the other facts of a group. */
    boolean mayRecompute() {
        return !layout.slots.isIncremental()
                || Arrays.stream(updates)
                        .anyMatch(each -> each instanceof StateUpdate.Extreme
                                || (each instanceof StateUpdate.OfObject state
                                        && !(state.function() instanceof ExactMoments)));
    }

    /**
     * A row of the merge's input that is inserted or deleted.
     *
     * @param fact the number of the inserted fact; negative for a delete
     * @param arguments for each update, null if it takes nothing from this row
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record DeltaRow(int fact, @Nullable Object[] keys, Object[] @Nullable [] arguments) {}

    /** @param after the facts with the change made, so that the inserted ones are its last */
    List<MaterializedCuboid> apply(
            List<MaterializedCuboid> cuboids,
            FactTable after,
            java.util.List<@Nullable Object[]> deletes,
            java.util.List<@Nullable Object[]> inserts) {
        java.util.List<DeltaRow> changes = changes(after, deletes, inserts);
        List<CuboidUpdate> touched = cuboids.map(CuboidUpdate::new);
        for (CuboidUpdate update : touched) {
            List<String> own = update.cuboid.keys();
            int[] places = own.toJavaStream().mapToInt(keys::indexOf).toArray();
            for (DeltaRow change : changes) {
                update.take(RowKey.of(change.keys, places), change);
            }
        }
        List<CuboidUpdate> stale = touched.filter(CuboidUpdate::hasStale);
        if (stale.nonEmpty()) {
            BitSet wanted = new BitSet();
            stale.forEach(update -> update.markStale(wanted));
            int[] numbers = after.present(wanted.stream());
            Plan input = delta.over(delta.plan, numbers.length, names -> after.take(numbers, names));
            stale.zip(layout.compute(input, stale.map(update -> update.cuboid.granularity()), runner))
                    .forEach(pair -> pair._1().replaceStale(pair._2()));
        }
        return touched.map(CuboidUpdate::finish);
    }

    /** The inserts come first: one of them may spare a delete the search for a new extreme. */
    private java.util.List<DeltaRow> changes(
            FactTable after, java.util.List<@Nullable Object[]> deletes, java.util.List<@Nullable Object[]> inserts) {
        java.util.List<@Nullable Object[]> facts = new ArrayList<>(inserts);
        facts.addAll(deletes);
        int[] numbers = new int[facts.size()];
        Arrays.setAll(numbers, place -> place < inserts.size() ? after.limit() - inserts.size() + place : -1 - place);
        FactColumns columns = after.columns();
        Function<List<String>, Table> table =
                names -> columns.table(names, numbers, (name, place) -> columns.vector(place, facts));
        Vector[] vectors = inputs.of(numbers.length, table, CALLER).toJavaArray(Vector[]::new);
        java.util.List<DeltaRow> changes = new ArrayList<>();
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
            changes.add(new DeltaRow(fact, read(vectors, 1, keyCount, row), arguments));
        }
        changes.sort(Comparator.comparing(change -> change.fact < 0));
        return changes;
    }

    private static @Nullable Object[] read(Vector[] vectors, int from, int count, int row) {
        @Nullable Object[] values = new Object[count];
        for (int index = 0; index < count; index++) {
            values[index] = vectors[from + index].get(row);
        }
        return values;
    }

    /** A cell while it changes. */
    private final class PendingCell {
        final Entry before;

        @Nullable
        Object @Nullable [] slots;

        List<Integer> inserted;

        /** Whether it must be computed from the facts of its group. */
        boolean stale = !layout.slots.isIncremental();

        PendingCell(Entry before) {
            this.before = before;
            inserted = before.inserted();
            slots = before.slots() == null
                    ? new Object[layout.full.members().size()]
                    : before.slots().clone();
            for (StateUpdate each : updates) {
                each.open(slots);
            }
        }
    }

    /** The cells of one cuboid that a change touches. */
    private final class CuboidUpdate {
        final MaterializedCuboid cuboid;
        private final HashMap<RowKey, PendingCell> cells = new HashMap<>();

        CuboidUpdate(MaterializedCuboid cuboid) {
            this.cuboid = cuboid;
        }

        void take(RowKey key, DeltaRow change) {
            PendingCell pending = cells.computeIfAbsent(key, unused -> new PendingCell(cuboid.find(key)));
            if (change.fact >= 0 && groups.isDefined()) {
                pending.inserted = pending.inserted.prepend(change.fact);
            }
            @Nullable Object[] cell = requireNonNull(pending.slots);
            for (int index = 0; index < updates.length && !pending.stale; index++) {
                Object[] arguments = change.arguments[index];
                if (arguments != null && change.fact >= 0) {
                    updates[index].add(cell, arguments);
                } else if (arguments != null) {
                    pending.stale = !updates[index].remove(cell, arguments);
                }
            }
        }

        boolean hasStale() {
            return cells.values().stream().anyMatch(pending -> pending.stale);
        }

        void markStale(BitSet numbers) {
            cells.forEach((key, pending) -> {
                if (pending.stale) {
                    groups.get().mark(cuboid.keys(), key, numbers);
                    pending.inserted.forEach(numbers::set);
                }
            });
        }

        /** @param fresh complete only for the stale groups */
        void replaceStale(MaterializedCuboid fresh) {
            cells.forEach((key, pending) -> {
                if (pending.stale) {
                    pending.slots = fresh.find(key).slots();
                }
            });
        }

        MaterializedCuboid finish() {
            HashMap<RowKey, Entry> entries = new HashMap<>();
            int growth = 0;
            for (java.util.Map.Entry<RowKey, PendingCell> each : cells.entrySet()) {
                PendingCell pending = each.getValue();
                @Nullable Object[] cell = pending.slots;
                if (cell != null && !pending.stale) {
                    layout.slots.close(cell);
                }
                boolean exists =
                        cell != null && (StateUpdate.count(cell, 0) > 0 || layout.isGrandTotal(cuboid.granularity()));
                growth += (exists ? 1 : 0) - (pending.before.slots() == null ? 0 : 1);
                List<Integer> inserted = exists ? pending.inserted : List.empty();
                entries.put(each.getKey(), new Entry(pending.before.row(), exists ? cell : null, inserted));
            }
            return cuboid.with(entries, growth);
        }
    }
}
