package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.value.Names;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Whether one looked-up column is a function of another, as a higher level of a hierarchy is of a lower one. The rows
 * decide: a category does not follow from a type if products without a type have different categories.
 */
final class FunctionalDependencies {
    /** Each answer keeps two plans alive, and their cubes. */
    private static final int MOST_REMEMBERED = 64;

    private final ConcurrentHashMap<List<LookupColumn>, Option<LookupColumn>> known = new ConcurrentHashMap<>();

    /** A lookup from the value of {@code from} to that of {@code to}, if the first determines the second. */
    Option<LookupColumn> between(LookupColumn from, LookupColumn to, PlanRunner runner) {
        List<LookupColumn> pair = List.of(from, to);
        Option<LookupColumn> answer = known.get(pair);
        if (answer == null) {
            answer = compute(from, to, runner);
            if (known.size() >= MOST_REMEMBERED) {
                known.clear();
            }
            known.put(pair, answer);
        }
        return answer;
    }

    private static Option<LookupColumn> compute(LookupColumn from, LookupColumn to, PlanRunner runner) {
        if (!types(from).equals(types(to))) {
            return Option.none();
        }
        Map<RowKey, @Nullable Object> lower;
        Map<RowKey, @Nullable Object> higher;
        try {
            lower = values(from, runner);
            higher = values(to, runner);
        } catch (OrthantException broken) {
            // The query meets the same error when it runs on the facts, and reports it.
            return Option.none();
        }
        HashMap<@Nullable Object, @Nullable Object> parents = new HashMap<>();
        // Arguments that neither cube lists give null in both.
        parents.put(null, null);
        for (RowKey key : Iterator.concat(lower.keySet(), higher.keySet())) {
            Object child = lower.get(key);
            if (parents.containsKey(child) && !Objects.equals(parents.get(child), higher.get(key))) {
                return Option.none();
            }
            parents.put(child, higher.get(key));
        }
        Attribute parent = new Attribute(to.name(), to.value().type());
        Attribute child = new Attribute(
                Names.fresh(from.name(), parent.name()::equals), from.value().type());
        Vector children = VectorBuilder.plain(child.type(), parents.keySet()).keys();
        Vector values = VectorBuilder.plain(parent.type(), parents.values()).keys();
        Table pairs = Table.of(parents.size(), Map.of(child.name(), children, parent.name(), values));
        Plan cube = Plans.scan("levels", new Heading(List.of(child), List.of(parent)), pairs);
        return Option.of(LookupColumn.of(cube, List.of(child.name()), parent.reference(), 0));
    }

    private static List<Type> types(LookupColumn lookup) {
        return lookup.dimensions()
                .map(name -> lookup.cube().heading().dimension(name).type());
    }

    private static Map<RowKey, @Nullable Object> values(LookupColumn lookup, PlanRunner runner) {
        String member = Names.fresh("value", lookup.dimensions()::contains);
        Table cells = runner.run(lookup.as(member));
        List<Vector> dimensions = lookup.dimensions().map(cells::column);
        HashMap<RowKey, @Nullable Object> values = new HashMap<>();
        for (int row : cells.rows()) {
            RowKey key =
                    new RowKey(dimensions.map(dimension -> dimension.get(row)).toJavaArray());
            values.put(key, cells.column(member).get(row));
        }
        return values;
    }
}
