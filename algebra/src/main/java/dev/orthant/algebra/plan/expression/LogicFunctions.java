package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.plan.expression.ScalarDefinition.ScalarTyping;
import dev.orthant.algebra.plan.expression.ScalarDefinition.SpecialForm;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Casts;
import io.vavr.collection.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The builders and typing rules with which {@link ScalarDefinitions} defines logic, comparisons, choices and casts. */
final class LogicFunctions {
    private LogicFunctions() {}

    /** An operation that never fails. */
    static ImmutableScalarDefinition operation(
            String parameters, ScalarTyping typing, BiFunction<Object[], Type, @Nullable Object> body) {
        return ImmutableScalarDefinition.of(parameters, "", typing, body).withFailure(FailureMode.NEVER);
    }

    static ImmutableScalarDefinition special(SpecialForm form, String parameters, ScalarTyping typing) {
        return operation(parameters, typing, (values, type) -> {
                    throw new IllegalStateException("Evaluation has the meaning of " + form);
                })
                .withForm(form);
    }

    static ImmutableScalarDefinition extreme(String which, BiFunction<Object[], Type, @Nullable Object> body) {
        return operation("a [, ...]", LogicFunctions::oneOf, body)
                .withHelp("The " + which + " of the values")
                .withMagnitude(LogicFunctions::greatest);
    }

    static double greatest(List<Double> bounds) {
        return bounds.reduce(Math::max);
    }

    static ImmutableScalarDefinition cast() {
        ScalarTyping typing = (function, operands) -> {
            throw new IllegalArgumentException("Signatures.cast makes a cast, since that needs its type");
        };
        return ImmutableScalarDefinition.of("x", "", typing, (values, type) -> Casts.cast(values[0], type));
    }

    static TypedExpression test(Scalar function, Operands operands) {
        return new Call(function, operands.arguments(), Type.BOOLEAN);
    }

    static TypedExpression in(Scalar function, Operands operands) {
        return operands.arguments().size() == 1
                ? Expressions.FALSE
                : new Call(function, operands.ofOneKind(), Type.BOOLEAN);
    }

    /** It becomes two comparisons, so no typed expression holds a {@code between}. */
    static TypedExpression between(Scalar function, Operands given) {
        List<TypedExpression> operands = given.ofOneKind();
        return Expressions.limited(Expressions.and(List.of(
                Expressions.call(Scalar.GREATER_OR_EQUAL, operands.get(0), operands.get(1)),
                Expressions.call(Scalar.LESS_OR_EQUAL, operands.get(0), operands.get(2)))));
    }

    /** It becomes a {@code case}, so no typed expression holds a {@code nullif}. */
    static TypedExpression nullIf(Scalar function, Operands operands) {
        TypedExpression equal = Signatures.call(Scalar.EQUAL, operands.ofOneKind());
        TypedExpression value = operands.arguments().head();
        return Expressions.limited(Expressions.call(Scalar.CASE, equal, Expressions.literal(null), value));
    }

    static TypedExpression oneOf(Scalar function, Operands operands) {
        List<TypedExpression> values = operands.ofOneType();
        return values.size() == 1
                ? values.head()
                : new Call(function, values, values.head().type());
    }

    /** Pairs of a condition and a result, then the result for no match. The typed call always has that last one. */
    static TypedExpression choice(Scalar function, Operands operands) {
        List<TypedExpression> arguments = operands.arguments();
        List<TypedExpression> whole =
                arguments.size() % 2 == 0 ? arguments.append(Expressions.literal(null)) : arguments;
        List<List<TypedExpression>> branches = whole.init().grouped(2).toList();
        List<TypedExpression> conditions = new Operands("when", branches.map(List::head)).each(Type.BOOLEAN);
        List<TypedExpression> results =
                new Operands("case", branches.map(List::last).append(whole.last())).ofOneType();
        List<TypedExpression> typed = conditions.zip(results).flatMap(branch -> List.of(branch._1(), branch._2()));
        return new Call(function, typed.append(results.last()), results.last().type());
    }
}
