package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;

/** Arithmetic that never wraps, and that gives null where a database would give an error or an infinity. */
record ArithmeticSql(StatementContext context, ScalarSql scalars) {
    private static final double LARGEST_EXPONENT = Math.log(Double.MAX_VALUE);
    private static final double LEAST_EXPONENT = Math.log(Double.MIN_VALUE);
    /** Spark keeps so many places of a decimal result that might have more than 38 digits. */
    static final int PLACES_ALWAYS_KEPT = 6;

    TypedSql abs(List<TypedSql> operands) {
        TypedSql number = roomy(operands, operands.head().bound()).head();
        return number.with(scalars.spell(Scalar.ABS, List.of(number.expr())));
    }

    /** These pass on an infinity, and SQLite's overflow to a double. So only the outermost call needs a check. */
    private static boolean spreadsOverflow(TypedExpression expression) {
        return List.of(Scalar.ADD, Scalar.SUBTRACT, Scalar.MULTIPLY, Scalar.NEGATE)
                .exists(function -> Expressions.isCall(expression, function));
    }

    /** A sum, difference, product or negation, not yet checked for overflow. */
    TypedSql unchecked(TypedExpression.Call call) {
        List<TypedSql> values = call.arguments()
                .map(argument -> spreadsOverflow(argument) && call.type().kind() != Type.Kind.DECIMAL
                        ? ScalarSql.limited(unchecked((TypedExpression.Call) argument))
                        : scalars.operand(argument));
        return apply(Operator.valueOf(call.function().name()), values, call.type());
    }

    private TypedSql apply(Operator operator, List<TypedSql> values, Type type) {
        if (type.kind() == Type.Kind.DECIMAL && operator != Operator.NEGATE) {
            requireScale(type);
        }
        List<Double> bounds = values.map(TypedSql::bound);
        double bound = bounds.reduce((first, second) ->
                operator == Operator.MULTIPLY ? Math.max(1, first) * Math.max(1, second) : first + second);
        // Rounded up, so that rounding never hides an overflow. A negation overflows only for the least integer.
        bound = operator == Operator.NEGATE && !type.equals(Type.INTEGER) ? bound : Math.nextUp(bound);
        List<TypedSql> operands = roomy(values, bound);
        Expr expr = Exprs.apply(operator, operands.map(TypedSql::expr));
        TypedSql result =
                new TypedSql(expr, type, values.exists(TypedSql::nullable), bound, operands.exists(TypedSql::wide));
        // Below 38 digits, a decimal's type has room for any result.
        return type.kind() == Type.Kind.DECIMAL && type.precision() < Type.MAX_PRECISION ? result.withinType() : result;
    }

    private void requireScale(Type type) {
        context.requireDecimals();
        if (!context.has(Feature.DECIMALS_KEEP_SCALE)
                && type.precision() == Type.MAX_PRECISION
                && type.scale() > PLACES_ALWAYS_KEPT) {
            throw new UnsupportedPushdown(context.dialect.name() + " would round this " + type + " to fewer places");
        }
    }

    /** The operands, with the first cast to a wider SQL type if none is wide enough for a result of this size. */
    private List<TypedSql> roomy(List<TypedSql> values, double bound) {
        TypedSql first = values.head();
        boolean narrow = first.is(Type.Kind.INTEGER)
                ? context.has(Feature.NARROW_INTEGERS) && bound >= TypedSql.INT_BOUND
                : first.is(Type.Kind.DECIMAL) && context.has(Feature.DECIMALS);
        return narrow && !values.exists(TypedSql::wide) ? values.update(0, widened(first, first.type())) : values;
    }

    private TypedSql widened(TypedSql number, Type type) {
        return number.with(context.cast(number.expr(), type)).withWide(true);
    }

