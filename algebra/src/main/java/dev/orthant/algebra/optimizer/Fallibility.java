package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanFold;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Objects;

/** Which expressions can raise an error. One that can may be computed on fewer cells than as written, but never on more. */
final class Fallibility {
    private final PlanFold<SizeBounds> bounds = PlanFold.bottomUp(SizeBounds::of);

    /** Whether the expression might fail on some cell of the plan, or on one that a filter in the plan has removed. */
    boolean mayFail(TypedExpression expression, Plan over) {
        for (TypedExpression operand : expression.children()) {
            if (mayFail(operand, over)) {
                return true;
            }
        }
        if (expression instanceof TypedExpression.Aggregate aggregate) {
            return !(aggregate.function() instanceof BuiltInAggregate function)
                    || (function.mayOverflow() && mayOverflow(expression, over));
        } else if (expression instanceof TypedExpression.Call call) {
            return switch (call.function().definition().failure(call)) {
                case NEVER -> false;
                case OVERFLOW -> mayOverflow(call, over);
                case OVERFLOW_OF_WIDEST_TYPE -> !hasRoom(call.type()) && mayOverflow(call, over);
                case CONVERSION -> castMayFail(call, over);
                case UNKNOWN -> true;
            };
        }
        return expression instanceof TypedExpression.JavaCall;
    }

    boolean mayFail(List<NamedExpression> columns, Plan over) {
        return columns.exists(column -> mayFail(column.expression(), over));
    }

    /** Typing gives a decimal result all the digits that it can need, unless those are more than a decimal has. */
    private static boolean hasRoom(Type type) {
        return type.kind() == Type.Kind.DECIMAL && type.precision() < Type.MAX_PRECISION;
    }

    /** Whether the expression's own operation might leave its type, whatever its operands do. */
    boolean mayOverflow(TypedExpression expression, Plan over) {
        return !expression.type().equals(Type.DOUBLE) && !bounds.of(over).fits(expression);
    }

    private boolean castMayFail(TypedExpression.Call cast, Plan over) {
        Type from = cast.arguments().head().type();
        Type to = cast.type();
        if (!from.isNumber() || !to.isNumber()) {
            return from.equals(Type.TEXT);
        }
        boolean wider = Types.widens(from.kind(), to.kind())
                && !from.equals(Type.DOUBLE)
                && to.scale() >= from.scale()
                && Types.wholeDigits(to) >= Types.wholeDigits(from);
        return !wider && mayOverflow(cast, over);
    }

    /** Whether the expression calls a Java function, which is never moved or copied: its cost and its errors are unknown. */
    static boolean isOpaque(TypedExpression expression) {
        return Expressions.contains(expression, TypedExpression.JavaCall.class::isInstance);
    }

    /** The origin for a node that fuses two. None if both may fail, so that an error could point at the wrong step. */
    Option<Origin> blame(Unary upper, List<NamedExpression> upperWork, Unary lower, List<NamedExpression> lowerWork) {
        if (!mayFail(lowerWork, lower.input())) {
            return Option.of(upper.origin());
        }
        if (!mayFail(upperWork, lower)) {
            return Option.of(lower.origin());
        }
        return Option.when(
                Objects.equals(upper.origin().location(), lower.origin().location()), upper.origin());
    }
}
