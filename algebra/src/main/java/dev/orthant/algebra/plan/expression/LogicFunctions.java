package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.plan.expression.ScalarDefinition.ScalarTyping;
import dev.orthant.algebra.plan.expression.ScalarDefinition.SpecialForm;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The definitions of logic, and of the functions that compare, choose or convert values of any type. */
final class LogicFunctions {
    private LogicFunctions() {}

    static ScalarDefinition define(Scalar name) {
        return switch (name) {
            case AND -> special(SpecialForm.AND, "a, b [, ...]", Signatures.fixed(Type.BOOLEAN, Type.BOOLEAN));
            case OR -> special(SpecialForm.OR, "a, b [, ...]", Signatures.fixed(Type.BOOLEAN, Type.BOOLEAN));
            case NOT -> of("a", Signatures.fixed(Type.BOOLEAN, Type.BOOLEAN), (values, type) -> !(Boolean) values[0]);
            case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
                of(
                        "a, b",
                        (function, operands) -> new Call(function, operands.ofOneKind(), Type.BOOLEAN),
                        (values, type) -> name.holds(Values.compare(values[0], values[1])));
            case IN -> special(SpecialForm.IN, "x [, ...]", LogicFunctions::in);
            case BETWEEN -> special(SpecialForm.AND, "x, low, high", LogicFunctions::between);
            case IS_NULL -> special(SpecialForm.IS_NULL, "x", LogicFunctions::test);
            case IS_ALL -> special(SpecialForm.IS_ALL, "d", LogicFunctions::test);
            case CASE ->
                special(
                                SpecialForm.CASE,
                                "condition, result [, ...]",
                                (function, operands) -> choice(operands.arguments()))
                        .withMagnitude(bounds ->
                                greatest(bounds.grouped(2).map(List::last).toList()));
            case COALESCE ->
                special(SpecialForm.COALESCE, "a [, ...]", LogicFunctions::oneOf)
                        .withHelp("The first value that is not null")
                        .withMagnitude(LogicFunctions::greatest);
            case NULLIF ->
                special(SpecialForm.CASE, "a, b", LogicFunctions::nullIf)
                        .withHelp("Null if `a` equals `b`, and else `a`");
            case LEAST ->
                extreme("least", (values, type) -> Collections.min(Arrays.asList(values), Values::compare))
                        .withOnLongs(Math::min)
                        .withOnDoubles(Math::min);
            case GREATEST ->
                extreme("greatest", (values, type) -> Collections.max(Arrays.asList(values), Values::compare))
                        .withOnLongs(Math::max)
                        .withOnDoubles(Math::max);
            case CAST ->
                of("x", LogicFunctions::castWithoutType, (values, type) -> Casts.cast(values[0], type))
                        .withFailure(FailureMode.CONVERSION)
                        .withMagnitude(bounds -> bounds.head() + 1);
            default -> throw new IllegalStateException(name + " has no definition");
        };
    }

    /** An operation that never fails. */
    private static ImmutableScalarDefinition of(
            String parameters, ScalarTyping typing, BiFunction<Object[], Type, @Nullable Object> body) {
        return ImmutableScalarDefinition.of(parameters, "", typing, body).withFailure(FailureMode.NEVER);
    }

    private static ImmutableScalarDefinition special(SpecialForm form, String parameters, ScalarTyping typing) {
        return of(parameters, typing, (values, type) -> {
                    throw new IllegalStateException("Evaluation has the meaning of " + form);
                })
                .withForm(form);
    }

    private static ImmutableScalarDefinition extreme(String which, BiFunction<Object[], Type, @Nullable Object> body) {
        return of("a [, ...]", LogicFunctions::oneOf, body)
                .withHelp("The " + which + " of the values")
                .withRange(ResultRange::or)
                .withMagnitude(LogicFunctions::greatest);
    }

    private static double greatest(List<Double> bounds) {
        return bounds.reduce(Math::max);
    }

    private static TypedExpression castWithoutType(Scalar function, Operands operands) {
        throw new IllegalArgumentException("Signatures.cast makes a cast, since that needs its type");
    }

    private static TypedExpression test(Scalar function, Operands operands) {
        return new Call(function, operands.arguments(), Type.BOOLEAN);
    }

    private static TypedExpression in(Scalar function, Operands operands) {
        return operands.arguments().size() == 1
                ? Expressions.FALSE
                : new Call(function, operands.ofOneKind(), Type.BOOLEAN);
    }

    /** It becomes two comparisons, so no typed expression holds a {@code between}. */
    private static TypedExpression between(Scalar function, Operands given) {
        List<TypedExpression> operands = given.ofOneKind();
        return Expressions.limited(Expressions.and(List.of(
                Expressions.call(Scalar.GREATER_OR_EQUAL, operands.get(0), operands.get(1)),
                Expressions.call(Scalar.LESS_OR_EQUAL, operands.get(0), operands.get(2)))));
    }

    /** It becomes a {@code case}, so no typed expression holds a {@code nullif}. */
    private static TypedExpression nullIf(Scalar function, Operands operands) {
        TypedExpression equal = Signatures.call(Scalar.EQUAL, operands.ofOneKind());
        return Expressions.limited(choice(
                List.of(equal, Expressions.literal(null), operands.arguments().head())));
    }

    private static TypedExpression oneOf(Scalar function, Operands operands) {
        List<TypedExpression> values = operands.ofOneType();
        return values.size() == 1
                ? values.head()
                : new Call(function, values, values.head().type());
    }

    /** Pairs of a condition and a result, then the result for no match. The typed call always has that last one. */
    private static TypedExpression choice(List<TypedExpression> arguments) {
        List<TypedExpression> whole =
                arguments.size() % 2 == 0 ? arguments.append(Expressions.literal(null)) : arguments;
        List<List<TypedExpression>> branches = whole.init().grouped(2).toList();
        List<TypedExpression> conditions = new Operands("when", branches.map(List::head)).each(Type.BOOLEAN);
        List<TypedExpression> results =
                new Operands("case", branches.map(List::last).append(whole.last())).ofOneType();
        List<TypedExpression> typed = conditions.zip(results).flatMap(branch -> List.of(branch._1(), branch._2()));
        return new Call(
                Scalar.CASE, typed.append(results.last()), results.last().type());
    }
}
