package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/** Appends a member that looks at the other cells of a partition, in some order. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Window extends Partitioned {
    public static Window of(
            Plan input,
            String member,
            WindowFunction function,
            TypedExpression argument,
            long count,
            boolean descending,
            List<String> along,
            List<TypedExpression> partition) {
        return ImmutableWindow.create(input, partition, member, function, argument, count, descending, along);
    }

    public abstract String member();

    public abstract WindowFunction function();

    public abstract TypedExpression argument();

    /** The number of buckets of {@code ntile}, or the frame size of a running function. */
    public abstract long count();

    /** Whether {@code rank} starts from the greatest. */
    public abstract boolean descending();

    /** The dimensions that give the order. Within a partition they tell the cells apart. */
    public abstract List<String> along();

    @Override
    Heading headingOver(Heading input) {
        partition().prepend(argument()).forEach(input::check);
        along().forEach(input::dimension);
        return input.withMembers(input.members()
                .append(new Attribute(member(), function().type(argument().type()))));
    }

    @Override
    public Unary mapExpressions(UnaryOperator<TypedExpression> change) {
        return ImmutableWindow.copyOf(this)
                .withArgument(change.apply(argument()))
                .withPartition(Identity.map(partition(), change));
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        if (!wanted.test(member())) {
            return InputColumns.of(input());
        }
        // `ntile` breaks ties by coordinates.
        return InputColumns.of(input())
                .evaluating(partition().prepend(argument()))
                .reading(function() == WindowFunction.NTILE ? heading().dimensionNames() : along())
                .keepingDimensions();
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.window(this);
    }

    @Override
    public String toString() {
        return "window " + Spelling.name(member()) + " = " + function().spelling() + "(" + ExpressionText.of(argument())
                + (descending() ? " desc" : "") + (function().needsCount() ? ", " + count() : "") + ")"
                + (along().isEmpty() ? "" : along().map(Spelling::name).mkString(" along (", ", ", ")"))
                + (partition().isEmpty() ? "" : " per (" + ExpressionText.list(partition()) + ")");
    }
}
