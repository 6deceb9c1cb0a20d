package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Aggregates the rows of a block at one granularity.
 *
 * @param byWindows whether a row gets its group's inner aggregates from a window, where possible, and not from a join
 */
record GroupBySql(StatementContext context, WithClause withClause, boolean byWindows) {
    GroupBySql(StatementContext context, WithClause withClause) {
        this(context, withClause, !context.has(Feature.HASH_JOINS));
    }

    /**
     * @param keys the fields to group by, which the result has under the same names
     * @param members expressions over aggregates of the rows, with names that no key has
     * @param evenIfEmpty whether the result has one cell even if there are no rows
     */
    SelectBuilder group(SelectBuilder input, List<String> keys, List<NamedExpression> members, boolean evenIfEmpty) {
        List<NamedExpression> expanded = rewritten(members, new StatisticsSql(context)::expanded);
        boolean ofPairs = members.exists(member -> member.expression() instanceof Aggregate aggregate
                && aggregate.arguments().size() > 1
                && aggregate.function().state() == AggregateState.DERIVED
                && aggregate.type().equals(Type.DOUBLE));
        if (!ofPairs) {
            return aggregated(input, keys, expanded, evenIfEmpty);
        }
        // Their formulas repeat long aggregates, so those get names first.
        List<TypedExpression> outer =
                expanded.flatMap(member -> Expressions.find(member.expression(), AggregateSql::isAggregate));
        Map<TypedExpression, String> names = input.freshNames(outer.distinct(), GroupBySql::hint);
        SelectBuilder grouped = withClause.named(aggregated(input, keys, named(names), evenIfEmpty));
        return withMembers(grouped, keys, rewritten(expanded, member -> asColumns(member, names)));
    }

    /** The same, for members that {@link StatisticsSql} has expanded. */
    private SelectBuilder aggregated(
            SelectBuilder input, List<String> keys, List<NamedExpression> members, boolean evenIfEmpty) {
        SelectBuilder rows = input;
        List<NamedExpression> flat = members;
        Option<ExtremeCondition> shared =
                byWindows ? Option.none() : ExtremeCondition.sharedBy(flat.map(NamedExpression::expression), rows);
        for (ExtremeCondition extreme : shared) {
            List<TypedExpression> inner = flatAggregates(flat.map(NamedExpression::expression));
            Map<TypedExpression, String> names = rows.freshNames(inner, GroupBySql::hint);
            String bound = names.get(extreme.bound()).get();
            rows = joined(rows, keys, named(names), List.of(new Match(extreme.column(), bound)));
            flat = rewritten(flat, member -> overCarried(member, names, evenIfEmpty));
            // A null matches its group's null extreme, and still does not pass the test.
            if (!input.value(extreme.column()).nullable()) {
                TypedExpression passed = asColumns(extreme.test(), names);
                flat = rewritten(flat, member -> ExtremeCondition.without(passed, member));
            }
        }
        for (List<TypedExpression> inner = innermost(flat); !inner.isEmpty(); inner = innermost(flat)) {
            Map<TypedExpression, String> names = rows.freshNames(inner, GroupBySql::hint);
            rows = attach(rows, keys, named(names));
            flat = rewritten(flat, member -> insideAggregates(member, names));
        }
        HolisticSql holistic = new HolisticSql(context, withClause, rows, keys);
        flat = rewritten(flat, holistic::byWindows);
        rows = groupable(holistic.rows(), keys, flat);
        List<Expr> groupBy = rows.keys(keys).distinct();
        Select select = rows.select().groupBy(groupBy);
        if (groupBy.isEmpty() && !evenIfEmpty) {
            select = select.having(List.of(Exprs.apply(Operator.GREATER, Exprs.COUNT_ROWS, Exprs.ZERO)));
        }
        SelectBuilder source = rows;
        List<String> varying = keys.filter(key -> !source.field(key).keys().isEmpty());
        String title = varying.isEmpty() ? "total" : varying.take(3).mkString("by_", "_", "");
        return withMembers(rows.then(select, SelectBuilder.Clause.GROUP_BY, title), keys, flat);
    }

    private static List<NamedExpression> rewritten(
            List<NamedExpression> members, UnaryOperator<TypedExpression> change) {
        return members.map(member -> member.map(change));
    }

