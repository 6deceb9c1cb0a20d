package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.sqlgen.dialect.Limit;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;
import java.util.function.Function;

/** Totals by {@code ROLLUP}, {@code CUBE} or {@code GROUPING SETS}. */
final class GroupingSets {
    /** Spark tells the sets apart by the bits of one number. */
    private static final int MOST_KEYS = 64;

    private final StatementContext context;
    private final WithClause definitions;

    GroupingSets(StatementContext context, WithClause definitions) {
        this.context = context;
        this.definitions = definitions;
    }

    /** SQL tells keys apart by their expressions, so each that is rolled up needs one of its own. */
    boolean serve(MergeSql.Job job) {
        List<SqlColumn> rolled = job.rolled().map(job.rows()::field);
        List<Expr> keys = job.keys().map(job.rows()::field).flatMap(SqlColumn::keys);
        boolean hasEmptySet = job.sets()
                .exists(set -> set.flatMap(key -> job.rows().field(key).keys()).isEmpty());
        return job.sets().size() <= context.dialect.most(Limit.GROUPING_SETS)
                && keys.size() <= MOST_KEYS
                && hasEmptySet == job.grandTotal()
                && keys.distinct().size() == keys.size()
                && rolled.forAll(field -> field.isNeverAll() && field.keys().size() == 1);
    }

    SelectBuilder group(MergeSql.Job job) {
        boolean plain =
                job.keys().map(job.rows()::field).flatMap(SqlColumn::keys).forAll(Expr.Column.class::isInstance);
        SelectBuilder rows = plain
                ? definitions.rows(job.rows(), job.members().map(NamedExpression::expression))
                : definitions.named(job.rows().titled("keyed"));
        List<String> rolled = job.rolled();
        List<Expr> always =
                job.keys().removeAll(rolled).flatMap(key -> rows.field(key).keys());
        Function<List<String>, List<Expr>> columns =
                keys -> keys.map(key -> rows.field(key).value().expr());
        List<List<String>> sets = job.sets().map(set -> rolled.filter(set::contains));
        SelectBuilder grouped = rows.then(
                rows.select().groupBy(always.append(clause(rolled, sets, columns))),
                SelectBuilder.Clause.GROUPING_SETS,
                "totals");
        SelectBuilder result = new GroupBySql(context, definitions).withMembers(grouped, job.keys(), job.members());
        for (String key : rolled) {
            TypedSql value = rows.field(key).value();
            result = result.with(key, new SqlColumn(value.withNullable(true), Exprs.call("GROUPING", value.expr())));
        }
        return result;
    }

    private static Expr clause(
            List<String> rolled, List<List<String>> sets, Function<List<String>, List<Expr>> columns) {
        List<String> nested = rolled.sortBy(key -> -sets.count(set -> set.contains(key)));
        if (sets.size() == rolled.size() + 1 && sets.forAll(set -> set.containsAll(nested.take(set.size())))) {
            return Exprs.call("ROLLUP ", columns.apply(nested));
        }
        return sets.size() == Math.pow(2, rolled.size())
                ? Exprs.call("CUBE ", columns.apply(rolled))
                : Exprs.call("GROUPING SETS ", sets.map(set -> Exprs.call("", columns.apply(set))));
    }
}
