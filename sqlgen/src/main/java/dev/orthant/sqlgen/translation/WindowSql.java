package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.OrderKey;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Translates the nodes that need window functions, since they look at other cells of a partition. */
record WindowSql(StatementContext context, WithClause withClause) {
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
        TypedSql value =
                scalars.translate(AggregateSql.filtered(aggregate.arguments().head(), aggregate.filter()));
        List<OrderKey> order = context.order(SqlColumn.of(value), greatest);
        Expr first = new Expr.Over(Exprs.call("FIRST_VALUE", value.expr()), keys, order, "ROWS UNBOUNDED PRECEDING");
        return order.isEmpty() ? value : value.with(first);
    }

    private static SelectBuilder with(SelectBuilder block, String name, TypedSql value) {
        return block.with(name, value).then(block.select(), SelectBuilder.Clause.WINDOW, "with_" + name);
    }

    /** Numbers the rows of each partition from 1, in ascending order of these expressions. */
    SelectBuilder numbered(
            SelectBuilder input, String name, List<TypedExpression> partition, List<TypedExpression> order) {
        Frame frame = frame(input, partition, order, false, List.empty());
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

    /** @param descending whether the first key of the order is descending */
    private Frame frame(
            SelectBuilder input,
            List<TypedExpression> partition,
            List<TypedExpression> order,
            boolean descending,
            List<TypedExpression> read) {
        SelectBuilder rows =
                withClause.windowed(input, partition.appendAll(order).appendAll(read));
        ScalarSql scalars = new ScalarSql(context, rows);
        List<Expr> keys = scalars.partition(partition);
        List<OrderKey> sorted = order(scalars, order, descending, keys);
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
    private List<OrderKey> order(
            ScalarSql scalars, List<TypedExpression> order, boolean descending, List<Expr> partition) {
        List<OrderKey> keys = List.empty();
        for (int index = 0; index < order.size(); index++) {
            SqlColumn field = scalars.field(order.get(index));
            TypedSql value = field.value();
            value = partition.contains(value.expr()) ? TypedSql.constant(null, value.type()) : value;
            Expr flag = partition.contains(field.flag()) ? Exprs.ZERO : field.flag();
            keys = keys.appendAll(context.order(new SqlColumn(value, flag), descending && index == 0));
        }
        return keys.distinctBy(OrderKey::key);
    }

    private static List<TypedExpression> coordinates(Plan plan) {
        return plan.heading().dimensions().map(Attribute::coordinate);
    }

    SelectBuilder top(Top node, SelectBuilder input) {
        List<TypedExpression> order = node.withTies()
                ? List.of(node.score())
                : coordinates(node.input()).prepend(node.score());
        String title = node.descending() ? "top" : "bottom";
        // Spark's LIMIT has 32 bits.
        if (!node.withTies()
                && node.count() <= Integer.MAX_VALUE
                && new ScalarSql(context, input).partition(node.partition()).isEmpty()) {
            SelectBuilder rows = sortable(input, order);
            List<OrderKey> keys = order(new ScalarSql(context, rows), order, node.descending(), List.empty());
            return rows.limited(keys, Option.of(node.count()), title);
        }
        Frame frame = frame(input, node.partition(), order, node.descending(), List.empty());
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
        List<TypedExpression> along =
                node.along().map(name -> node.input().heading().dimension(name).coordinate());
        Frame frame = switch (node.function()) {
            case RANK -> frame(input, node.partition(), List.of(argument), node.descending(), List.empty());
            case NTILE -> {
                List<TypedExpression> partition = node.partition().append(Expressions.call(Scalar.IS_NULL, argument));
                yield frame(input, partition, coordinates(node.input()).prepend(argument), false, List.empty());
            }
            case CUMULATIVE, RUNNING_SUM, RUNNING_AVG, PREVIOUS ->
                frame(input, node.partition(), along, false, List.of(argument));
        };
        TypedSql value = frame.scalars().translate(argument);
        // Databases take a 32-bit count here, and no partition is expected to have more rows.
        long count = Math.min(node.count(), Integer.MAX_VALUE - 1);
        TypedSql result = switch (node.function()) {
            case RANK -> frame.count("RANK()").nullWith(List.of(value));
            case NTILE -> frame.count("NTILE(" + count + ")").nullWith(List.of(value));
            case PREVIOUS -> {
                // To PostgreSQL a text in quotes has no type yet.
                boolean untyped = value.is(Type.Kind.TEXT) && value.known().isDefined();
                Expr typed = untyped ? context.cast(value.expr(), Type.TEXT) : value.expr();
                yield value.with(frame.over(Exprs.call("LAG", typed), "")).withNullable(true);
            }
            case CUMULATIVE -> running(frame, BuiltInAggregate.SUM, argument, "UNBOUNDED");
            case RUNNING_SUM -> moving(frame, BuiltInAggregate.SUM, argument, count);
            case RUNNING_AVG -> moving(frame, BuiltInAggregate.AVG, argument, count);
        };
        return with(frame.rows(), node.member(), result);
    }

    /** Over the last so many rows, and null until there are that many. */
    private static TypedSql moving(Frame frame, BuiltInAggregate function, TypedExpression argument, long count) {
        Expr full = Exprs.atLeast(frame.count("ROW_NUMBER()").expr(), Exprs.number(count));
        return running(frame, function, argument, Long.toString(count - 1)).onlyIf(full);
    }

    private static TypedSql running(Frame frame, BuiltInAggregate function, TypedExpression argument, String before) {
        Aggregate total = Signatures.aggregate(function, argument);
        return AggregateSql.ofWindow(frame.scalars(), total, call -> frame.over(call, "ROWS " + before + " PRECEDING"));
    }
}
