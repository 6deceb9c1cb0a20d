package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/** Aggregates the rows of a block at one granularity. */
final class GroupBySql {
    private final StatementContext context;
    private final WithClause definitions;
    private final boolean byWindows;

    GroupBySql(StatementContext context, WithClause definitions) {
        this(context, definitions, !context.has(Feature.HASH_JOINS));
    }

    /** @param byWindows whether a row gets its group's inner aggregates from a window, where one serves */
    GroupBySql(StatementContext context, WithClause definitions, boolean byWindows) {
        this.context = context;
        this.definitions = definitions;
        this.byWindows = byWindows;
    }

    /**
     * @param keys the fields to group by, which the result has under the same names
     * @param members expressions over aggregates of the rows, with names that no key has
     * @param evenIfEmpty whether no rows give one cell
     */
    SelectBuilder group(SelectBuilder input, List<String> keys, List<NamedExpression> members, boolean evenIfEmpty) {
        SelectBuilder rows = input;
        List<NamedExpression> flat =
                members.map(member -> member.map(expression -> HolisticSql.expanded(context, expression)));
        Option<ExtremeCondition> shared =
                byWindows ? Option.none() : ExtremeCondition.sharedBy(flat.map(NamedExpression::expression), rows);
        for (ExtremeCondition extreme : shared) {
            Map<TypedExpression, String> names = names(rows, flatAggregates(flat.map(NamedExpression::expression)));
            Match tested =
                    new Match(extreme.column(), names.get(extreme.bound()).get());
            rows = joined(rows, keys, bindings(names), List.of(tested));
            flat = flat.map(member -> member.map(expression -> overCarried(expression, names, evenIfEmpty)));
            // A null matches its group's null extreme, and still does not pass the test.
            if (!input.field(extreme.column()).value().nullable()) {
                TypedExpression passed = asColumns(extreme.test(), names);
                flat = flat.map(member -> member.map(expression -> ExtremeCondition.without(passed, expression)));
            }
        }
        for (List<TypedExpression> inner = innermost(flat); !inner.isEmpty(); inner = innermost(flat)) {
            Map<TypedExpression, String> names = names(rows, inner);
            rows = attach(rows, keys, bindings(names));
            flat = flat.map(member -> member.map(expression -> insideAggregates(expression, names)));
        }
        HolisticSql holistic = new HolisticSql(context, definitions, rows, keys);
        flat = flat.map(member -> member.map(holistic::byWindows));
        rows = groupable(holistic.rows(), keys, flat);
        List<Expr> groupBy = keys.map(rows::field).flatMap(SqlColumn::keys).distinct();
        Select select = rows.select().groupBy(groupBy);
        if (groupBy.isEmpty() && !evenIfEmpty) {
            select = select.having(List.of(Exprs.apply(Operator.GREATER, Exprs.COUNT_ROWS, Exprs.ZERO)));
        }
        SelectBuilder source = rows;
        List<String> named = keys.filter(key -> !source.field(key).keys().isEmpty());
        return withMembers(rows.then(select, SelectBuilder.Clause.GROUP_BY, title(named)), keys, flat);
    }

    static String title(List<String> keys) {
        return keys.isEmpty() ? "total" : keys.take(3).mkString("by_", "_", "");
    }

    /** The block's keys, and these members. */
    SelectBuilder withMembers(SelectBuilder grouped, List<String> keys, List<NamedExpression> members) {
        ScalarSql scalars = new ScalarSql(context, grouped);
        return grouped.withFields(keys.toLinkedMap(key -> key, grouped::field)
                .merge(members.toLinkedMap(
                        NamedExpression::name, member -> SqlColumn.of(scalars.term(member.expression())))));
    }

