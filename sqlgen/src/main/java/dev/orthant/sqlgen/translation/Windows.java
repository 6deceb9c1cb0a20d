package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.Ordering;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The nodes that look at other cells of a partition. */
final class Windows {
    private final Context context;
    private final Definitions definitions;

    Windows(Context context, Definitions definitions) {
        this.context = context;
        this.definitions = definitions;
    }

    /** Gives each row these aggregates of its partition. */
    Block aggregates(Block input, List<Formula> partition, List<Binding> aggregates) {
        Block rows = definitions.windowed(input, partition.appendAll(aggregates.map(Binding::formula)));
        for (Binding member : aggregates) {
            rows = definitions.windowed(rows, partition.append(member.formula()));
            Scalars scalars = new Scalars(context, rows);
            rows = with(
                    rows,
                    member.name(),
                    ofPartition(scalars, (Formula.Aggregate) member.formula(), scalars.partition(partition)));
        }
        return rows;
    }

    private Term ofPartition(Scalars scalars, Formula.Aggregate aggregate, List<Expr> keys) {
        boolean least = aggregate.function() == BuiltInAggregate.MIN || aggregate.function() == BuiltInAggregate.EVERY;
        boolean greatest =
                aggregate.function() == BuiltInAggregate.MAX || aggregate.function() == BuiltInAggregate.SOME;
        // A sort may look only at the start of a text.
        if (context.has(Feature.FAST_WINDOW_EXTREMES)
                || !(least || greatest)
                || aggregate.type().equals(Type.TEXT)) {
            return Aggregates.ofWindow(scalars, aggregate, call -> new Expr.Over(call, keys, List.empty(), ""));
        }
        Term value = scalars.term(Aggregates.filtered(aggregate.arguments().head(), aggregate.filter()));
        List<Ordering> order = context.order(Field.of(value), greatest);
        return order.isEmpty()
                ? value
                : value.with(new Expr.Over(
                        Exprs.call("FIRST_VALUE", value.expr()), keys, order, "ROWS UNBOUNDED PRECEDING"));
    }

    private static Block with(Block block, String name, Term value) {
        return block.with(name, Field.of(value)).then(block.select(), Block.Clause.WINDOW, "with_" + name);
    }

    /** Numbers the rows of each partition from 1, in ascending order of these formulas. */
    Block numbered(Block input, String name, List<Formula> partition, List<Formula> order) {
        Frame frame = frame(input, partition, order, false, List.empty());
        return with(frame.rows(), name, frame.count("ROW_NUMBER()"));
    }

    /** A block with a partition and an order over it. */
    private record Frame(Block rows, Scalars scalars, List<Expr> partition, List<Ordering> order) {
        Expr over(Expr call, String extent) {
            return new Expr.Over(call, partition, order, extent);
        }

        Term count(String call) {
            return Term.small(over(Exprs.form(call), "")).withBound(0x1p44);
        }
    }

    /** @param descending whether the first of the order is */
    private Frame frame(
            Block input, List<Formula> partition, List<Formula> order, boolean descending, List<Formula> read) {
        Block rows = definitions.windowed(input, partition.appendAll(order).appendAll(read));
        Scalars scalars = new Scalars(context, rows);
        List<Expr> keys = scalars.partition(partition);
        List<Ordering> sorted = order(scalars, order, descending, keys);
        if (!sorted.isEmpty()) {
            return new Frame(rows, scalars, keys, sorted);
        }
        // Any order will do, but some databases want to see one.
        String name = rows.freshName("any_order");
        Block padded = definitions.named(rows.with(name, Field.of(Term.small(Exprs.ONE))));
        Scalars again = new Scalars(context, padded);
        return new Frame(padded, again, again.partition(partition), context.order(padded.field(name), false));
    }

    /** Leaves out what is the same throughout a partition. */
    private List<Ordering> order(Scalars scalars, List<Formula> order, boolean descending, List<Expr> partition) {
        return order.zipWithIndex((formula, index) -> {
                    Field field = scalars.field(formula);
                    Term value = partition.contains(field.value().expr())
                            ? Term.constant(null, formula.type())
                            : field.value();
                    Expr flag = partition.contains(field.flag()) ? Exprs.ZERO : field.flag();
                    return context.order(new Field(value, flag), descending && index == 0);
                })
                .flatMap(keys -> keys)
                .distinctBy(Ordering::key);
    }

