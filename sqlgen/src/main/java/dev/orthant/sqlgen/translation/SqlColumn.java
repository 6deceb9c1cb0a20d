package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;

/**
 * A column of a cube in SQL.
 *
 * @param value null where the column is ALL
 * @param flag 1 where the column is ALL, and 0 elsewhere
 */
record SqlColumn(TypedSql value, Expr flag) {
    static SqlColumn of(TypedSql value) {
        return new SqlColumn(value, Exprs.ZERO);
    }

    static SqlColumn all(Type type) {
        return new SqlColumn(TypedSql.constant(null, type), Exprs.ONE);
    }

    /** Null in this column's type, for a row of a union that lacks it. */
    SqlColumn absent() {
        return of(TypedSql.constant(null, value.type()));
    }

    boolean isNeverAll() {
        return flag.equals(Exprs.ZERO);
    }

    boolean isAlwaysAll() {
        return flag.equals(Exprs.ONE);
    }

    /** The expressions to group or partition by: the value and the flag, unless they are constant. */
    List<Expr> keys() {
        return List.of(value.expr(), flag).filter(expr -> !Exprs.isConstant(expr));
    }

    /** Whether it only reads columns. */
    boolean isPlain() {
        return isAlwaysAll() || (value.expr() instanceof Expr.Column && keys().forAll(Expr.Column.class::isInstance));
    }

    SqlColumn map(UnaryOperator<Expr> change) {
        return new SqlColumn(value.with(change.apply(value.expr())), change.apply(flag));
    }
}
