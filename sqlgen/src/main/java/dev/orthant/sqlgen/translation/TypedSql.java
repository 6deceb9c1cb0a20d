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
 * An expression of SQL, with what is known of its values. That knowledge spares casts, guards and null-safe tests.
 *
 * @param bound no number is further from zero
 * @param wide whether the SQL type is known to be as roomy as the model's, and not some narrower number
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

    /** An integer that Orthant itself counts or marks with. */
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

    /** One of these terms' values, which have one type. */
    static TypedSql anyOf(Expr expr, List<TypedSql> terms, boolean nullable) {
        return new TypedSql(
                expr,
                terms.head().type,
                nullable,
                terms.map(TypedSql::bound).max().get(),
                terms.exists(term -> term.wide && !(term.expr instanceof Expr.Value)));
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

    /** As a result of {@code CASE}, where null needs no type. */
    Expr untyped() {
        return isNull() ? Exprs.NULL : expr;
    }

    TypedSql with(Expr other) {
        return new TypedSql(other, type, nullable, bound, wide);
    }

    TypedSql withNullable(boolean other) {
        return new TypedSql(expr, type, other, bound, wide);
    }

    TypedSql withBound(double other) {
        return new TypedSql(expr, type, nullable, other, wide);
    }

    TypedSql withWide(boolean other) {
        return new TypedSql(expr, type, nullable, bound, other);
    }

    /** This where the condition is true, and null elsewhere. */
    TypedSql onlyIf(Expr condition) {
        return with(Exprs.choice(condition, expr)).withNullable(true);
    }
}
