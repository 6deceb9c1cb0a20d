package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.WindowKey;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.OrderKey;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/** Translates the nodes that need window functions, since they look at other cells of a partition. */
record WindowSql(StatementContext context, WithClause withClause) {
    private static final String SO_FAR = "ROWS UNBOUNDED PRECEDING";

    /** More than twice the rows of a partition, and small enough that any period's multiple has 64 bits. */
    private static final long SPACING = 100_000_000_000L;

    /** Gives each row these aggregates of its partition. */
    SelectBuilder aggregates(SelectBuilder input, List<TypedExpression> partition, List<NamedExpression> aggregates) {
        SelectBuilder rows =
                withClause.windowed(input, partition.appendAll(aggregates.map(NamedExpression::expression)));
        for (NamedExpression member : aggregates) {
            rows = withClause.windowed(rows, partition.append(member.expression()));
            ScalarSql scalars = new ScalarSql(context, rows);
            Aggregate aggregate = (Aggregate) member.expression();
            rows = with(rows, member.name(), ofPartition(scalars, aggregate, scalars.partition(partition)));
        }
        return rows;
    }

    private TypedSql ofPartition(ScalarSql scalars, Aggregate aggregate, List<Expr> keys) {
        boolean least = aggregate.function().state() == AggregateState.MIN;
        boolean greatest = aggregate.function().state() == AggregateState.MAX;
        // A sort may look only at the start of a text.
        if (context.has(Feature.FAST_WINDOW_EXTREMES)
                || !(least || greatest)
                || aggregate.type().equals(Type.TEXT)) {
            return AggregateSql.ofWindow(scalars, aggregate, call -> new Expr.Over(call, keys, List.empty(), ""));
        }
        TypedSql value = scalars.translate(
                Expressions.onlyIf(aggregate.filter(), aggregate.arguments().head()));
        List<OrderKey> order = context.order(SqlColumn.of(value), greatest);
        Expr first = new Expr.Over(Exprs.call("FIRST_VALUE", value.expr()), keys, order, SO_FAR);
        return order.isEmpty() ? value : value.with(first);
    }

    private static SelectBuilder with(SelectBuilder block, String name, TypedSql value) {
        return block.with(name, value).then(block.select(), SelectBuilder.Clause.WINDOW, "with_" + name);
    }

    /** Numbers the rows of each partition from 1, in ascending order of these expressions. */
    SelectBuilder numbered(
            SelectBuilder input, String name, List<TypedExpression> partition, List<TypedExpression> order) {
        Frame frame = frame(input, partition, order.map(WindowKey::ascending), List.empty());
        return with(frame.rows(), name, frame.count("ROW_NUMBER()"));
    }

    /** A block with a partition and an order over it. */
    private record Frame(SelectBuilder rows, ScalarSql scalars, List<Expr> partition, List<OrderKey> order) {
        Expr over(Expr call, String extent) {
            return new Expr.Over(call, partition, order, extent);
        }

        TypedSql count(String call) {
            return TypedSql.small(over(Exprs.form(call), "")).withBound(0x1p44);
        }
    }

    private Frame frame(
            SelectBuilder input, List<TypedExpression> partition, List<WindowKey> order, List<TypedExpression> read) {
        SelectBuilder rows = withClause.windowed(
                input, partition.appendAll(order.map(WindowKey::expression)).appendAll(read));
        ScalarSql scalars = new ScalarSql(context, rows);
        List<Expr> keys = scalars.partition(partition);
        List<OrderKey> sorted = order(scalars, order, keys);
        if (!sorted.isEmpty()) {
            return new Frame(rows, scalars, keys, sorted);
        }
        // Any order will do, but some databases want to see one.
        String name = rows.freshName("any_order");
        SelectBuilder padded = withClause.named(rows.with(name, TypedSql.small(Exprs.ONE)));
        ScalarSql again = new ScalarSql(context, padded);
        return new Frame(padded, again, again.partition(partition), context.order(padded.field(name), false));
    }

    /** Leaves out what is the same throughout a partition. */
    private List<OrderKey> order(ScalarSql scalars, List<WindowKey> order, List<Expr> partition) {
        List<OrderKey> keys = List.empty();
        for (WindowKey key : order) {
            SqlColumn field = scalars.field(key.expression());
            TypedSql value = field.value();
            value = partition.contains(value.expr()) ? TypedSql.constant(null, value.type()) : value;
            Expr flag = partition.contains(field.flag()) ? Exprs.ZERO : field.flag();
            keys = keys.appendAll(context.order(new SqlColumn(value, flag), key.descending()));
        }
        return keys.distinctBy(OrderKey::key);
    }

    SelectBuilder top(Top node, SelectBuilder input) {
        List<TypedExpression> ties = node.withTies()
                ? List.empty()
                : node.input().heading().dimensions().map(Attribute::coordinate);
        List<WindowKey> order = ties.map(WindowKey::ascending).prepend(new WindowKey(node.score(), node.descending()));
        String title = node.descending() ? "top" : "bottom";
        // Spark's LIMIT has 32 bits.
        if (!node.withTies()
                && node.count() <= Integer.MAX_VALUE
                && new ScalarSql(context, input).partition(node.partition()).isEmpty()) {
            SelectBuilder rows = sortable(input, order.map(WindowKey::expression));
            List<OrderKey> keys = order(new ScalarSql(context, rows), order, List.empty());
            return rows.limited(keys, Option.of(node.count()), title);
        }
        Frame frame = frame(input, node.partition(), order, List.empty());
        String name = frame.rows().freshName("place");
        TypedSql place = frame.count(node.withTies() ? "RANK()" : "ROW_NUMBER()");
        SelectBuilder ranked = withClause.named(with(frame.rows(), name, place).titled("ranked"));
        Expr kept = Exprs.atMost(ranked.value(name).expr(), Exprs.number(node.count()));
        return ranked.where(List.of(kept)).titled(title);
    }

