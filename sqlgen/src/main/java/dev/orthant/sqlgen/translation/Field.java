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
record Field(Term value, Expr flag) {
    static Field of(Term value) {
        return new Field(value, Exprs.ZERO);
    }

    static Field all(Type type) {
        return new Field(Term.constant(null, type), Exprs.ONE);
    }

    boolean isNeverAll() {
        return flag.equals(Exprs.ZERO);
    }

    boolean isAlwaysAll() {
        return flag.equals(Exprs.ONE);
    }

    /** What tells its values apart, leaving out what is the same in every row. */
    List<Expr> keys() {
        return List.of(value.expr(), flag).filter(expr -> !Exprs.isConstant(expr));
    }

    /** Whether it only reads columns. */
    boolean isPlain() {
        return isAlwaysAll() || (value.expr() instanceof Expr.Column && keys().forAll(Expr.Column.class::isInstance));
    }

    Field withValue(UnaryOperator<Term> change) {
        return new Field(change.apply(value), flag);
    }

    Field map(UnaryOperator<Expr> change) {
        return new Field(value.with(change.apply(value.expr())), change.apply(flag));
    }
}
