package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.NamedQuery;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * A merge with all its granularities. It uses the first of these methods that applies:
 *
 * <ol>
 *   <li>{@code GROUPING SETS};
 *   <li>totals from the finest aggregate, where the members are distributive or averages;
 *   <li>the {@code UNION ALL} of each granularity, where those are few;
 *   <li>each row once for each granularity, with ALL in the keys that it lacks.
 * </ol>
 */
record MergeSql(StatementContext context, WithClause withClause) {
    private static final int MOST_PARTS = 4;
    private static final int MOST_PARTS_FROM_FINEST = 16;

    /** A merge whose keys are fields of the rows. */
    record Job(
            SelectBuilder rows,
            List<String> keys,
            List<Set<String>> sets,
            List<NamedExpression> members,
            boolean grandTotal) {
        /** The keys that some granularities have, and others lack. */
        List<String> rolled() {
            return keys.filter(key -> !sets.forAll(set -> set.contains(key)));
        }
    }

    /** @param members what to compute for the node's members that are wanted */
    SelectBuilder merge(Merge node, List<NamedExpression> members, SelectBuilder input, Set<String> wanted) {
        List<NamedExpression> live = node.liveKeys();
        SelectBuilder rows = withClause.rows(input, WithClause.computed(live));
        ScalarSql scalars = new ScalarSql(context, rows);
        List<String> read = members.flatMap(member -> Expressions.columns(member.expression()));
        rows = rows.keep(read.toSet());
        // A key may have the name of another column that the members read.
        List<String> taken = rows.fields().keySet().toList().appendAll(members.map(NamedExpression::name));
        Map<String, String> fieldNames = new LinkedHashMap<>();
        for (NamedExpression key : node.keys()) {
            String name = Names.fresh(key.name(), each -> taken.contains(each) || fieldNames.containsValue(each));
            TypedExpression value = key.expression();
            rows = rows.with(name, live.contains(key) ? scalars.field(value) : SqlColumn.all(value.type()));
            fieldNames.put(key.name(), name);
        }
        Function<String, String> field = key -> Objects.requireNonNull(fieldNames.get(key));
        List<String> dead = node.keys().removeAll(live).map(NamedExpression::name);
        Job job = new Job(
                rows,
                List.ofAll(fieldNames.values()),
                node.granularities().map(set -> set.addAll(dead).map(field)),
                members.map(member -> member.map(expression -> readingFields(expression, field))),
                node.grandTotal() && node.granularities().exists(Set::isEmpty));
        SelectBuilder merged =
                totals(job, members.forAll(member -> HolisticSql.isDirect(context, member.expression())));
        List<String> names = node.heading().names().filter(wanted::contains);
        return merged.withFields(
                names.toLinkedMap(name -> name, name -> merged.field(fieldNames.getOrDefault(name, name))));
    }

    private GroupBySql groups() {
        return new GroupBySql(context, withClause);
    }

    private static TypedExpression readingFields(TypedExpression member, Function<String, String> field) {
        return member instanceof TypedExpression.ResultDimension dimension
                ? new TypedExpression.Coordinate(field.apply(dimension.name()), dimension.type())
                : member.withChildren(member.children().map(child -> readingFields(child, field)));
    }

