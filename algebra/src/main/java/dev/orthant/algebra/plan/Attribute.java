package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * One column of a plan. A member is never ALL.
 *
 * @param order its declared order. Equality ignores it, since it changes nothing about the cells.
 */
public record Attribute(String name, Type type, Totals totals, Option<ColumnOrder> order) {
    public Attribute(String name, Type type) {
        this(name, type, Totals.NEVER);
    }

    public Attribute(String name, Type type, Totals totals) {
        this(name, type, totals, Option.none());
    }

    public Attribute withName(String other) {
        return new Attribute(other, type, totals, order);
    }

    public Attribute withTotals(Totals other) {
        return other == totals ? this : new Attribute(name, type, other, order);
    }

    public Attribute withOrder(Option<ColumnOrder> other) {
        return order.isEmpty() && other.isEmpty() ? this : new Attribute(name, type, totals, other);
    }

    /** The column with its own order, or else with that of a column whose values it also gets. */
    Attribute orOrder(Attribute other) {
        return withOrder(ColumnOrder.ofAll(List.of(order, other.order)));
    }

    public Option<ColumnOrder> declaredOrder() {
        return order.filter(ColumnOrder::isDeclared);
    }

    /** The column over its own cells and further ones with these totals. */
    Attribute orTotals(Totals other) {
        return withTotals(totals.or(other));
    }

    public TypedExpression.Reference reference() {
        return new TypedExpression.Reference(name, type);
    }

    /** Its value, handed on under its own name. */
    public NamedExpression kept() {
        return NamedExpression.of(reference());
    }

    public TypedExpression.Coordinate coordinate() {
        return new TypedExpression.Coordinate(name, type);
    }

    public TypedExpression isAll() {
        return Expressions.call(Scalar.IS_ALL, coordinate());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Attribute that
                && name.equals(that.name)
                && type.equals(that.type)
                && totals == that.totals;
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + type.hashCode();
    }
}
