package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Types;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A SQL expression, with what is known of its values. That makes many casts, guards and null-safe tests unnecessary.
 *
 * @param bound an upper bound on the absolute value of a number
 * @param wide whether the SQL type is known to be as wide as Orthant's, and not some narrower number
 */
record TypedSql(Expr expr, Type type, boolean nullable, double bound, boolean wide) {
    static final double INT_BOUND = 0x1p31;

    static TypedSql of(Expr expr, Type type, boolean nullable) {
        return new TypedSql(expr, type, nullable, bound(type), true);
    }

    static TypedSql condition(Expr expr, boolean nullable) {
        return of(expr, Type.BOOLEAN, nullable);
    }

    static TypedSql constant(@Nullable Object value, Type type) {
        double bound = value instanceof Number number ? Math.abs(number.doubleValue()) : 0;
        boolean wide = value == null || (value instanceof BigDecimal number && number.scale() > 0);
        return new TypedSql(new Expr.Value(value, type), type, value == null, bound, wide);
    }

    /** A counter or a marker that Orthant generates. */
    static TypedSql small(Expr expr) {
        return new TypedSql(expr, Type.INTEGER, false, INT_BOUND, false);
    }

    static double bound(Type type) {
        return switch (type.kind()) {
            case INTEGER -> 0x1p63;
            case DECIMAL -> Math.pow(10, Types.wholeDigits(type));
            case DOUBLE -> Double.MAX_VALUE;
            default -> 0;
        };
    }

    /** An expression that gives the value of one of these choices, which all have one type. */
    static TypedSql anyOf(Expr expr, List<TypedSql> choices, boolean nullable) {
        double bound = choices.map(TypedSql::bound).max().get();
        boolean wide = choices.exists(choice -> choice.wide && !(choice.expr instanceof Expr.Value));
        return new TypedSql(expr, choices.head().type, nullable, bound, wide);
    }

    /** The value, if it is a constant other than null. */
    Option<Object> known() {
        return expr instanceof Expr.Value value ? Option.of(value.value()) : Option.none();
    }

    boolean isNull() {
        return expr instanceof Expr.Value value && value.value() == null;
    }

    boolean is(Type.Kind kind) {
        return type.kind() == kind;
    }

    TypedSql with(Expr other) {
        return new TypedSql(other, type, nullable, bound, wide);
    }

    /** An expression of another type, which is null where this one is. */
    TypedSql as(Expr other, Type otherType) {
        return of(other, otherType, nullable);
    }

    TypedSql withNullable(boolean other) {
        return new TypedSql(expr, type, other, bound, wide);
    }

    TypedSql withBound(double other) {
        return new TypedSql(expr, type, nullable, other, wide);
    }

    /** For a number that is known to fit its type. */
    TypedSql withinType() {
        return withBound(Math.min(bound, bound(type)));
    }

    TypedSql withWide(boolean other) {
        return new TypedSql(expr, type, nullable, bound, other);
    }

    Expr abs() {
        return Exprs.call("ABS", expr);
    }

    /** This where the condition is true, and null elsewhere. */
    TypedSql onlyIf(Expr condition) {
        return with(Exprs.choice(condition, expr)).withNullable(true);
    }

    /** This, but null where one of the operands is. */
    TypedSql nullWith(List<TypedSql> operands) {
        List<Expr> present = operands.filter(TypedSql::nullable).map(operand -> Exprs.isNotNull(operand.expr));
        return present.isEmpty() ? this : onlyIf(Exprs.and(present));
    }
}
