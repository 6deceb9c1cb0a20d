package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Dates;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;
import java.time.LocalDate;

/** The functions on dates that need more than a template. */
record CalendarSql(StatementContext context) {
    static final String IN_RANGE = "dates lie in the years 1 to 9999";

    private static final LocalDate FIRST = LocalDate.of(1, 1, 1);
    private static final LocalDate LAST = LocalDate.of(9999, 12, 31);

    TypedSql checkedMove(Construct construct, List<TypedSql> operands) {
        TypedSql moved = move(construct, operands.head(), operands.last());
        // Some databases give null for a date outside their range.
        String template = "COALESCE({0} BETWEEN {1} AND {2}, FALSE)";
        Expr inside = Exprs.form(template, moved.expr(), context.literal(FIRST), context.literal(LAST));
        return context.guard(moved, () -> givenAll(operands, Exprs.not(inside)), IN_RANGE);
    }

    /** Without a check that the result lies in the years 1 to 9999. */
    TypedSql move(Construct construct, TypedSql day, TypedSql count) {
        Expr moved = context.spell(construct, day.expr(), context.small(count));
        return TypedSql.of(moved, Type.DATE, day.nullable() || count.nullable());
    }

    /** The condition, and that no operand is null. */
    private static Expr givenAll(List<TypedSql> operands, Expr condition) {
        List<Expr> present = operands.filter(TypedSql::nullable).map(operand -> Exprs.isNotNull(operand.expr()));
        return Exprs.and(present.append(condition));
    }

    private static Expr outside(Expr number, int greatest) {
        return Exprs.form("{0} NOT BETWEEN 1 AND " + greatest, number);
    }

    /** A database's own names follow its locale. */
    TypedSql name(Scalar function, Construct field, TypedSql day) {
        List<Expr> numbers =
                List.rangeClosed(1, function.definition().listedValues().size()).map(Exprs::number);
        List<Expr> names = function.definition().listedValues().map(context::literal);
        return day.as(translated(context.spell(field, day.expr()), numbers, names), Type.TEXT);
    }

    /** The result that stands where the value does among the choices. It computes the value only once. */
    static Expr translated(Expr value, List<Expr> choices, List<Expr> results) {
        int count = choices.size();
        String template = List.rangeClosed(1, count)
                .map(index -> "WHEN {" + index + "} THEN {" + (count + index) + "}")
                .mkString("CASE {0} ", " ", " END");
        return Exprs.form(template, choices.appendAll(results).prepend(value));
    }

    TypedSql fiscal(Scalar function, List<TypedSql> operands) {
        Expr day = operands.head().expr();
        TypedSql first = operands.last();
        Expr start = context.small(first);
        Expr month = context.spell(Construct.MONTH, day);
        Expr field = function == Scalar.FISCAL_YEAR
                ? Exprs.form(
                        "{0} + CASE WHEN {2} = 1 OR {1} < {2} THEN 0 WHEN {1} >= {2} THEN 1 END",
                        context.spell(Construct.YEAR, day), month, start)
                : translated(
                        context.spell(
                                Construct.REMAINDER, Exprs.form("{0} + 12 - {1}", month, start), Exprs.number(12)),
                        List.range(0, 12).map(Exprs::number),
                        List.range(0, 12).map(months -> Exprs.number(months / 3 + 1)));
        TypedSql result = TypedSql.small(field).withBound(10_000).withNullable(operands.exists(TypedSql::nullable));
        return first.known().exists(known -> Dates.isMonth((Long) known))
                ? result
                : context.guard(
                        result,
                        () -> givenAll(operands, outside(first.expr(), 12)),
                        "a fiscal year starts with a month from 1 to 12");
    }

    TypedSql date(List<TypedSql> fields) {
        List<Expr> counts = fields.map(context::small);
        TypedSql date = TypedSql.of(make(counts), Type.DATE, fields.exists(TypedSql::nullable));
        TypedSql checked = context.guard(
                date,
                () -> givenAll(fields, impossible(fields.map(TypedSql::expr), date.expr())),
                "no date is impossible");
        context.parses.add(checked.expr());
        return checked;
    }

    /** The date of a year, a month and a day, which are 32-bit integers. An impossible one may give any date. */
    Expr make(List<Expr> fields) {
        if (context.says(Construct.MAKE_DATE)) {
            return context.spell(Construct.MAKE_DATE, fields.toJavaArray(Expr[]::new));
        }
        Expr months = Exprs.form("({0} - 2000) * 12 + {1} - 1", fields.get(0), fields.get(1));
        Expr first = context.spell(Construct.ADD_MONTHS, context.literal(LocalDate.of(2000, 1, 1)), months);
        return context.spell(Construct.ADD_DAYS, first, Exprs.form("{0} - 1", fields.get(2)));
    }

    /** Whether the fields from which {@link #make} made the date are impossible, as far as it does not fail on them. */
    Expr impossible(List<Expr> fields, Expr date) {
        Expr year = outside(fields.head(), LAST.getYear());
        if (context.says(Construct.MAKE_DATE)) {
            return year;
        }
        Expr spilled = Exprs.form("COALESCE({0}, 0) <> {1}", context.spell(Construct.DAY, date), fields.last());
        return Exprs.or(year, outside(fields.get(1), 12), outside(fields.last(), 31), spilled);
    }
}
