package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;

/**
 * Makes typed calls, aggregates and casts. Operands come out with one kind, so an engine never converts by itself. Two
 * exceptions keep exact numbers exact: decimals keep their own scales in comparisons and arithmetic, and
 * {@code bucket} takes any two numbers.
 */
public final class Signatures {
    private Signatures() {}

    public static TypedExpression call(Scalar function, List<TypedExpression> arguments) {
        ScalarDefinition definition = function.definition();
        String name = function.spelling();
        Operands.count(name, arguments.size(), definition.fewestArguments(), definition.mostArguments());
        return definition.typing().call(function, new Operands(name, arguments));
    }

    /** The typing of a function whose types are fixed. A single parameter type holds for all arguments. */
    static ScalarDefinition.ScalarTyping fixed(Type result, Type... parameters) {
        return (function, operands) -> new Call(
                function, parameters.length == 1 ? operands.each(parameters[0]) : operands.convert(parameters), result);
    }

    /** {@code cast(value as type)}. A literal is converted at once, if it fits. */
    public static TypedExpression cast(TypedExpression value, Type type) {
        if (value.type().equals(type)) {
            return value;
        }
        if (!Types.casts(value.type(), type) || type.kind() == Type.Kind.NULL) {
            throw ErrorCode.TYPE_MISMATCH.error("There is no cast from " + value.type() + " to " + type + ".");
        }
        if (value.type().kind() == Type.Kind.NULL) {
            return new Literal(null, type);
        }
        if (value instanceof Literal literal && Types.widens(literal.type().kind(), type.kind())) {
            try {
                return new Literal(Casts.cast(literal.value(), type), type);
            } catch (DataException overflow) {
                // It is an error only in a cell that needs the value, so the cast stays.
            }
        }
        return new Call(Scalar.CAST, List.of(value), type);
    }

    /** The value as one of this kind, which it has or widens to. {@code NULL} stands for any kind. */
    public static TypedExpression widen(TypedExpression value, Type.Kind kind, String what) {
        Type.Kind actual = value.type().kind();
        if (actual == kind || kind == Type.Kind.NULL) {
            return value;
        }
        if (!Types.widens(actual, kind)) {
            throw Operands.refused(value, what + " must be " + kind + ", but " + Operands.describe(value) + ".");
        }
        return cast(value, Types.ofKind(kind));
    }

    public static TypedExpression call(JavaFunction function, List<TypedExpression> arguments) {
        return new TypedExpression.JavaCall(
                function, new Operands(function.name(), arguments).declared(function.parameters()));
    }

    public static Aggregate count() {
        return aggregate(BuiltInAggregate.COUNT, List.empty(), Expressions.TRUE);
    }

    public static Aggregate aggregate(BuiltInAggregate function, TypedExpression argument) {
        return aggregate(function, List.of(argument), Expressions.TRUE);
    }

    public static Aggregate aggregate(BuiltInAggregate function, TypedExpression argument, TypedExpression condition) {
        return aggregate(function, List.of(argument), condition);
    }

    public static Aggregate aggregate(Aggregator function, List<TypedExpression> arguments, TypedExpression condition) {
        TypedExpression filter = Signatures.widen(condition, Type.Kind.BOOLEAN, "The condition after `where`");
        Operands operands = new Operands(function.spelling(), arguments);
        if (function instanceof JavaAggregate declared) {
            return new Aggregate(function, operands.declared(declared.parameters()), filter, declared.result());
        }
        BuiltInAggregate builtIn = (BuiltInAggregate) function;
        List<TypedExpression> typed = builtIn.check(operands);
        return new Aggregate(function, typed, filter, builtIn.type(typed));
    }
}