    private SelectBuilder totals(Job job, boolean direct) {
        if (job.sets().size() == 1) {
            return job.members().isEmpty() && job.grandTotal()
                    ? noCells(job)
                    : groups().group(job.rows(), job.keys(), job.members(), job.grandTotal());
        }
        GroupingSets sets = new GroupingSets(context, withClause);
        if (direct && context.has(Feature.GROUPING_SETS) && sets.canGroup(job)) {
            Job shared = job.grandTotal() && !context.has(Feature.TOTAL_OF_NO_ROWS) ? shared(job) : job;
            SelectBuilder totals = sets.group(shared);
            return context.has(Feature.TOTAL_OF_NO_ROWS) ? totals : withGrandTotal(shared, totals);
        }
        Option<Job> fromFinest = direct ? new PartialAggregateSql(context, job).fromFinest(groups()) : Option.none();
        Job source = shared(fromFinest.getOrElse(job));
        if (job.sets().size() > (fromFinest.isDefined() ? MOST_PARTS_FROM_FINEST : MOST_PARTS)) {
            // Every key may be null there, so a join would need a null-safe test and a flag for each.
            GroupBySql windowed = new GroupBySql(context, withClause, true);
            return withGrandTotal(source, windowed.group(repeated(source), job.keys(), source.members(), false));
        }
        return withClause.union(source.sets().map(set -> granularity(source, set)), "totals");
    }

    private Job shared(Job job) {
        return new Job(withClause.shared(job.rows()), job.keys(), job.sets(), job.members(), job.grandTotal());
    }

    private SelectBuilder granularity(Job job, Set<String> set) {
        SelectBuilder rows = job.rows().withAll(job.keys().removeAll(set));
        boolean grand = job.grandTotal()
                && set.forAll(key -> job.rows().field(key).isAlwaysAll())
                && !set.exists(job.rolled()::contains);
        return groups().group(rows, job.keys(), job.members(), grand);
    }

    /** Each row once for each granularity. */
    private SelectBuilder repeated(Job job) {
        List<String> rolled = job.rolled();
        Aliases aliases = new Aliases();
        List<String> flags = rolled.map(key -> aliases.fresh(key + "_is_all"));
        String table = withClause.freshName("granularities");
        withClause.define(new NamedQuery.Listed(
                table, flags, job.sets().map(set -> rolled.map(key -> set.contains(key) ? Exprs.ZERO : Exprs.ONE))));
        Select crossed = job.rows().select().crossJoin(table);
        SelectBuilder rows = job.rows().then(crossed, SelectBuilder.Clause.WHERE, "at_each_granularity");
        for (Tuple2<String, String> pair : rolled.zip(flags)) {
            SqlColumn own = rows.field(pair._1());
            Expr flag = new Expr.Column(table, pair._2());
            Expr kept = Exprs.equal(flag, Exprs.ZERO);
            Expr isAll = own.isNeverAll() ? flag : Exprs.choice(kept, own.flag(), Exprs.ONE);
            rows = rows.with(pair._1(), new SqlColumn(own.value().onlyIf(kept), isAll));
        }
        return withClause.named(rows);
    }

    /** Adds the one cell that the grand total has even where there are no rows. */
    private SelectBuilder withGrandTotal(Job job, SelectBuilder totals) {
        if (!job.grandTotal()) {
            return totals;
        }
        List<String> path = job.rows().select().from().head().path();
        String table =
                List.range(0, path.size()).map(index -> "{" + index + "}").mkString(".");
        Expr noRows = Exprs.form("NOT EXISTS (SELECT 1 FROM " + table + ")", path.map(Expr.Name::new));
        return withClause.union(List.of(totals, noCells(job).where(List.of(noRows))), "totals");
    }

    /** The grand total of no cells. */
    private SelectBuilder noCells(Job job) {
        SelectBuilder row = SelectBuilder.of(Select.EMPTY, "total");
        ScalarSql constants = new ScalarSql(context, row);
        for (String key : job.keys()) {
            row = row.with(key, SqlColumn.all(job.rows().value(key).type()));
        }
        for (NamedExpression member : job.members()) {
            row = row.with(member.name(), constants.translate(overNoCells(member.expression())));
        }
        return row;
    }

    private static TypedExpression overNoCells(TypedExpression member) {
        return member instanceof TypedExpression.Aggregate aggregate
                ? new TypedExpression.Literal(aggregate.function().counts() ? Long.valueOf(0) : null, member.type())
                : member.withChildren(member.children().map(MergeSql::overNoCells));
    }
}
