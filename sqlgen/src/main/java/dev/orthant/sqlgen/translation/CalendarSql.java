package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;
import java.time.LocalDate;

/** Moving a date by days or months. */
record CalendarSql(StatementContext context) {
    private static final LocalDate FIRST = LocalDate.of(1, 1, 1);
    private static final LocalDate LAST = LocalDate.of(9999, 12, 31);

    TypedSql checkedMove(Construct construct, List<TypedSql> operands) {
        TypedSql moved = move(construct, operands.head(), operands.last());
        // Some databases give null for a date outside their range.
        String template = "COALESCE({0} BETWEEN {1} AND {2}, FALSE)";
        Expr inside = Exprs.form(template, moved.expr(), context.literal(FIRST), context.literal(LAST));
        List<Expr> present = operands.filter(TypedSql::nullable).map(operand -> Exprs.isNotNull(operand.expr()));
        Expr outside = Exprs.and(present.append(Exprs.not(inside)));
        return context.guard(moved, () -> outside, "dates lie in the years 1 to 9999");
    }

    /** Without a check that the result lies in the years 1 to 9999. */
    TypedSql move(Construct construct, TypedSql day, TypedSql count) {
        Expr moved = context.spell(construct, day.expr(), context.small(count));
        return TypedSql.of(moved, Type.DATE, day.nullable() || count.nullable());
    }
}
