package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.Unpivot;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.NamedQuery;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.List;
import io.vavr.collection.Set;

/** Turns columns into rows, in one reading of the input. */
record UnpivotSql(StatementContext context, WithClause withClause) {
    SelectBuilder unpivot(Unpivot node, SelectBuilder input, Set<String> wanted) {
        SelectBuilder rows = withClause.rows(input, node.values());
        if (rows.select().from().isEmpty()) {
            rows = withClause.named(rows);
        }
        ScalarSql scalars = new ScalarSql(context, rows);
        List<TypedSql> values = node.values().map(scalars::translate);
        List<TypedSql> labels = node.slices()
                .map(slice -> scalars.translate(new TypedExpression.Literal(
                        slice.label(), node.dimension().type())));
        SelectBuilder copied = rows.keep(wanted);
        SelectBuilder all = withClause.named((context.says(Construct.UNNEST_VALUES)
                        ? unnested(node, copied, labels, values)
                        : crossed(node, copied, labels, values))
                .titled("unpivoted"));
        String member = node.member().name();
        TypedSql value = all.value(member);
        return value.nullable()
                ? all.where(List.of(Exprs.isNotNull(value.expr()))).with(member, value.withNullable(false))
                : all;
    }

    private SelectBuilder unnested(Unpivot node, SelectBuilder rows, List<TypedSql> labels, List<TypedSql> values) {
        return rows.with(node.dimension().name(), unnested(labels))
                .with(node.member().name(), unnested(values));
    }

    private TypedSql unnested(List<TypedSql> values) {
        return oneOf(context.spell(Construct.UNNEST_VALUES, Exprs.listed(values.map(TypedSql::expr))), values);
    }

    /** Each row beside each numbered label, whose number chooses the value. */
    private SelectBuilder crossed(Unpivot node, SelectBuilder rows, List<TypedSql> labels, List<TypedSql> values) {
        String table = withClause.freshName("labels");
        withClause.define(new NamedQuery.Listed(
                table,
                List.of("number", "label"),
                labels.zipWithIndex((label, index) -> List.of(Exprs.number(index), label.expr()))));
        String alias = new Aliases(rows.select().from().map(Select.From::alias)).fresh(table);
        Select crossed = rows.select().join(new Select.From("CROSS JOIN", List.of(table), alias, List.empty()));
        Expr value = chosen(new Expr.Column(alias, "number"), values.map(TypedSql::expr), 0);
        return rows.then(crossed, SelectBuilder.Clause.WHERE, rows.title())
                .with(
                        node.dimension().name(),
                        oneOf(new Expr.Column(alias, "label"), labels).withWide(false))
                .with(node.member().name(), oneOf(value, values));
    }

    /** Each test halves the choices, so a thousand columns cost ten tests for a row. */
    private static Expr chosen(Expr number, List<Expr> values, int first) {
        int half = values.size() / 2;
        return half == 0
                ? values.head()
                : Exprs.choice(
                        Exprs.apply(Operator.LESS, number, Exprs.number(first + half)),
                        chosen(number, values.take(half), first),
                        chosen(number, values.drop(half), first + half));
    }

    private static TypedSql oneOf(Expr expr, List<TypedSql> choices) {
        return TypedSql.anyOf(expr, choices, choices.exists(TypedSql::nullable));
    }
}
