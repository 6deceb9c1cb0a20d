package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.sqlgen.dialect.Limit;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;
import java.util.function.Function;

/** Totals by {@code ROLLUP}, {@code CUBE} or {@code GROUPING SETS}. */
record GroupingSets(StatementContext context, WithClause withClause) {
    /** Spark tells the sets apart by the bits of one number. */
    private static final int MOST_KEYS = 64;

    /** SQL tells keys apart by their expressions, so each key that is rolled up needs an expression of its own. */
    boolean canGroup(MergeSql.Job job) {
        List<SqlColumn> rolled = job.rolled().map(job.rows()::field);
        List<Expr> keys = job.rows().keys(job.keys());
        boolean hasEmptySet =
                job.sets().exists(set -> job.rows().keys(set.toList()).isEmpty());
        return job.sets().size() <= context.dialect.most(Limit.GROUPING_SETS)
                && keys.size() <= MOST_KEYS
                && hasEmptySet == job.grandTotal()
                && keys.distinct().size() == keys.size()
                && rolled.forAll(field -> field.isNeverAll() && field.keys().size() == 1);
    }

    SelectBuilder group(MergeSql.Job job) {
        boolean plain = job.rows().keys(job.keys()).forAll(Expr.Column.class::isInstance);
        SelectBuilder rows = plain
                ? withClause.rows(job.rows(), job.members().map(NamedExpression::expression))
                : withClause.named(job.rows().titled("keyed"));
        List<String> rolled = job.rolled();
        List<Expr> always = rows.keys(job.keys().removeAll(rolled));
        List<List<String>> sets = job.sets().map(set -> rolled.filter(set::contains));
        Expr clause = clause(rolled, sets, key -> rows.value(key).expr());
        SelectBuilder grouped =
                rows.then(rows.select().groupBy(always.append(clause)), SelectBuilder.Clause.GROUPING_SETS, "totals");
        SelectBuilder result = new GroupBySql(context, withClause).withMembers(grouped, job.keys(), job.members());
        for (String key : rolled) {
            TypedSql value = rows.value(key);
            result = result.with(key, new SqlColumn(value.withNullable(true), Exprs.call("GROUPING", value.expr())));
        }
        return result;
    }

    private static Expr clause(List<String> rolled, List<List<String>> sets, Function<String, Expr> column) {
        List<String> nested = rolled.sortBy(key -> -sets.count(set -> set.contains(key)));
        if (sets.size() == rolled.size() + 1 && sets.forAll(set -> set.containsAll(nested.take(set.size())))) {
            return Exprs.call("ROLLUP ", nested.map(column));
        }
        return sets.size() == Math.pow(2, rolled.size())
                ? Exprs.call("CUBE ", rolled.map(column))
                : Exprs.call("GROUPING SETS ", sets.map(set -> Exprs.call("", set.map(column))));
    }
}
