package dev.orthant.algebra.storage.ubtree;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Team;
import dev.orthant.algebra.engine.aggregation.Aggregation;
import dev.orthant.algebra.engine.kernel.Calculator;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.value.Names;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A merge in three parts that the engine can run on pieces: from cells to items, from items to fewer, and from items to
 * the result. An item has a column for each key. The rest of it is the handles of a group or, where some aggregate has
 * none of a fixed size, what the aggregates read of one cell.
 */
final class Division {
    /** A handle has overflowed, which need not mean that the result does. */
    static final class Overflow extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Team team;
    private final Merge merge;
    private final java.util.Set<String> taken;

    /** The keys, under the names of their columns in an item. */
    private final Map<String, Binding> keys = new LinkedHashMap<>();

    private final @Nullable Partials partials;
    private final Heading carried;
    private final List<Binding> results;

    Division(Team team, Merge merge, boolean withHandles) {
        this.team = team;
        this.merge = merge;
        Heading input = merge.input().heading();
        taken = new HashSet<>(input.names().appendAll(merge.heading().names()).asJava());
        merge.keys().forEach(key -> keys.put(key.name(), new Binding(fresh("key"), key.formula())));
        if (withHandles && merge.aggregates().forAll(Partials::serve)) {
            Partials handles = new Partials(this::fresh);
            results = merge.members().map(member -> member.map(formula -> handles.add((Formula.Aggregate) formula)));
            carried = new Heading(
                    List.empty(),
                    handles.first.map(
                            part -> new Attribute(part.name(), part.formula().type())));
            partials = handles;
        } else {
            List<String> read = merge.aggregates().flatMap(Formulas::columns);
            results = merge.members();
            carried = new Heading(
                    input.dimensions().filter(column -> read.contains(column.name())),
                    input.members().filter(column -> read.contains(column.name())));
            partials = null;
        }
    }

    private String fresh(String hint) {
        String name = Names.fresh(hint + taken.size(), taken::contains);
        taken.add(name);
        return name;
    }

    boolean hasHandles() {
        return partials != null;
    }

    /** The column of a key in an item. */
    String column(String key) {
        return requireNonNull(keys.get(key)).name();
    }

    /** The keys that some of these granularities have, in order. */
    List<String> keys(List<Set<String>> granularities) {
        return List.ofAll(keys.keySet()).filter(key -> granularities.exists(set -> set.contains(key)));
    }

    /** Of items with these keys. */
    Heading heading(List<String> kept) {
        List<Attribute> columns = kept.map(key -> merge.heading().dimension(key).withName(column(key)));
        return carried.withDimensions(columns.appendAll(carried.dimensions()));
    }

    Table items(Table cells) {
        List<Binding> position = keys(merge.granularities()).map(key -> requireNonNull(keys.get(key)));
        if (partials != null) {
            return handles(merge.input(), position, partials.first, cells, partials);
        }
        Table items = cells.select(carried.names());
        Calculator calculator = new Calculator(team, cells);
        for (Binding key : position) {
            items = items.with(key.name(), calculator.vector(key.formula()));
        }
        return team.compact(items);
    }

    /** One item for each position on these keys. */
    Table combine(Table items, List<String> kept) {
        Partials handles = requireNonNull(partials);
        Heading heading = heading(kept);
        List<Binding> position = heading.dimensions().map(key -> new Binding(key.name(), key.coordinate()));
        return handles(scan(heading, items), position, handles.again, items, handles);
    }

    private Table handles(Plan input, List<Binding> position, List<Binding> parts, Table cells, Partials handles) {
        Table items = guarded(
                () -> run(input, position, List.of(position.map(Binding::name).toSet()), parts, false, cells));
        if (handles.overflows.exists(
                overflow -> new Calculator(team, items).where(overflow).table().cells() > 0)) {
            throw new Overflow();
        }
        return items;
    }

    private Table guarded(Supplier<Table> work) {
        try {
            return work.get();
        } catch (DataException fault) {
            if (partials != null && partials.sumsDecimals) {
                throw (Overflow) new Overflow().initCause(fault);
            }
            throw fault;
        }
    }

    /** The cells of the result in some granularities, given all the items of their groups. */
    Table finish(Table items, List<Set<String>> granularities) {
        Heading heading = heading(List.ofAll(keys.keySet()));
        List<Binding> position = List.ofAll(keys.keySet())
                .map(key -> new Binding(key, heading.dimension(column(key)).coordinate()));
        boolean grandTotal = merge.grandTotal() && granularities.exists(Set::isEmpty);
        return guarded(() -> run(scan(heading, items), position, granularities, results, grandTotal, items));
    }

    private static Plan scan(Heading heading, Table items) {
        return Scan.of(new MemorySource("items", heading, items));
    }

    /** A merge whose members may be any formulas of aggregates. */
    private Table run(
            Plan input,
            List<Binding> position,
            List<Set<String>> granularities,
            List<Binding> members,
            boolean grandTotal,
            Table cells) {
        Map<Formula, String> names = new LinkedHashMap<>();
        members.flatMap(member -> Formulas.find(member.formula(), Formula.Aggregate.class::isInstance))
                .distinct()
                .forEachWithIndex(
                        (aggregate, index) -> names.put(aggregate, Names.fresh("value" + index, taken::contains)));
        List<Binding> aggregates =
                List.ofAll(names.entrySet()).map(entry -> new Binding(entry.getValue(), entry.getKey()));
        Table merged = Aggregation.run(team, Merge.of(input, position, granularities, aggregates, grandTotal), cells);
        Calculator groups =
                new Calculator(team, merged, aggregate -> merged.column(requireNonNull(names.get(aggregate))));
        return members.foldLeft(
                merged.select(position.map(Binding::name)),
                (table, member) -> table.with(member.name(), groups.vector(member.formula())));
    }
}