    private static List<Formula> coordinates(Plan plan) {
        return plan.heading().dimensions().map(Attribute::coordinate);
    }

    Block top(Top node, Block input) {
        List<Formula> order = node.withTies()
                ? List.of(node.score())
                : coordinates(node.input()).prepend(node.score());
        String title = node.descending() ? "top" : "bottom";
        // Spark's LIMIT has 32 bits.
        if (!node.withTies()
                && node.count() <= Integer.MAX_VALUE
                && new Scalars(context, input).partition(node.partition()).isEmpty()) {
            Block rows = sortable(input, order);
            List<Ordering> keys = order(new Scalars(context, rows), order, node.descending(), List.empty());
            return rows.then(rows.select().orderBy(keys, Option.of(node.count())), Block.Clause.LIMIT, title);
        }
        Frame frame = frame(input, node.partition(), order, node.descending(), List.empty());
        String name = frame.rows().freshName("place");
        Block ranked =
                definitions.named(with(frame.rows(), name, frame.count(node.withTies() ? "RANK()" : "ROW_NUMBER()"))
                        .titled("ranked"));
        Expr kept =
                Exprs.apply(Operator.LESS_OR_EQUAL, ranked.field(name).value().expr(), Exprs.number(node.count()));
        return ranked.then(ranked.select().where(List.of(kept)), Block.Clause.WHERE, title);
    }

    /** A block that can take an {@code ORDER BY} on these formulas. */
    Block sortable(Block input, List<Formula> order) {
        return input.last() == Block.Clause.WHERE || (input.last() == Block.Clause.GROUP_BY && !input.isOneGroup())
                ? definitions.readable(input, order)
                : definitions.named(input);
    }

    Block window(Window node, Block input) {
        Formula argument = node.argument();
        List<Formula> along =
                node.along().map(name -> node.input().heading().dimension(name).coordinate());
        Frame frame = switch (node.function()) {
            case RANK -> frame(input, node.partition(), List.of(argument), node.descending(), List.empty());
            case NTILE ->
                frame(
                        input,
                        node.partition().append(Formulas.call(Scalar.IS_NULL, argument)),
                        coordinates(node.input()).prepend(argument),
                        false,
                        List.empty());
            default -> frame(input, node.partition(), along, false, List.of(argument));
        };
        Term value = frame.scalars().term(argument);
        // No partition has more rows than a database can count in 32 bits here.
        long count = Math.min(node.count(), Integer.MAX_VALUE - 1);
        Term result = switch (node.function()) {
            case RANK -> unlessNull(value, frame.count("RANK()"));
            case NTILE -> unlessNull(value, frame.count("NTILE(" + count + ")"));
            case PREVIOUS -> {
                // To PostgreSQL a text in quotes has no type yet.
                boolean untyped = value.is(Type.Kind.TEXT) && value.known().isDefined();
                Expr typed = untyped ? context.cast(value.expr(), Type.TEXT) : value.expr();
                yield value.with(frame.over(Exprs.call("LAG", typed), "")).withNullable(true);
            }
            case CUMULATIVE -> running(frame, BuiltInAggregate.SUM, argument, "UNBOUNDED");
            case RUNNING_SUM, RUNNING_AVG -> {
                BuiltInAggregate function =
                        node.function() == WindowFunction.RUNNING_SUM ? BuiltInAggregate.SUM : BuiltInAggregate.AVG;
                Expr full = Exprs.apply(
                        Operator.GREATER_OR_EQUAL, frame.count("ROW_NUMBER()").expr(), Exprs.number(count));
                yield running(frame, function, argument, Long.toString(count - 1))
                        .onlyIf(full);
            }
        };
        return with(frame.rows(), node.member(), result);
    }

    private static Term unlessNull(Term value, Term result) {
        return value.nullable() ? result.onlyIf(Exprs.isNotNull(value.expr())) : result;
    }

    private static Term running(Frame frame, BuiltInAggregate function, Formula argument, String before) {
        return Aggregates.ofWindow(
                frame.scalars(),
                AggregateSignatures.aggregate(function, argument),
                call -> frame.over(call, "ROWS " + before + " PRECEDING"));
    }
}
