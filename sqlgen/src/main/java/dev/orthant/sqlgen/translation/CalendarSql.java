package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;
import java.time.LocalDate;

/** Moving a date by days or months. */
final class CalendarSql {
    private static final LocalDate FIRST = LocalDate.of(1, 1, 1);
    private static final LocalDate LAST = LocalDate.of(9999, 12, 31);

    private final StatementContext context;

    CalendarSql(StatementContext context) {
        this.context = context;
    }

    TypedSql checkedMove(Construct construct, List<TypedSql> operands) {
        TypedSql moved = move(construct, operands.head(), operands.last());
        return context.guard(moved, () -> outside(moved.expr(), operands), "dates lie in the years 1 to 9999");
    }

    /** Without a check that the result is a date of the model. */
    TypedSql move(Construct construct, TypedSql day, TypedSql count) {
        return TypedSql.of(
                context.spell(construct, day.expr(), context.small(count)),
                Type.DATE,
                day.nullable() || count.nullable());
    }

    /** Some databases answer null for a date that they do not have. */
    private Expr outside(Expr date, List<TypedSql> arguments) {
        Expr inside = Exprs.form(
                "COALESCE({0} BETWEEN {1} AND {2}, FALSE)",
                date, new Expr.Word(context.dialect.literal(FIRST)), new Expr.Word(context.dialect.literal(LAST)));
        return Exprs.and(arguments
                .filter(TypedSql::nullable)
                .map(argument -> Exprs.isNotNull(argument.expr()))
                .append(Exprs.not(inside)));
    }
}
