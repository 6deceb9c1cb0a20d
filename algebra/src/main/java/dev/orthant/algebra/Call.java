package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpressions;
import dev.orthant.algebra.plan.expression.Aggregator;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.ErrorCode;
import io.vavr.control.Option;
import java.util.List;
import java.util.stream.Stream;

/**
 * A call of an aggregate or a window function, with the clauses that may follow it.
 *
 * @param <T> the Java type of its values
 */
public final class Call<T> extends Expression<T> {
    private final List<Expression<?>> parts;

    Call(UnresolvedExpression unresolved, List<? extends Expression<?>> parts) {
        super(unresolved, parts);
        this.parts = List.copyOf(parts);
    }

    static <T> Call<T> of(Aggregator function, List<? extends Expression<?>> arguments) {
        return new Call<>(
                new UnresolvedExpression.Aggregation(
                        function, Arguments.terms(arguments), Option.none(), Option.none()),
                arguments);
    }

    static <T> Call<T> of(WindowFunction function, boolean descending, List<? extends Expression<?>> arguments) {
        return new Call<>(
                new UnresolvedExpression.WindowCall(
                        function, Arguments.terms(arguments), descending, Arguments.none(), Arguments.none()),
                arguments);
    }

    /** The aggregate over just the cells that satisfy the condition, which may hold aggregates of the same group. */
    public Call<T> where(Expression<Boolean> condition) {
        if (!(unresolved instanceof UnresolvedExpression.Aggregation call)) {
            throw ErrorCode.MISPLACED.error("Only an aggregate takes `where`.");
        }
        UnresolvedExpression filter = call.filter()
                .map(first -> UnresolvedExpressions.chain(Scalar.AND, first, condition.unresolved))
                .getOrElse(condition.unresolved);
        return with(
                new UnresolvedExpression.Aggregation(call.function(), call.arguments(), Option.of(filter), call.per()),
                condition);
    }

    /** In {@code derive}, {@code select} and {@code where}: over the cells of this granularity that agree on these. */
    public Call<T> per(Expression<?>... groups) {
        if (unresolved instanceof UnresolvedExpression.Aggregation call) {
            Option<io.vavr.collection.List<UnresolvedExpression>> per =
                    Option.of(call.per().getOrElse(Arguments.none()).appendAll(Arguments.terms(List.of(groups))));
            return with(
                    new UnresolvedExpression.Aggregation(call.function(), call.arguments(), call.filter(), per),
                    groups);
        }
        if (!(unresolved instanceof UnresolvedExpression.WindowCall call)) {
            throw ErrorCode.MISPLACED.error("Only an aggregate or a window function takes `per`.");
        }
        return with(
                new UnresolvedExpression.WindowCall(
                        call.function(),
                        call.arguments(),
                        call.descending(),
                        call.along(),
                        call.per().appendAll(Arguments.terms(List.of(groups)))),
                groups);
    }

    /** In the order of these dimensions, among the cells that agree on all others. */
    public Call<T> along(Column<?>... dimensions) {
        if (!(unresolved instanceof UnresolvedExpression.WindowCall call)) {
            throw ErrorCode.MISPLACED.error("Only cumulative, running_sum, running_avg and previous take `along`.");
        }
        return with(new UnresolvedExpression.WindowCall(
                call.function(),
                call.arguments(),
                call.descending(),
                call.along().appendAll(Arguments.each(dimensions, Column::asName)),
                call.per()));
    }

    private Call<T> with(UnresolvedExpression longer, Expression<?>... more) {
        return new Call<>(longer, Stream.concat(parts.stream(), Stream.of(more)).toList());
    }
}