    /** The block's keys, and these members. */
    SelectBuilder withMembers(SelectBuilder grouped, List<String> keys, List<NamedExpression> members) {
        ScalarSql scalars = new ScalarSql(context, grouped);
        Map<String, SqlColumn> values =
                members.toLinkedMap(NamedExpression::name, each -> SqlColumn.of(scalars.translate(each.expression())));
        return grouped.withFields(keys.toLinkedMap(key -> key, grouped::field).merge(values));
    }

    /** A key is written twice, and a database cannot tell that two parameters in it are the same. */
    private SelectBuilder groupable(SelectBuilder rows, List<String> keys, List<NamedExpression> members) {
        List<TypedExpression> expressions = members.map(NamedExpression::expression);
        SelectBuilder needed =
                rows.keep(expressions.flatMap(Expressions::columns).toSet().addAll(keys));
        boolean awkward = needed.keys(keys)
                .exists(key -> key.size() > WithClause.LARGEST_REPEATED / 3
                        || (context.runs && Exprs.contains(key, Expr.Value.class::isInstance)));
        return awkward ? withClause.named(needed) : withClause.rows(needed, expressions);
    }

    /** The aggregates that are inside another, and hold none. */
    private static List<TypedExpression> innermost(List<NamedExpression> members) {
        List<TypedExpression> outer =
                members.flatMap(member -> Expressions.find(member.expression(), AggregateSql::isAggregate));
        return flatAggregates(outer.flatMap(TypedExpression::children));
    }

    private static List<TypedExpression> flatAggregates(List<TypedExpression> expressions) {
        Predicate<TypedExpression> isFlat = part -> AggregateSql.isAggregate(part) && AggregateSql.isFlat(part);
        return expressions.flatMap(each -> Expressions.find(each, isFlat)).distinct();
    }

    private static List<NamedExpression> named(Map<TypedExpression, String> names) {
        return names.toList().map(pair -> new NamedExpression(pair._2(), pair._1()));
    }

    /** A name for the field that holds an aggregate, such as {@code min_price}. */
    private static String hint(TypedExpression aggregate) {
        Aggregate call = (Aggregate) aggregate;
        List<String> columns = call.arguments().flatMap(Expressions::columns);
        return columns.take(1).prepend(call.function().spelling()).mkString("_");
    }

    private static TypedExpression asColumns(TypedExpression expression, Map<TypedExpression, String> names) {
        return Expressions.replace(
                expression, part -> names.get(part).map(name -> new TypedExpression.Reference(name, part.type())));
    }

    private static TypedExpression insideAggregates(TypedExpression expression, Map<TypedExpression, String> names) {
        boolean inside = AggregateSql.isAggregate(expression);
        return expression.withChildren(
                expression.children().map(child -> inside ? asColumns(child, names) : insideAggregates(child, names)));
    }

    /** The member over some of its group's rows, each of which carries these aggregates of them all. */
    private static TypedExpression overCarried(
            TypedExpression member, Map<TypedExpression, String> names, boolean evenIfEmpty) {
        return Expressions.replace(member, part -> {
            if (!(part instanceof Aggregate aggregate)) {
                return Option.none();
            } else if (!names.containsKey(aggregate)) {
                return Option.of(insideAggregates(aggregate, names));
            }
            TypedExpression any = Signatures.aggregate(BuiltInAggregate.MIN, asColumns(aggregate, names));
            return Option.of(evenIfEmpty ? AggregateSplit.orEmpty(aggregate, any) : any);
        });
    }

    /** Gives each row these aggregates of its group. A hash join is faster than the sort that a window needs. */
    private SelectBuilder attach(SelectBuilder rows, List<String> keys, List<NamedExpression> aggregates) {
        // A join reads the rows twice, and a view that sums doubles may give other last digits the second time.
        boolean readOnce =
                byWindows || aggregates.map(NamedExpression::expression).exists(ExtremeCondition::isOfDoubles);
        if (readOnce && aggregates.forAll(each -> AggregateSql.fitsWindow((Aggregate) each.expression()))) {
            return new WindowSql(context, withClause).aggregates(rows, keys.map(rows::coordinate), aggregates);
        }
        return joined(rows, keys, aggregates, List.empty());
    }

    /** @param more what a row must match beside its group's keys */
    private SelectBuilder joined(
            SelectBuilder rows, List<String> keys, List<NamedExpression> aggregates, List<Match> more) {
        SelectBuilder shared = withClause.shared(rows);
        SelectBuilder groups = aggregated(shared, keys, aggregates, false);
        return new JoinSql(context, withClause)
                .inner(shared, groups, keys.map(Match::on).appendAll(more), aggregates.map(NamedExpression::name));
    }
}
