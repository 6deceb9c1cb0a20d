package dev.orthant.algebra.engine.streaming;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.engine.aggregation.Aggregation;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Names;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A merge in three parts that the engine can run on batches: from cells to items, from items to fewer, and from items to
 * the result. An item has a column for each key. The rest of it is the states of a group or, where some aggregate has
 * none of a fixed size, what the aggregates read of one cell.
 */
final class PartialAggregation {
    /** A state has overflowed, which need not mean that the result does. */
    static final class Overflow extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Scheduler scheduler;
    private final Merge merge;
    private final java.util.Set<String> taken;

    /** The keys, under the names of their columns in an item. */
    private final Map<String, NamedExpression> keys = new LinkedHashMap<>();

    private final @Nullable StateColumns stateColumns;
    private final Heading carried;
    private final List<NamedExpression> results;

    PartialAggregation(Scheduler scheduler, Merge merge, boolean withStates) {
        this.scheduler = scheduler;
        this.merge = merge;
        Heading input = merge.input().heading();
        taken = new HashSet<>(input.names().appendAll(merge.heading().names()).asJava());
        merge.keys().forEach(key -> keys.put(key.name(), new NamedExpression(fresh("key"), key.expression())));
        if (withStates && merge.aggregates().forAll(StateColumns::supports)) {
            StateColumns states = new StateColumns(this::fresh);
            results = merge.members()
                    .map(member -> member.map(
                            expression -> states.split((Aggregate) expression).get()));
            List<Attribute> columns = states.initial.map(
                    part -> new Attribute(part.name(), part.expression().type()));
            carried = new Heading(List.empty(), columns);
            stateColumns = states;
        } else {
            results = merge.members();
            carried = input.select(merge.aggregates().flatMap(Expressions::columns)::contains);
            stateColumns = null;
        }
    }

    private String fresh(String hint) {
        return Names.claim(hint + taken.size(), taken);
    }

    boolean hasStates() {
        return stateColumns != null;
    }

    /** The column of a key in an item. */
    String column(String key) {
        return requireNonNull(keys.get(key)).name();
    }

    /** The keys that some of these granularities have, in order. */
    List<String> keys(List<Set<String>> granularities) {
        return List.ofAll(keys.keySet()).filter(key -> granularities.exists(set -> set.contains(key)));
    }

    /** The heading of items with these keys. */
    Heading heading(List<String> kept) {
        List<Attribute> columns = kept.map(key -> merge.heading().dimension(key).withName(column(key)));
        return carried.withDimensions(columns.appendAll(carried.dimensions()));
    }

    Table items(Table cells) {
        List<NamedExpression> position = keys(merge.granularities()).map(key -> requireNonNull(keys.get(key)));
        if (stateColumns != null) {
            return states(merge.input(), position, stateColumns.initial, cells);
        }
        Table items = cells.select(carried.names());
        ExpressionExecutor executor = new ExpressionExecutor(scheduler, cells);
        for (NamedExpression key : position) {
            items = items.with(key.name(), executor.vector(key.expression()));
        }
        return TableCopies.compact(scheduler, items);
    }

    /** One item for each position on these keys. */
    Table combine(Table items, List<String> kept) {
        Heading heading = heading(kept);
        Plan input = Plans.scan("items", heading, items);
        return states(input, heading.keptDimensions(), requireNonNull(stateColumns).combining, items);
    }

    private Table states(Plan input, List<NamedExpression> position, List<NamedExpression> parts, Table cells) {
        Set<String> all = position.map(NamedExpression::name).toSet();
        Table items = detectingOverflow(() -> run(input, position, List.of(all), parts, false, cells));
        ExpressionExecutor groups = new ExpressionExecutor(scheduler, items);
        List<TypedExpression> overflows = requireNonNull(stateColumns).overflows;
        if (overflows.exists(overflow -> groups.where(overflow).table().cells() > 0)) {
            throw new Overflow();
        }
        return items;
    }

    private Table detectingOverflow(Supplier<Table> work) {
        try {
            return work.get();
        } catch (DataException error) {
            if (stateColumns != null && stateColumns.sumsDecimals) {
                throw (Overflow) new Overflow().initCause(error);
            }
            throw error;
        }
    }

    /** The cells of the result in some granularities, given all the items of their groups. */
    Table finish(Table items, List<Set<String>> granularities) {
        List<String> all = List.ofAll(keys.keySet());
        Heading heading = heading(all);
        List<NamedExpression> position = all.map(
                key -> new NamedExpression(key, heading.dimension(column(key)).coordinate()));
        boolean grandTotal = merge.grandTotal() && granularities.exists(Set::isEmpty);
        return detectingOverflow(
                () -> run(Plans.scan("items", heading, items), position, granularities, results, grandTotal, items));
    }

    /** A merge whose members may be any expressions of aggregates. */
    private Table run(
            Plan input,
            List<NamedExpression> position,
            List<Set<String>> granularities,
            List<NamedExpression> members,
            boolean grandTotal,
            Table cells) {
        List<NamedExpression> aggregates = members.flatMap(
                        member -> Expressions.find(member.expression(), Aggregate.class::isInstance))
                .distinct()
                .zipWithIndex(
                        (each, index) -> new NamedExpression(Names.fresh("value" + index, taken::contains), each));
        Map<TypedExpression, String> names = aggregates.toJavaMap(each -> Tuple.of(each.expression(), each.name()));
        Table merged =
                Aggregation.run(scheduler, Merge.of(input, position, granularities, aggregates, grandTotal), cells);
        ExpressionExecutor groups = new ExpressionExecutor(
                scheduler, merged, aggregate -> merged.column(requireNonNull(names.get(aggregate))));
        return members.foldLeft(
                merged.select(position.map(NamedExpression::name)),
                (table, member) -> table.with(member.name(), groups.vector(member.expression())));
    }
}
