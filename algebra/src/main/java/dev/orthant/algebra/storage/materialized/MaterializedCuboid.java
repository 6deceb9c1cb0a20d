package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.NamedExpression;
import io.vavr.Lazy;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/** One granularity of a kept merge: its cells as they were computed, and those that have changed since. */
final class MaterializedCuboid {
    /** A table with every key and slot of the layout, and the states that are Java objects. */
    record Cells(Table table, ObjectStates objects) {}

    /**
     * A cell that has changed.
     *
     * @param row its row in the computed cells, or {@link HashIndex#NONE}
     * @param slots null if the cell is gone
     * @param inserted the numbers of the facts that were inserted into its group
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Entry(int row, @Nullable Object @Nullable [] slots, List<Integer> inserted) {}

    private final Base base;
    private final Map<RowKey, Entry> changed;
    private final int size;
    private final Lazy<Cells> cells = Lazy.of(this::assemble);

    /** What all versions share. */
    private static final class Base {
        final CuboidLayout layout;
        final Set<String> granularity;
        final List<String> keys;
        final Cells cells;
        final Lazy<HashIndex> index;
        final Vector[] slots;
        final BitSet objectSlots = new BitSet();

        Base(CuboidLayout layout, Set<String> granularity, Cells cells) {
            this.layout = layout;
            this.granularity = granularity;
            this.cells = cells;
            keys = layout.written.keysOf(granularity).map(NamedExpression::name);
            index = Lazy.of(() -> new HashIndex(cells.table, keys));
            slots = layout.full.heading().memberNames().map(cells.table::column).toJavaArray(Vector[]::new);
            layout.full
                    .aggregates()
                    .forEachWithIndex((each, slot) -> objectSlots.set(slot, ObjectStates.isState(each)));
        }
    }

    private MaterializedCuboid(Base base, Map<RowKey, Entry> changed, int size) {
        this.base = base;
        this.changed = changed;
        this.size = size;
    }

    static MaterializedCuboid of(CuboidLayout layout, Set<String> granularity, Table table, ObjectStates objects) {
        return new MaterializedCuboid(
                new Base(layout, granularity, new Cells(table, objects)), HashMap.empty(), table.size());
    }

    Set<String> granularity() {
        return base.granularity;
    }

    /** The names of its keys, in the order of a {@link RowKey}. */
    List<String> keys() {
        return base.keys;
    }

    int size() {
        return size;
    }

    /** Made when a version is first read, so that a change costs nothing for the cells that it leaves alone. */
    Cells cells() {
        return cells.get();
    }

    HashIndex index() {
        return base.index.get();
    }

    /** The cell as it is now, whether or not it is there. */
    Entry find(RowKey key) {
        Entry entry = changed.get(key).getOrNull();
        if (entry != null) {
            return entry;
        }
        int row = index().find(key);
        if (row == HashIndex.NONE) {
            return new Entry(row, null, List.empty());
        }
        @Nullable Object[] slots = new Object[base.slots.length];
        for (int slot = 0; slot < slots.length; slot++) {
            Object value = base.slots[slot].get(row);
            slots[slot] = value != null && base.objectSlots.get(slot) ? base.cells.objects.get(value) : value;
        }
        return new Entry(row, slots, List.empty());
    }

    /** @param growth how many more cells there are now */
    MaterializedCuboid with(java.util.Map<RowKey, Entry> entries, int growth) {
        Map<RowKey, Entry> more = changed;
        for (java.util.Map.Entry<RowKey, Entry> entry : entries.entrySet()) {
            more = more.put(entry.getKey(), entry.getValue());
        }
        return entries.isEmpty() ? this : new MaterializedCuboid(base, more, size + growth);
    }

    private Cells assemble() {
        if (changed.isEmpty()) {
            return base.cells;
        }
        BitSet unchanged = new BitSet();
        unchanged.set(0, base.cells.table.size());
        ArrayList<RowKey> positions = new ArrayList<>();
        ArrayList<@Nullable Object[]> elements = new ArrayList<>();
        changed.forEach((key, entry) -> {
            if (entry.row != HashIndex.NONE) {
                unchanged.clear(entry.row);
            }
            if (entry.slots != null) {
                positions.add(key);
                elements.add(entry.slots);
            }
        });
        int[] rows = unchanged.stream().toArray();
        ObjectStates objects = base.cells.objects.copy();
        Heading heading = base.layout.full.heading();
        LinkedHashMap<String, Vector> columns = new LinkedHashMap<>();
        for (Attribute column : heading.columns()) {
            int key = base.keys.indexOf(column.name());
            int slot = heading.members().indexOf(column);
            VectorBuilder values = new VectorBuilder(column.type());
            if (key >= 0) {
                positions.forEach(position -> values.add(position.get(key)));
            } else if (slot >= 0) {
                for (@Nullable Object[] element : elements) {
                    Object value = element[slot];
                    values.add(value != null && base.objectSlots.get(slot) ? Long.valueOf(objects.put(value)) : value);
                }
            } else {
                columns.put(column.name(), Vector.constant(All.ALL, column.type(), size));
                continue;
            }
            Vector old = base.cells.table.column(column.name()).take(rows);
            Vector fresh = key >= 0 ? values.build() : values.buildPlain();
            columns.put(column.name(), Concatenation.of(Scheduler.SERIAL, java.util.List.of(old, fresh)));
        }
        return new Cells(Table.of(size, columns), objects);
    }
}
