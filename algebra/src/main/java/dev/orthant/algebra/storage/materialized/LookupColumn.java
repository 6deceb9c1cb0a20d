package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A column that a join brings from the one cell of another cube that matches. It stands in expressions as a call that is
 * compared and never evaluated, so that two plans that look up the same thing have equal expressions.
 *
 * @param dimensions those of the other cube, one for each argument
 * @param value an expression over the other cube; the call is null where no cell matches
 */
record LookupColumn(Plan cube, List<String> dimensions, TypedExpression value) implements JavaFunction.Body {
    static Option<LookupColumn> in(TypedExpression expression) {
        return expression instanceof TypedExpression.JavaCall call
                        && call.function().body() instanceof LookupColumn lookup
                ? Option.of(lookup)
                : Option.none();
    }

    /** Those anywhere in the expression. */
    static List<LookupColumn> all(TypedExpression expression) {
        return in(expression).toList().appendAll(expression.children().flatMap(LookupColumn::all));
    }

    String name() {
        return Expressions.column(value).getOrElse("matched");
    }

    TypedExpression call(List<TypedExpression> arguments) {
        return new TypedExpression.JavaCall(new JavaFunction(name(), List.empty(), value.type(), this), arguments);
    }

    /** The other cube, with the value as its one member. */
    Plan as(String member) {
        return Project.of(cube, List.of(new NamedExpression(member, value)));
    }

    @Override
    public Object apply(Object[] arguments) {
        throw new IllegalStateException("a lookup becomes a join before it runs");
    }
}