    /** A block that can take an {@code ORDER BY} on these expressions. */
    SelectBuilder sortable(SelectBuilder input, List<TypedExpression> order) {
        boolean open = input.last() == SelectBuilder.Clause.WHERE
                || (input.last() == SelectBuilder.Clause.GROUP_BY && !input.isOneGroup());
        return open ? withClause.readable(input, order) : withClause.named(input);
    }

    SelectBuilder window(Window node, SelectBuilder input) {
        TypedExpression argument = node.argument();
        // A null is in no bucket, and does not count in the sizes of the buckets.
        List<TypedExpression> partition = node.function() == WindowFunction.NTILE
                ? node.partition().append(Expressions.call(Scalar.IS_NULL, argument))
                : node.partition();
        Frame frame = frame(input, partition, node.order(), List.of(argument));
        TypedSql value = frame.scalars().translate(argument);
        Function<TypedSql, SelectBuilder> giving = result -> with(frame.rows(), node.member(), result);
        return switch (node.function()) {
            case RANK -> giving.apply(frame.count("RANK()").nullWith(List.of(value)));
            case DENSE_RANK -> giving.apply(frame.count("DENSE_RANK()").nullWith(List.of(value)));
            case NTILE -> giving.apply(frame.count("NTILE(" + count(node) + ")").nullWith(List.of(value)));
            case PREVIOUS -> giving.apply(picked(frame, "LAG", argument, ""));
            case NEXT -> giving.apply(picked(frame, "LEAD", argument, ""));
            case CARRY -> carried(node, frame);
            case CUMULATIVE -> giving.apply(running(frame, BuiltInAggregate.SUM, argument, SO_FAR));
            case RUNNING_SUM -> moving(node, frame, BuiltInAggregate.SUM);
            case RUNNING_AVG -> moving(node, frame, BuiltInAggregate.AVG);
        };
    }

    /** Databases take a 32-bit count of rows, and no partition is expected to have more. */
    private static long count(Window node) {
        return Math.min(node.count(), Integer.MAX_VALUE - 1);
    }

    /** The value in another row. */
    private TypedSql picked(Frame frame, String function, TypedExpression argument, String extent) {
        TypedSql value = frame.scalars().translate(argument);
        // To PostgreSQL a text in quotes has no type yet.
        boolean untyped = value.is(Type.Kind.TEXT) && value.known().isDefined();
        Expr typed = untyped ? context.cast(value.expr(), Type.TEXT) : value.expr();
        return value.with(frame.over(Exprs.call(function, typed), extent)).withNullable(true);
    }

    /** Few databases have {@code IGNORE NULLS}. The count of values so far groups each value with the nulls after it. */
    private SelectBuilder carried(Window node, Frame frame) {
        String name = frame.rows().freshName("values_so_far");
        SelectBuilder counted =
                with(frame.rows(), name, running(frame, BuiltInAggregate.COUNT, node.argument(), SO_FAR));
        Frame group = frame(
                counted, node.partition().append(counted.reference(name)), node.order(), List.of(node.argument()));
        return with(group.rows(), node.member(), picked(group, "FIRST_VALUE", node.argument(), SO_FAR));
    }

    private SelectBuilder moving(Window node, Frame frame, BuiltInAggregate function) {
        if (node.unit().isDefined()) {
            return overPeriods(node, frame, function);
        }
        Expr full = Exprs.atLeast(frame.count("ROW_NUMBER()").expr(), Exprs.number(count(node)));
        TypedSql result = running(frame, function, node.argument(), "ROWS " + (count(node) - 1) + " PRECEDING");
        return with(frame.rows(), node.member(), result.onlyIf(full));
    }

    /**
     * A {@code RANGE} would take in the later rows of the current period. So, unless each period has one row, a row's
     * key is its period's multiple of a large spacing, plus its number. Half a spacing then reaches back to the start
     * of a period, and never into the one before.
     */
    private SelectBuilder overPeriods(Window node, Frame frame, BuiltInAggregate function) {
        TypedExpression time = node.order().head().expression();
        boolean oneRow = node.order().size() == 1
                && node.unit().contains(Period.DAY)
                && time.type().equals(Type.DATE);
        String name = frame.rows().freshName("period");
        TypedSql period = frame.scalars().translate(node.period());
        Expr key = Exprs.form(
                "{0} * " + SPACING + " + {1}",
                period.expr(),
                frame.count("ROW_NUMBER()").expr());
        SelectBuilder rows =
                withClause.named(oneRow ? frame.rows().with(name, period) : with(frame.rows(), name, period.with(key)));
        ScalarSql scalars = new ScalarSql(context, rows);
        // A range takes exactly one key, so the rows without a period are left wherever the database puts them.
        List<OrderKey> order = List.of(new OrderKey(rows.value(name).expr(), ""));
        Frame range = new Frame(rows, scalars, scalars.partition(node.partition()), order);
        TypedExpression dated = period.nullable() ? Expressions.isNotNull(rows.reference(name)) : Expressions.TRUE;
        long reach = oneRow ? node.reach() : node.reach() * SPACING + SPACING / 2;
        TypedExpression argument = Expressions.onlyIf(dated, node.argument());
        return with(rows, node.member(), running(range, function, argument, "RANGE " + reach + " PRECEDING"));
    }

    private static TypedSql running(Frame frame, BuiltInAggregate function, TypedExpression argument, String extent) {
        Aggregate total = Signatures.aggregate(function, argument);
        return AggregateSql.ofWindow(frame.scalars(), total, call -> frame.over(call, extent));
    }
}
