package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/** Appends a member that looks at the other cells of a partition, in some order. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Window extends Partitioned {
    /** More days than the calendar has. */
    private static final long MOST_PERIODS = 4_000_000;

    public static Window of(
            Plan input,
            String member,
            WindowFunction function,
            TypedExpression argument,
            long count,
            Option<Period> unit,
            List<WindowKey> order,
            List<TypedExpression> partition) {
        return ImmutableWindow.create(input, partition, member, function, argument, count, unit, order);
    }

    public abstract String member();

    public abstract WindowFunction function();

    public abstract TypedExpression argument();

    /** The number of buckets of {@code ntile}, or the frame size of a running function. */
    public abstract long count();

    /** The calendar period that a running function counts in place of cells. The first key of the order is the time. */
    public abstract Option<Period> unit();

    /** Cells that agree on all keys share a rank. For any other function, the keys tell a partition's cells apart. */
    public abstract List<WindowKey> order();

    /** The number of each cell's {@link #unit}, which never falls along the order. It is null where the time is. */
    public TypedExpression period() {
        WindowKey time = order().head();
        TypedExpression number = Periods.number(time.expression(), unit().get());
        return time.descending() ? Expressions.call(Scalar.NEGATE, number) : number;
    }

    /** How far the {@link #period} of a cell in the frame may be below that of the current cell. */
    public long reach() {
        return (Math.min(count(), MOST_PERIODS) - 1) * Periods.length(unit().get());
    }

    private List<TypedExpression> expressions() {
        return partition().appendAll(order().map(WindowKey::expression)).prepend(argument());
    }

    @Override
    Heading headingOver(Heading input) {
        expressions().forEach(input::check);
        Attribute result = new Attribute(member(), function().type(argument().type()));
        return input.withMembers(
                input.members().append(function().picks() ? result.withOrder(input.orderOf(argument())) : result));
    }

    @Override
    public Unary mapExpressions(UnaryOperator<TypedExpression> change) {
        return ImmutableWindow.copyOf(this)
                .withArgument(change.apply(argument()))
                .withOrder(Identity.map(order(), key -> key.map(change)))
                .withPartition(Identity.map(partition(), change));
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        if (!wanted.test(member())) {
            return InputColumns.of(input());
        }
        return InputColumns.of(input()).evaluating(expressions()).keepingDimensions();
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.window(this);
    }

    @Override
    public String toString() {
        String periods =
                unit().map(period -> " " + Periods.spelling(period) + "s").getOrElse("");
        return "window " + Spelling.name(member()) + " = " + function().spelling() + "(" + ExpressionText.of(argument())
                + (function().needsCount() ? ", " + count() + periods : "") + ")"
                + (order().isEmpty() ? "" : order().mkString(" along (", ", ", ")"))
                + (partition().isEmpty() ? "" : " per (" + ExpressionText.list(partition()) + ")");
    }
}
