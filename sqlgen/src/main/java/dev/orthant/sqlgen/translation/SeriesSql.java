package dev.orthant.sqlgen.translation;

import static dev.orthant.algebra.plan.expression.Expressions.call;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.NamedQuery;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Every value from a series' first to its last. */
record SeriesSql(StatementContext context, WithClause withClause) {
    /** A database would fill its disk with a series that the memory engine refuses at once. */
    private static final long LONGEST = 100_000_000;

    SelectBuilder series(Series node, SelectBuilder input) {
        Attribute dimension = node.input().heading().dimension(node.dimension());
        Type type = node.period().isDefined() ? Type.DATE : Type.INTEGER;
        TypedExpression value = Signatures.cast(dimension.reference(), type);
        TypedExpression first = end(node.first(), BuiltInAggregate.MIN, value);
        TypedExpression last = end(node.last(), BuiltInAggregate.MAX, value);
        long stride = node.period().map(Periods::length).getOrElse(1);
        List<NamedExpression> members = List.of(
                new NamedExpression("first", first),
                new NamedExpression("steps", steps(first, last, node.period(), stride)));
        SelectBuilder span = new GroupBySql(context, withClause).group(input, List.empty(), members, true);
        TypedSql steps = span.value("steps");
        if (context.runs && steps.bound() > LONGEST) {
            Expr tooMany = Exprs.apply(Operator.GREATER, steps.expr(), Exprs.number(LONGEST));
            span = span.with("steps", context.guard(steps, () -> tooMany, "the series is short"));
        }
        SelectBuilder counted = counted(withClause.named(span.titled("span")));
        TypedSql start = counted.value("first");
        TypedSql step = counted.value("step");
        TypedSql offset =
                stride == 1 ? step : step.with(Exprs.apply(Operator.MULTIPLY, step.expr(), Exprs.number(stride)));
        Construct move = node.period().exists(Periods::isDays) ? Construct.ADD_DAYS : Construct.ADD_MONTHS;
        TypedSql result = node.period().isEmpty()
                ? start.with(Exprs.apply(Operator.ADD, start.expr(), step.expr()))
                : new CalendarSql(context).move(move, start, offset);
        TypedSql coordinate = context.cast(result.withNullable(false), dimension.type());
        return counted.withFields(LinkedHashMap.of(node.dimension(), SqlColumn.of(coordinate)))
                .titled("series");
    }

    private static TypedExpression end(Option<Object> given, BuiltInAggregate extreme, TypedExpression value) {
        return given.isDefined() ? Expressions.literal(given.get()) : Signatures.aggregate(extreme, value);
    }

    private static TypedExpression steps(
            TypedExpression first, TypedExpression last, Option<Period> period, long stride) {
        if (period.isEmpty()) {
            return call(Scalar.SUBTRACT, last, first);
        }
        TypedExpression units = Periods.isDays(period.get())
                ? call(Scalar.DAYS_BETWEEN, first, last)
                : call(Scalar.SUBTRACT, Periods.number(last, Period.MONTH), Periods.number(first, Period.MONTH));
        return stride == 1
                ? units
                : Signatures.cast(call(Scalar.DIVIDE, units, Expressions.literal(stride)), Type.INTEGER);
    }

    /** The span's first value, beside each step from 0 to its last. */
    private SelectBuilder counted(SelectBuilder span) {
        Expr steps = span.value("steps").expr();
        SelectBuilder known =
                span.where(List.of(Exprs.atLeast(steps, Exprs.ZERO))).titled("steps");
        if (context.says(Construct.SERIES)) {
            TypedSql step = TypedSql.small(context.spell(Construct.SERIES, steps));
            return withClause.named(known.keep(HashSet.of("first")).with("step", step));
        }
        // Each number has two successors, so the recursion stays far below the depth at which MariaDB stops.
        String branches = withClause.freshName("branches");
        withClause.define(new NamedQuery.Listed(
                branches, List.of("branch"), List.of(List.of(Exprs.ONE), List.of(Exprs.number(2)))));
        String table = withClause.freshName("steps");
        List<String> names = List.of("first", "steps", "step");
        List<Expr> own = names.map(name -> new Expr.Column(table, name));
        Expr next = Exprs.form("2 * {0} + {1}", own.last(), new Expr.Column(branches, "branch"));
        Expr zero = Exprs.apply(Operator.SUBTRACT, steps, steps);
        TypedSql first = span.value("first");
        Select start =
                known.select().withItems(List.of(first.expr(), steps, zero).zipWith(names, Select.Item::new));
        Select more = Select.from(List.of(table), table)
                .crossJoin(branches)
                .where(List.of(Exprs.atMost(next, own.get(1))))
                .withItems(own.update(2, next).zipWith(names, Select.Item::new));
        return withClause
                .define(new NamedQuery.Union(table, List.of(start, more), NamedQuery.Reading.RECURSIVE))
                .with("first", first.with(own.head()))
                .with("step", TypedSql.small(own.last()));
    }
}
