package dev.orthant.algebra;

import static dev.orthant.algebra.Arguments.unresolved;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.plan.expression.Aggregator;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.ErrorCode;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.stream.Stream;

/**
 * A call of an aggregate or a window function, with the clauses that may follow it.
 *
 * @param <T> the Java type of its values
 */
public final class Call<T> extends Expression<T> implements Member {
    private final List<Expression<?>> parts;

    Call(UnresolvedExpression unresolved, Iterable<? extends Expression<?>> parts) {
        super(unresolved, parts);
        this.parts = List.ofAll(parts);
    }

    private Call(UnresolvedExpression located, Call<T> same) {
        super(located, same);
        this.parts = same.parts;
    }

    static <T> Call<T> of(Aggregator function, Iterable<? extends Expression<?>> arguments) {
        return new Call<>(new Aggregation(function, unresolved(arguments), Option.none(), Option.none()), arguments);
    }

    static <T> Call<T> of(WindowFunction function, boolean descending, Iterable<? extends Expression<?>> arguments) {
        WindowCall call =
                new WindowCall(function, unresolved(arguments), Option.none(), descending, List.empty(), List.empty());
        return new Call<>(call, arguments);
    }

    /** A running function over so many calendar periods. */
    static <T> Call<T> of(WindowFunction function, Expression<?> value, long periods, Period unit) {
        List<Expression<?>> arguments = List.of(value, constant(periods));
        return new Call<>(
                new WindowCall(function, unresolved(arguments), Option.of(unit), false, List.empty(), List.empty()),
                arguments);
    }

    /** The aggregate over just the cells that satisfy the condition, which may hold aggregates of the same group. */
    public Call<T> where(Expression<Boolean> condition) {
        if (!(unresolved.bare() instanceof Aggregation call)) {
            throw ErrorCode.MISPLACED.error("Only an aggregate takes `where`.");
        }
        UnresolvedExpression filter = call.filter()
                .map(first -> first.chain(Scalar.AND, condition.unresolved))
                .getOrElse(condition.unresolved);
        return with(new Aggregation(call.function(), call.arguments(), Option.of(filter), call.per()), condition);
    }

    /** In {@code derive}, {@code select} and {@code where}: partitions each granularity by these, as in SQL's OVER. */
    public Call<T> per(Expression<?>... groups) {
        List<UnresolvedExpression> more = unresolved(List.of(groups));
        if (unresolved.bare() instanceof Aggregation call) {
            List<UnresolvedExpression> per = call.per().getOrElse(List.empty()).appendAll(more);
            return with(new Aggregation(call.function(), call.arguments(), call.filter(), Option.of(per)), groups);
        }
        if (!(unresolved.bare() instanceof WindowCall call)) {
            throw ErrorCode.MISPLACED.error("Only an aggregate or a window function takes `per`.");
        }
        List<UnresolvedExpression> per = call.per().appendAll(more);
        return with(
                new WindowCall(call.function(), call.arguments(), call.unit(), call.descending(), call.along(), per),
                groups);
    }

    /** In the order of these dimensions, among the cells that agree on all others. See {@link #along(Order...)}. */
    public Call<T> along(Column<?>... dimensions) {
        return along((Order[]) dimensions);
    }

    /** In this order. If it reads anything but dimensions, the series is the whole granularity, with ties in coordinate order. */
    public Call<T> along(Order... orders) {
        if (!(unresolved.bare() instanceof WindowCall call)) {
            throw ErrorCode.MISPLACED.error(
                    "Only a window function, such as cumulative or previous, takes `along`.",
                    unresolved.bare() instanceof Aggregation sum && sum.function() == BuiltInAggregate.SUM
                            ? "A running total is cumulative(x)."
                            : "");
        }
        List<UnresolvedExpression.SortItem> along = call.along().appendAll(Arguments.each(orders, Arguments::sortItem));
        return with(
                new WindowCall(call.function(), call.arguments(), call.unit(), call.descending(), along, call.per()),
                Stream.of(orders).map(Arguments::expression).toArray(Expression<?>[]::new));
    }

    @Override
    public Expression<T> locatedAt(Location location) {
        return new Call<>(new UnresolvedExpression.Located(unresolved.bare(), location), this);
    }

    private Call<T> with(UnresolvedExpression longer, Expression<?>... more) {
        return new Call<>(longer, parts.appendAll(List.of(more)));
    }
}
