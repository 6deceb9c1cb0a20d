package dev.orthant.algebra.binding;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Reorder;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Names;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * The hidden columns that one step needs before it can do its own work: values looked up in a hierarchy or in other
 * cells, and members that later ones read. They are collected as the step's expressions are checked, and added to a plan
 * at the end.
 */
final class HiddenColumns {
    private final ArrayList<UnaryOperator<Plan>> additions = new ArrayList<>();
    private final HashSet<String> taken = new HashSet<>();
    private final HashMap<Object, TypedExpression.Reference> known = new HashMap<>();

    private final HashMap<String, ColumnOrder> orders = new HashMap<>();
    private final HashMap<String, ColumnOrder> keyOrders = new HashMap<>();

    HiddenColumns(Iterable<String> names) {
        names.forEach(taken::add);
    }

    HiddenColumns(Heading heading) {
        this(heading.names());
        heading.columns().forEach(column -> ordered(column.reference(), column.order()));
    }

    /** Records the declared order of a hidden column, for the rest of the step, and gives the column back. */
    TypedExpression.Reference ordered(TypedExpression.Reference column, Option<ColumnOrder> order) {
        if (order.isDefined()) {
            orders.put(column.name(), order.get());
        }
        return column;
    }

    /** Gives a column an order, in the plan too. */
    TypedExpression.Reference reordered(TypedExpression.Reference column, Option<ColumnOrder> order) {
        additions.add(plan -> Reorder.of(plan, column.name(), order));
        return ordered(column, order);
    }

    /** Records the orders of the dimensions of a merge's result, which its aggregates may read. */
    void orderedKeys(List<Attribute> keys) {
        keys.forEach(key -> key.order().forEach(order -> keyOrders.put(key.name(), order)));
    }

    /** The declared order of an expression over the step's input and its hidden columns. */
    Option<ColumnOrder> orderOf(TypedExpression expression) {
        return ColumnOrder.of(
                expression,
                part -> part instanceof TypedExpression.ResultDimension key
                        ? Option.of(keyOrders.get(key.name()))
                        : Expressions.column(part).flatMap(name -> Option.of(orders.get(name))));
    }

    /** Reserves a name that no column has: the hint, with a number if needed. */
    String fresh(String hint) {
        return Names.reserve(hint, taken);
    }

    boolean isEmpty() {
        return additions.isEmpty();
    }

    /** Adds a hidden member, which the function puts on a plan under a given name. Equal keys share one member. */
    TypedExpression.Reference add(Object key, String hint, Type type, BiFunction<Plan, String, Plan> addition) {
        return known.computeIfAbsent(key, unused -> {
            String name = fresh(hint);
            additions.add(plan -> addition.apply(plan, name));
            return new TypedExpression.Reference(name, type);
        });
    }

    /** The name of a column that holds the expression's values. */
    String column(String hint, TypedExpression expression) {
        return Expressions.column(expression).getOrElse(() -> member(hint, expression));
    }

    /** The name of a hidden member that holds the expression's values, even if it is a plain column. */
    String member(String hint, TypedExpression expression) {
        return ordered(
                        add(
                                expression,
                                hint,
                                expression.type(),
                                (plan, name) -> Project.adding(plan, name, expression)),
                        orderOf(expression))
                .name();
    }

    /** The column that holds the expression's values if there is one already, or else the expression. */
    TypedExpression shortest(TypedExpression expression) {
        TypedExpression.Reference column = known.get(expression);
        return column == null ? expression : column;
    }

    /** The plan with the hidden members. */
    Plan over(Plan base) {
        Plan plan = base;
        for (UnaryOperator<Plan> addition : additions) {
            plan = addition.apply(plan);
        }
        return plan;
    }

    /** The plan with just these members, and with new names for its dimensions. */
    static Plan select(Plan plan, List<String> dimensions, List<NamedExpression> members) {
        // Members get their final names with the dimensions, since one may take a name that a dimension gives up.
        List<String> old = plan.heading().dimensionNames();
        if (old.equals(dimensions)) {
            return Project.select(plan, members);
        }
        HiddenColumns names = new HiddenColumns(old);
        List<NamedExpression> interim =
                members.map(member -> new NamedExpression(names.fresh(member.name()), member.expression()));
        Map<String, String> renamed = old.appendAll(interim.map(NamedExpression::name))
                .zip(dimensions.appendAll(members.map(NamedExpression::name)))
                .filter(pair -> !pair._1().equals(pair._2()))
                .toLinkedMap(pair -> pair);
        Plan selected = Project.select(plan, interim);
        return renamed.isEmpty() ? selected : Rename.of(selected, renamed);
    }

    /** A word for the hidden column that holds this, so that plans and SQL stay readable. */
    static String hint(TypedExpression expression) {
        Option<String> column = Expressions.column(expression);
        if (column.isDefined()) {
            return column.get();
        }
        List<String> columns = Expressions.columns(expression);
        String first = columns.isEmpty() ? "" : "_" + columns.head();
        if (expression instanceof TypedExpression.Aggregate aggregate) {
            return aggregate.function().spelling() + (aggregate.arguments().isEmpty() ? "" : first);
        }
        if (expression instanceof TypedExpression.Call call && !call.function().isOperator()) {
            return call.function().spelling() + first;
        }
        return "from" + first;
    }
}
