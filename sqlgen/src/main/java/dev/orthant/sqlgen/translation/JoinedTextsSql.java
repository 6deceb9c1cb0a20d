package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;

/** {@code string_agg}. */
record JoinedTextsSql(ScalarSql scalars) {
    TypedSql of(Aggregate aggregate, TypedExpression filter) {
        StatementContext context = scalars.context();
        List<TypedExpression> ranks = aggregate.arguments().drop(2);
        TypedExpression counted =
                Expressions.and(ranks.map(Expressions::isNotNull).prepend(filter));
        TypedSql texts = scalars.translate(
                Expressions.onlyIf(counted, aggregate.arguments().head()));
        // In ORDER BY, a bare constant is refused or taken for the number of a column.
        texts = Exprs.isConstant(texts.expr()) ? texts.with(context.cast(texts.expr(), Type.TEXT)) : texts;
        List<Expr> keys = ranks.map(rank ->
                        scalars.translate(Expressions.onlyIf(filter, rank)).expr())
                .filter(key -> !Exprs.isConstant(key))
                .append(context.ordered(texts));
        // Databases want to see the separator when they plan, so it is never a parameter.
        Expr separator = context.literal(
                scalars.translate(aggregate.arguments().get(1)).known().get());
        Expr values = texts.expr();
        Expr joined = context.spell(
                Construct.STRING_AGG,
                values,
                separator,
                keys.reduce((first, next) -> Exprs.form("{0}, {1}", first, next)));
        TypedSql result = TypedSql.of(joined, Type.TEXT, true);
        return context.says(Construct.STRING_AGG_CUT)
                ? context.guard(
                        result,
                        () -> context.spell(Construct.STRING_AGG_CUT, joined, values, separator),
                        "no `string_agg` is longer than the database allows")
                : result;
    }
}
