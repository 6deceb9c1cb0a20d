package dev.orthant.algebra.binding;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Reorder;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.value.Names;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.BitSet;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Carries declared orders from a plan to its result. The plan that an engine runs has a hidden member with the places of
 * each column whose order depends on the data. Those are collected here, so that a result's orders are all plain lists.
 */
public final class ResultOrders {
    private final Heading heading;
    private final Map<String, String> members;
    private final Map<String, TreeMap<Long, Object>> values;

    public ResultOrders(Heading heading) {
        this.heading = heading;
        members = placeMembers(heading, ColumnOrder.Computed.class::isInstance);
        values = members.mapValues(unused -> new TreeMap<>());
    }

    /** The plan for an engine to run. */
    public static Plan runnable(Plan plan) {
        return withPlaces(plan, placeMembers(plan.heading(), ColumnOrder.Computed.class::isInstance));
    }

    /** A free name for the places of each column whose order passes the test. */
    public static Map<String, String> placeMembers(Heading heading, Predicate<ColumnOrder> wanted) {
        return heading.columns()
                .filter(column -> column.declaredOrder().exists(wanted))
                .foldLeft(
                        io.vavr.collection.LinkedHashMap.empty(),
                        (names, column) -> names.put(
                                column.name(),
                                Names.fresh(
                                        column.name() + "_place",
                                        name -> heading.has(name) || names.containsValue(name))));
    }

    /** The plan with the members of {@link #placeMembers}, and without any node that only declares an order. */
    public static Plan withPlaces(Plan plan, Map<String, String> members) {
        if (members.isEmpty()) {
            return Reorder.removed(plan);
        }
        CellScope scope = new CellScope(plan.heading(), "this");
        List<NamedExpression> places = members.toList()
                .map(each -> new NamedExpression(
                        each._2(),
                        scope.sortKeys(plan.heading().column(each._1()).reference())
                                .head()));
        Plan placed =
                Project.of(scope.hidden.over(plan), plan.heading().keptMembers().appendAll(places));
        return Reorder.removed(Plans.stamp(placed, Origin.UNKNOWN, plan.origin()));
    }

    /** The heading without the plans of its orders, which would hold on to their sources. It serves to collect places still. */
    public static Heading detached(Heading heading) {
        Plan nothing = Plans.scan("places", new Heading(List.empty(), List.empty()), Table.of(0));
        return heading.map(column -> column.withOrder(column.order()
                .map(order -> order instanceof ColumnOrder.Computed ? new ColumnOrder.Computed(nothing) : order)));
    }

    /** Notes the places in some cells of the runnable plan, and gives the cells without them. */
    public Table collect(Table cells) {
        members.forEach((column, member) -> {
            Vector places = cells.column(member);
            TreeMap<Long, Object> known = values.get(column).get();
            BitSet seen = new BitSet();
            for (int row : cells.rows()) {
                if (places.get(row) instanceof Long place && place != Places.UNLISTED && !seen.get(place.intValue())) {
                    seen.set(place.intValue());
                    known.put(place, requireNonNull(cells.column(column).get(row)));
                }
            }
        });
        return members.isEmpty() ? cells : cells.select(heading.names());
    }

    /** The result's heading, in which each order lists values of its column's type. */
    public Heading heading() {
        return heading.map(column -> column.withOrder(column.order()
                .map(order -> order instanceof ColumnOrder.Listed listed
                        ? listed.as(column.type())
                        : !order.isDeclared()
                                ? order
                                : new ColumnOrder.Listed(
                                        List.ofAll(
                                                values.get(column.name()).get().values()),
                                        column.type(),
                                        false))));
    }

    /** The orders in a result's heading, by the names of their columns. */
    public static Map<String, ColumnOrder.Listed> of(Heading result) {
        return result.columns()
                .flatMap(column ->
                        column.declaredOrder().map(order -> Tuple.of(column.name(), (ColumnOrder.Listed) order)))
                .toMap(pair -> pair);
    }
}