    /** A key is written twice, and a database cannot tell that two parameters in it are the same. */
    private SelectBuilder groupable(SelectBuilder rows, List<String> keys, List<NamedExpression> members) {
        SelectBuilder needed = rows.keep(members.flatMap(member -> Expressions.columns(member.expression()))
                .toSet()
                .addAll(keys));
        List<Expr> exprs = keys.map(needed::field).flatMap(SqlColumn::keys);
        boolean awkward = exprs.exists(key -> key.size() > WithClause.LARGEST_REPEATED / 3
                || (context.runs && Exprs.contains(key, Expr.Value.class::isInstance)));
        return awkward ? definitions.named(needed) : definitions.rows(needed, members.map(NamedExpression::expression));
    }

    /** The aggregates that are inside another, and hold none. */
    private static List<TypedExpression> innermost(List<NamedExpression> members) {
        return flatAggregates(
                members.flatMap(member -> Expressions.find(member.expression(), AggregateSql::isAggregate))
                        .flatMap(TypedExpression::children));
    }

    private static List<TypedExpression> flatAggregates(List<TypedExpression> expressions) {
        return expressions
                .flatMap(expression -> Expressions.find(
                        expression, part -> AggregateSql.isAggregate(part) && AggregateSql.isFlat(part)))
                .distinct();
    }

    private static List<NamedExpression> bindings(Map<TypedExpression, String> names) {
        return names.toList().map(pair -> new NamedExpression(pair._2(), pair._1()));
    }

    private static Map<TypedExpression, String> names(SelectBuilder rows, List<TypedExpression> aggregates) {
        Map<TypedExpression, String> names = LinkedHashMap.empty();
        for (TypedExpression aggregate : aggregates) {
            Map<TypedExpression, String> known = names;
            names = names.put(
                    aggregate,
                    Names.fresh(hint(aggregate), name -> rows.fields().containsKey(name) || known.containsValue(name)));
        }
        return names;
    }

    static String hint(TypedExpression aggregate) {
        Aggregate call = (Aggregate) aggregate;
        return call.arguments()
                .flatMap(Expressions::columns)
                .take(1)
                .prepend(call.function().spelling())
                .mkString("_");
    }

    private static TypedExpression asColumns(TypedExpression expression, Map<TypedExpression, String> names) {
        return Expressions.replace(
                expression, part -> names.get(part).map(name -> new TypedExpression.Reference(name, part.type())));
    }

    private static TypedExpression insideAggregates(TypedExpression expression, Map<TypedExpression, String> names) {
        return Expressions.replace(
                expression,
                outer -> Option.when(
                        AggregateSql.isAggregate(outer),
                        () -> outer.withChildren(outer.children().map(child -> asColumns(child, names)))));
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
            TypedExpression any = AggregateSignatures.aggregate(BuiltInAggregate.MIN, asColumns(aggregate, names));
            return Option.of(evenIfEmpty ? AggregateSplit.orEmpty(aggregate, any) : any);
        });
    }

    /** Gives each row these aggregates of its group. A hash join is faster than the sort that a window needs. */
    private SelectBuilder attach(SelectBuilder rows, List<String> keys, List<NamedExpression> aggregates) {
        // A join reads the rows twice, and a view that sums doubles may give other last digits the second time.
        boolean readOnce =
                byWindows || aggregates.map(NamedExpression::expression).exists(ExtremeCondition::isOfDoubles);
        if (readOnce && aggregates.forAll(each -> AggregateSql.fitsWindow((Aggregate) each.expression()))) {
            List<TypedExpression> partition = keys.map(key ->
                    new TypedExpression.Coordinate(key, rows.field(key).value().type()));
            return new WindowSql(context, definitions).aggregates(rows, partition, aggregates);
        }
        return joined(rows, keys, aggregates, List.empty());
    }

    /** @param more what a row must match beside its group's keys */
    private SelectBuilder joined(
            SelectBuilder rows, List<String> keys, List<NamedExpression> aggregates, List<Match> more) {
        SelectBuilder shared = definitions.shared(rows);
        SelectBuilder groups = group(shared, keys, aggregates, false);
        return new JoinSql(context, definitions)
                .inner(shared, groups, keys.map(Match::on).appendAll(more), aggregates.map(NamedExpression::name));
    }
}
