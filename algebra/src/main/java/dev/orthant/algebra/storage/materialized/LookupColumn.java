package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * A column that a join brings from the one cell of another cube that matches. It stands in expressions as a call that is
 * compared and never evaluated, so that two plans that look up the same thing have equal expressions.
 *
 * @param dimensions those of the other cube, one for each argument
 * @param value an expression over the other cube; the call is null where no cell matches
 * @param meaning the dimensions and the value over what the cube is made from. Lookups are compared by this alone, so it does
 *     not matter which other columns the cube has, or how they are named.
 */
record LookupColumn(Plan cube, List<String> dimensions, TypedExpression value, MergeSignature meaning)
        implements JavaFunction.Body {
    /** @param nesting within how many other lookups it stands */
    static LookupColumn of(Plan cube, List<String> dimensions, TypedExpression value, int nesting) {
        List<TypedExpression> columns =
                dimensions.map(name -> cube.heading().dimension(name).coordinate());
        return new LookupColumn(
                cube, dimensions, value, MergeSignature.ofColumns(cube, columns.append(value), nesting + 1));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LookupColumn lookup && meaning.equals(lookup.meaning);
    }

    @Override
    public int hashCode() {
        return meaning.hashCode();
    }

    static Option<LookupColumn> in(TypedExpression expression) {
        return expression instanceof TypedExpression.JavaCall call
                        && call.function().body() instanceof LookupColumn lookup
                ? Option.of(lookup)
                : Option.none();
    }

    String name() {
        TypedExpression source = meaning.keys().last();
        return in(source)
                .map(LookupColumn::name)
                .orElse(() -> Expressions.column(source))
                .getOrElse("matched");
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