    TypedSql divide(TypedExpression dividend, TypedExpression divisor) {
        TypedExpression uncast =
                Expressions.isCall(divisor, Scalar.CAST) ? divisor.children().head() : divisor;
        boolean exact =
                Expressions.isCall(divisor, Scalar.CAST) && uncast.type().isNumber();
        TypedSql top = scalars.operand(dividend);
        TypedSql bottom = scalars.operand(exact && context.has(Feature.MIXED_DIVISION) ? uncast : divisor);
        double unit = exact ? Math.pow(10, -uncast.type().scale()) : 0;
        double least = bottom.known().isDefined() ? bottom.bound() : unit;
        TypedSql safe = nonZero(bottom);
        Expr quotient = Exprs.apply(Operator.DIVIDE, top.expr(), safe.expr());
        double bound = least >= 1 ? top.bound() : Math.nextUp(Math.max(1, top.bound()) / least);
        return context.finite(new TypedSql(quotient, Type.DOUBLE, top.nullable() || safe.nullable(), bound, true));
    }

    static TypedSql nonZero(TypedSql number) {
        if (number.known().isDefined()) {
            return number.bound() > 0 ? number : TypedSql.constant(null, number.type());
        }
        return number.with(Exprs.call("NULLIF", number.expr(), Exprs.ZERO)).withNullable(true);
    }

    TypedSql remainder(List<TypedSql> operands, Type type) {
        if (type.kind() == Type.Kind.DECIMAL) {
            requireScale(type);
        }

        // DuckDB turns to doubles where an operand has no room for the other's places.
        Predicate<TypedSql> needsCast = value -> context.has(Feature.REMAINDER_TYPED_BY_DIVISOR)
                ? !type.equals(Type.DOUBLE)
                : value.type().scale() < type.scale()
                        && (value.known().isEmpty() || type.precision() == Type.MAX_PRECISION);
        List<TypedSql> safe = operands.update(1, ArithmeticSql::nonZero)
                .map(value -> needsCast.test(value) ? widened(value, type) : value);
        Construct remainder = type.equals(Type.DOUBLE) ? Construct.DOUBLE_REMAINDER : Construct.REMAINDER;
        Expr expr = context.spell(remainder, safe.head().expr(), safe.last().expr());
        double bound =
                Math.min(operands.head().bound(), Math.max(operands.last().bound(), TypedSql.INT_BOUND));
        return new TypedSql(
                expr, type, safe.exists(TypedSql::nullable), bound, safe.head().wide());
    }

    TypedSql exp(TypedSql exponent) {
        Expr result = Exprs.choice(
                Exprs.apply(Operator.LESS, exponent.expr(), context.real(LEAST_EXPONENT)),
                context.real(0),
                Exprs.atMost(exponent.expr(), context.real(LARGEST_EXPONENT)),
                scalars.spell(Scalar.EXP, List.of(exponent.expr())));
        return TypedSql.of(result, Type.DOUBLE, true);
    }

    TypedSql power(List<TypedSql> operands) {
        Expr number = operands.head().expr();
        Expr power = operands.last().expr();
        Option<Double> known = operands.last().known().map(Double.class::cast);
        List<Expr> defined = List.empty();
        if (!known.exists(value -> value >= 0)) {
            Expr notZero = Exprs.apply(Operator.NOT_EQUAL, number, Exprs.ZERO);
            defined = defined.append(known.isDefined() ? notZero : Exprs.or(notZero, Exprs.atLeast(power, Exprs.ZERO)));
        }
        if (!known.exists(value -> value == Math.rint(value))) {
            Expr notNegative = Exprs.atLeast(number, Exprs.ZERO);
            Expr whole = Exprs.equal(power, context.spell(Construct.DOUBLE_FLOOR, power));
            defined = defined.append(known.isDefined() ? notNegative : Exprs.or(notNegative, whole));
        }
        double bound = known.filter(value -> value >= 0)
                .map(value -> 2 * Math.pow(Math.max(1, operands.head().bound()), value))
                .getOrElse(Double.POSITIVE_INFINITY);
        TypedSql result =
                new TypedSql(scalars.spell(Scalar.POWER, List.of(number, power)), Type.DOUBLE, true, bound, true);
        return context.finite(defined.isEmpty() ? result : result.onlyIf(Exprs.and(defined)));
    }
}
