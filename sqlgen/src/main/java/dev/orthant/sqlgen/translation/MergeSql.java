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
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * A merge with all its granularities. It takes the first of these that serves:
 *
 * <ol>
 *   <li>{@code GROUPING SETS};
 *   <li>totals from the finest aggregate, where the members are distributive or averages;
 *   <li>the {@code UNION ALL} of each granularity, where those are few;
 *   <li>each row once for each granularity, with ALL in the keys that it lacks.
 * </ol>
 */
final class MergeSql {
    private static final int MOST_PARTS = 4;
    private static final int MOST_PARTS_FROM_FINEST = 16;

    private final StatementContext context;
    private final WithClause definitions;
    private final GroupBySql groups;

    MergeSql(StatementContext context, WithClause definitions) {
        this.context = context;
        this.definitions = definitions;
        this.groups = new GroupBySql(context, definitions);
    }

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
        SelectBuilder rows = definitions.rows(
                input,
                live.map(NamedExpression::expression)
                        .filter(key -> !key.children().isEmpty()));
        ScalarSql scalars = new ScalarSql(context, rows);
        rows = rows.keep(members.flatMap(member -> Expressions.columns(member.expression()))
                .toSet());
        // A key may have the name of another column that the members read.
        Map<String, String> fieldOf = LinkedHashMap.empty();
        for (NamedExpression key : node.keys()) {
            SelectBuilder known = rows;
            String name = Names.fresh(
                    key.name(),
                    each -> known.fields().containsKey(each)
                            || members.exists(member -> member.name().equals(each)));
            rows = rows.with(
                    name,
                    live.contains(key)
                            ? scalars.field(key.expression())
                            : SqlColumn.all(key.expression().type()));
            fieldOf = fieldOf.put(key.name(), name);
        }
        Map<String, String> fieldNames = fieldOf;
        Function<String, String> field = key -> fieldNames.get(key).get();
        List<String> dead = node.keys().removeAll(live).map(NamedExpression::name);
        Job job = new Job(
                rows,
                fieldOf.values().toList(),
                node.granularities().map(set -> set.addAll(dead).map(field)),
                members.map(member -> member.map(expression -> readingFields(expression, field))),
                node.grandTotal() && node.granularities().exists(Set::isEmpty));
        SelectBuilder merged =
                totals(job, members.forAll(member -> HolisticSql.isDirect(context, member.expression())));
        return merged.withFields(node.heading()
                .names()
                .filter(wanted::contains)
                .toLinkedMap(
                        name -> name,
                        name -> merged.field(node.heading().isDimension(name) ? field.apply(name) : name)));
    }

    private static TypedExpression readingFields(TypedExpression member, Function<String, String> field) {
        return Expressions.replace(
                member,
                part -> part instanceof TypedExpression.ResultDimension dimension
                        ? Option.of(new TypedExpression.Coordinate(field.apply(dimension.name()), dimension.type()))
                        : Option.none());
    }

    private SelectBuilder totals(Job job, boolean direct) {
        if (job.sets().size() == 1) {
            return job.members().isEmpty() && job.grandTotal()
                    ? noCells(job)
                    : groups.group(job.rows(), job.keys(), job.members(), job.grandTotal());
        }
        GroupingSets sets = new GroupingSets(context, definitions);
        if (direct && context.has(Feature.GROUPING_SETS) && sets.serve(job)) {
            Job shared = job.grandTotal() && !context.has(Feature.TOTAL_OF_NO_ROWS) ? shared(job) : job;
            SelectBuilder totals = sets.group(shared);
            return context.has(Feature.TOTAL_OF_NO_ROWS) ? totals : withGrandTotal(shared, totals);
        }
        Option<Job> fromFinest = direct ? new PartialAggregateSql(context, job).fromFinest(groups) : Option.none();
        Job source = shared(fromFinest.getOrElse(job));
        if (job.sets().size() > (fromFinest.isDefined() ? MOST_PARTS_FROM_FINEST : MOST_PARTS)) {
            // Every key may be null there, so a join would need a null-safe test and a flag for each.
            GroupBySql windowed = new GroupBySql(context, definitions, true);
            return withGrandTotal(source, windowed.group(repeated(source), job.keys(), source.members(), false));
        }
        return definitions.union(source.sets().map(set -> granularity(source, set)), "totals");
    }

    private Job shared(Job job) {
        return new Job(definitions.shared(job.rows()), job.keys(), job.sets(), job.members(), job.grandTotal());
    }

    private SelectBuilder granularity(Job job, Set<String> set) {
        SelectBuilder rows = job.keys()
                .filter(key -> !set.contains(key))
                .foldLeft(
                        job.rows(),
                        (block, key) -> block.with(
                                key, SqlColumn.all(block.field(key).value().type())));
        boolean grand = job.grandTotal()
                && set.forAll(key -> job.rows().field(key).isAlwaysAll())
                && !set.exists(job.rolled()::contains);
        return groups.group(rows, job.keys(), job.members(), grand);
    }

    /** Each row once for each granularity. */
    private SelectBuilder repeated(Job job) {
        List<String> rolled = job.rolled();
        Aliases aliases = new Aliases();
        List<String> flags = rolled.map(key -> aliases.fresh(key + "_is_all"));
        String table = definitions.freshName("granularities");
        definitions.define(new NamedQuery.Listed(
                table, flags, job.sets().map(set -> rolled.map(key -> set.contains(key) ? Exprs.ZERO : Exprs.ONE))));
        SelectBuilder rows = job.rows();
        rows = rows.then(
                rows.select().join(new Select.From("CROSS JOIN", List.of(table), table, List.empty())),
                SelectBuilder.Clause.WHERE,
                "at_each_granularity");
        for (Tuple2<String, String> pair : rolled.zip(flags)) {
            SqlColumn own = rows.field(pair._1());
            Expr flag = new Expr.Column(table, pair._2());
            Expr kept = Exprs.equal(flag, Exprs.ZERO);
            rows = rows.with(
                    pair._1(),
                    new SqlColumn(
                            own.value().onlyIf(kept),
                            own.isNeverAll() ? flag : Exprs.choice(kept, own.flag(), Exprs.ONE)));
        }
        return definitions.named(rows);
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
        SelectBuilder empty = noCells(job);
        return definitions.union(
                List.of(totals, empty.then(empty.select().where(List.of(noRows)), empty.last(), empty.title())),
                "totals");
    }

    /** The grand total of no cells. */
    private SelectBuilder noCells(Job job) {
        SelectBuilder row = new SelectBuilder(Select.EMPTY, LinkedHashMap.empty(), SelectBuilder.Clause.WHERE, "total");
        ScalarSql constants = new ScalarSql(context, row);
        for (String key : job.keys()) {
            row = row.with(key, SqlColumn.all(job.rows().field(key).value().type()));
        }
        for (NamedExpression member : job.members()) {
            TypedExpression value = Expressions.replace(
                    member.expression(),
                    part -> part instanceof TypedExpression.Aggregate aggregate
                            ? Option.of(new TypedExpression.Literal(
                                    aggregate.function().counts() ? Long.valueOf(0) : null, part.type()))
                            : Option.none());
            row = row.with(member.name(), SqlColumn.of(constants.term(value)));
        }
        return row;
    }
}
