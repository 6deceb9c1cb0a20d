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
final class ArithmeticSql {
    private static final double LARGEST_EXPONENT = Math.log(Double.MAX_VALUE);
    private static final double LEAST_EXPONENT = Math.log(Double.MIN_VALUE);
    /** Spark keeps so many places of a decimal result that might have more than 38 digits. */
    private static final int PLACES_ALWAYS_KEPT = 6;

    private final ScalarSql scalars;
    private final StatementContext context;

    ArithmeticSql(ScalarSql scalars) {
        this.scalars = scalars;
        this.context = scalars.context;
    }

    TypedSql abs(List<TypedSql> operands) {
        TypedSql number = roomy(operands, operands.head().bound()).head();
        return number.with(scalars.spell(Scalar.ABS, List.of(number.expr())));
    }

    /** An infinity, or SQLite's overflow to a double, outlasts these. So only the outermost needs a check. */
    private static boolean spreadsOverflow(TypedExpression expression) {
        return List.of(Scalar.ADD, Scalar.SUBTRACT, Scalar.MULTIPLY, Scalar.NEGATE)
                .exists(function -> Expressions.isCall(expression, function));
    }

    private TypedSql unchecked(TypedExpression.Call call) {
        List<TypedSql> terms = call.arguments()
                .map(argument -> spreadsOverflow(argument) && call.type().kind() != Type.Kind.DECIMAL
                        ? ScalarSql.limited(unchecked((TypedExpression.Call) argument))
                        : scalars.operand(argument));
        return apply(Operator.valueOf(call.function().name()), terms, call.type());
    }

    private TypedSql apply(Operator operator, List<TypedSql> terms, Type type) {
        if (type.kind() == Type.Kind.DECIMAL && operator != Operator.NEGATE) {
            requireScale(type);
        }
        List<Double> bounds = terms.map(TypedSql::bound);
        double bound = bounds.reduce((first, second) ->
                operator == Operator.MULTIPLY ? Math.max(1, first) * Math.max(1, second) : first + second);
        // Upward, so that rounding never hides an overflow. Only the least integer has no negative.
        bound = operator == Operator.NEGATE && !type.equals(Type.INTEGER) ? bound : Math.nextUp(bound);
        List<TypedSql> operands = roomy(terms, bound);
        return new TypedSql(
                Exprs.apply(operator, operands.map(TypedSql::expr)),
                type,
                terms.exists(TypedSql::nullable),
                // Below 38 digits, a decimal's type has room for any result.
                type.kind() == Type.Kind.DECIMAL && type.precision() < Type.MAX_PRECISION
                        ? Math.min(bound, TypedSql.bound(type))
                        : bound,
                operands.exists(TypedSql::wide));
    }

    private void requireScale(Type type) {
        context.requireDecimals();
        if (!context.has(Feature.DECIMALS_KEEP_SCALE)
                && type.precision() == Type.MAX_PRECISION
                && type.scale() > PLACES_ALWAYS_KEPT) {
            throw new UnsupportedPushdown(context.dialect.name() + " would round this " + type + " to fewer places");
        }
    }

    /** The operands, of which one has a SQL type that is roomy enough for a result of this size. */
    private List<TypedSql> roomy(List<TypedSql> terms, double bound) {
        TypedSql first = terms.head();
        boolean narrow = first.is(Type.Kind.INTEGER)
                ? context.has(Feature.NARROW_INTEGERS) && bound >= TypedSql.INT_BOUND
                : first.is(Type.Kind.DECIMAL) && context.has(Feature.DECIMALS);
        return narrow && !terms.exists(TypedSql::wide)
                ? terms.update(
                        0, first.with(context.cast(first.expr(), first.type())).withWide(true))
                : terms;
    }

    /** A sum, difference, product or negation, checked for overflow. */
    TypedSql checked(TypedExpression.Call call) {
        TypedSql result = unchecked(call);
        if (result.is(Type.Kind.DOUBLE)) {
            return context.finite(result);
        } else if (result.is(Type.Kind.DECIMAL)) {
            return context.fitting(result);
        }
        return context.unwrapped(result);
    }

    TypedSql divide(TypedExpression dividend, TypedExpression divisor) {
        boolean exact = Expressions.isCall(divisor, Scalar.CAST)
                && divisor.children().head().type().isNumber();
        TypedSql top = scalars.operand(dividend);
        TypedSql bottom = scalars.operand(
                exact && context.has(Feature.MIXED_DIVISION)
                        ? divisor.children().head()
                        : divisor);
        double least = bottom.known().isDefined()
                ? bottom.bound()
                : exact ? Math.pow(10, -divisor.children().head().type().scale()) : 0;
        TypedSql safe = nonZero(bottom);
        return context.finite(new TypedSql(
                Exprs.apply(Operator.DIVIDE, top.expr(), safe.expr()),
                Type.DOUBLE,
                top.nullable() || safe.nullable(),
                least >= 1 ? top.bound() : Math.nextUp(Math.max(1, top.bound()) / least),
                true));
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
        List<TypedSql> terms = operands.update(1, ArithmeticSql::nonZero);
        // DuckDB turns to doubles where an operand has no room for the other's places.
        Predicate<TypedSql> needsCast = term -> context.has(Feature.REMAINDER_TYPED_BY_DIVISOR)
                ? !type.equals(Type.DOUBLE)
                : term.type().scale() < type.scale()
                        && (term.known().isEmpty() || type.precision() == Type.MAX_PRECISION);
        terms = terms.map(term -> needsCast.test(term)
                ? term.with(context.cast(term.expr(), type)).withWide(true)
                : term);
        Construct remainder = type.equals(Type.DOUBLE) ? Construct.DOUBLE_REMAINDER : Construct.REMAINDER;
        return new TypedSql(
                context.spell(remainder, terms.head().expr(), terms.last().expr()),
                type,
                terms.exists(TypedSql::nullable),
                Math.min(operands.head().bound(), Math.max(operands.last().bound(), TypedSql.INT_BOUND)),
                terms.head().wide());
    }

    TypedSql exp(TypedSql exponent) {
        Expr result = Exprs.choice(
                Exprs.apply(Operator.LESS, exponent.expr(), context.real(LEAST_EXPONENT)),
                context.real(0),
                Exprs.apply(Operator.LESS_OR_EQUAL, exponent.expr(), context.real(LARGEST_EXPONENT)),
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
            defined = defined.append(
                    known.isDefined()
                            ? notZero
                            : Exprs.or(List.of(notZero, Exprs.apply(Operator.GREATER_OR_EQUAL, power, Exprs.ZERO))));
        }
        if (!known.exists(value -> value == Math.rint(value))) {
            Expr notNegative = Exprs.apply(Operator.GREATER_OR_EQUAL, number, Exprs.ZERO);
            Expr whole = Exprs.equal(power, context.spell(Construct.DOUBLE_FLOOR, power));
            defined = defined.append(known.isDefined() ? notNegative : Exprs.or(List.of(notNegative, whole)));
        }
        double bound = known.filter(value -> value >= 0)
                .map(value -> 2 * Math.pow(Math.max(1, operands.head().bound()), value))
                .getOrElse(Double.POSITIVE_INFINITY);
        TypedSql result =
                new TypedSql(scalars.spell(Scalar.POWER, List.of(number, power)), Type.DOUBLE, true, bound, true);
        return context.finite(defined.isEmpty() ? result : result.onlyIf(Exprs.and(defined)));
    }
}
