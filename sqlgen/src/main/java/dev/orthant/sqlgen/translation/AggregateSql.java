package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Translates one aggregate that contains no other, over a group or a window.
 *
 * @param suffix adds the {@code FILTER} or {@code OVER} clause to each call of an aggregate function
 */
record AggregateSql(StatementContext context, UnaryOperator<Expr> suffix) {
    /** More rows than any table has. */
    private static final double MOST_ROWS = 1e13;

    static boolean isAggregate(TypedExpression expression) {
        return expression instanceof Aggregate;
    }

    /** Whether no other aggregate is nested in this one. */
    static boolean isFlat(TypedExpression aggregate) {
        return !aggregate.children().exists(child -> Expressions.contains(child, AggregateSql::isAggregate));
    }

    /** Whether every database computes it over a window. */
    static boolean fitsWindow(Aggregate aggregate) {
        return switch (aggregate.function().state()) {
            case COUNT, SUM, MEAN, MIN, MAX -> isFlat(aggregate);
            case MOMENTS, VALUE_COUNTS, DERIVED, OBJECT -> false;
        };
    }

    /** How the dialect spells the function; null if it has none. */
    static @Nullable String spelling(StatementContext context, BuiltInAggregate function) {
        BuiltInAggregate spelt = function == BuiltInAggregate.MEDIAN ? BuiltInAggregate.QUANTILE : function;
        Option<Construct> own = StatementContext.construct(spelt);
        // EVERY and SOME cannot be emulated, so extreme() refuses a dialect that lacks them.
        if (own.exists(construct -> construct != Construct.EVERY && construct != Construct.SOME)) {
            return context.dialect.spelling(own.get());
        }
        // Only a database with the standard's variance is trusted to have the standard's other statistics.
        boolean statistic = function.state() == AggregateState.MOMENTS || function.state() == AggregateState.DERIVED;
        boolean hasVariance =
                Objects.equals(spelling(context, BuiltInAggregate.VARIANCE), BuiltInAggregate.VARIANCE.sql());
        return !statistic || hasVariance ? function.sql() : null;
    }

    /** @param hasRows whether each group has a row */
    static TypedSql ofGroup(ScalarSql scalars, Aggregate aggregate, boolean hasRows) {
        // Some databases compute the argument for the rows that FILTER then drops.
        boolean filters = !aggregate.filter().equals(Expressions.TRUE)
                && scalars.context().has(Feature.FILTER)
                && aggregate.function() != BuiltInAggregate.STRING_AGG
                && aggregate.arguments().forAll(argument -> argument.children().isEmpty());
        if (!filters) {
            return new AggregateSql(scalars.context(), call -> call)
                    .translate(scalars, aggregate, aggregate.filter(), hasRows);
        }
        Expr filter = scalars.translate(aggregate.filter()).expr();
        return new AggregateSql(scalars.context(), call -> Exprs.form("{0} FILTER (WHERE {1})", call, filter))
                .translate(scalars, aggregate, Expressions.TRUE, false);
    }

    static TypedSql ofWindow(ScalarSql scalars, Aggregate aggregate, UnaryOperator<Expr> over) {
        return new AggregateSql(scalars.context(), over).translate(scalars, aggregate, aggregate.filter(), true);
    }

    private TypedSql translate(ScalarSql scalars, Aggregate aggregate, TypedExpression filter, boolean hasRows) {
        Supplier<TypedSql> argument = () -> {
            TypedSql value = scalars.translate(
                    Expressions.onlyIf(filter, aggregate.arguments().head()));
            return value.withNullable(value.nullable() || !hasRows);
        };
        return switch (aggregate.function().state()) {
            case COUNT ->
                aggregate.arguments().isEmpty()
                        ? countRows(scalars.translate(filter))
                        : count(BuiltInAggregate.COUNT, argument.get());
            case SUM -> sum(BuiltInAggregate.SUM, argument.get(), aggregate.type());
            case MEAN -> average(false, argument.get());
            case MIN -> extreme(BuiltInAggregate.MIN, Construct.EVERY, argument.get());
            case MAX -> extreme(BuiltInAggregate.MAX, Construct.SOME, argument.get());
            case MOMENTS, DERIVED ->
                statistic(
                        aggregate,
                        aggregate.arguments().map(each -> scalars.translate(Expressions.onlyIf(filter, each))));
            case VALUE_COUNTS ->
                switch (BuiltInAggregate.of(aggregate).statistic()) {
                    case DISTINCT_COUNT ->
                        count(
                                BuiltInAggregate.COUNT_DISTINCT,
                                aggregate.arguments().size() == 1 ? argument.get() : tuple(scalars, aggregate, filter));
                    case DISTINCT_SUM -> sum(BuiltInAggregate.SUM_DISTINCT, argument.get(), aggregate.type());
                    case DISTINCT_MEAN -> average(true, argument.get());
                    case JOINED_TEXTS -> new JoinedTextsSql(scalars).of(aggregate, filter);
                    case MODE -> mode(argument.get());
                    case QUANTILE -> quantile(argument.get(), BuiltInAggregate.fraction(aggregate));
                };
            case OBJECT ->
                throw new UnsupportedPushdown("SQL cannot call the Java aggregate "
                        + Spelling.quoted(aggregate.function().spelling()));
        };
    }

    private Expr call(BuiltInAggregate function, Expr... arguments) {
        return suffix.apply(Exprs.form(Objects.requireNonNull(spelling(context, function)), arguments));
    }

    private TypedSql countRows(TypedSql filter) {
        TypedSql count = count(BuiltInAggregate.COUNT, TypedSql.small(Exprs.ONE).onlyIf(filter.expr()));
        return filter.known().contains(true) ? count.with(suffix.apply(Exprs.COUNT_ROWS)) : count;
    }

    private TypedSql count(BuiltInAggregate function, TypedSql value) {
        return new TypedSql(call(function, value.expr()), Type.INTEGER, false, MOST_ROWS, true);
    }

    /** The arguments as one value, which is null if any is. A constant tells none apart, and may have no type in SQL. */
    private TypedSql tuple(ScalarSql scalars, Aggregate aggregate, TypedExpression filter) {
        List<Expr> values = aggregate
                .arguments()
                .map(each -> scalars.translate(each).expr())
                .filter(each -> !Exprs.isConstant(each));
        Expr tuple =
                values.size() > 1 ? Exprs.call(context.spelling(Construct.TUPLE), values) : values.getOrElse(Exprs.ONE);
        return TypedSql.small(tuple)
                .onlyIf(scalars.translate(complete(aggregate, filter)).expr());
    }

    /** Whether a cell passes the filter and has all the arguments. */
    static TypedExpression complete(Aggregate aggregate, TypedExpression filter) {
        return Expressions.and(aggregate.arguments().map(Expressions::isNotNull).prepend(filter));
    }

    private TypedSql extreme(BuiltInAggregate function, Construct ofBooleans, TypedSql value) {
        return value.is(Type.Kind.BOOLEAN)
                ? value.with(suffix.apply(context.spell(ofBooleans, value.expr())))
                : picked(function, value);
    }

    /** A constant is its own mode, and has no type that PostgreSQL's function could take. */
    private TypedSql mode(TypedSql value) {
        boolean constant = Exprs.isConstant(value.expr()) && !value.is(Type.Kind.BOOLEAN);
        return picked(constant ? BuiltInAggregate.MIN : BuiltInAggregate.MODE, value);
    }

    /** An aggregate that picks one of the values by their order. */
    private TypedSql picked(BuiltInAggregate function, TypedSql value) {
        return value.with(context.unordered(call(function, context.ordered(value)), value.type()));
    }

    private TypedSql sum(BuiltInAggregate function, TypedSql value, Type type) {
        TypedSql sum = value.as(call(function, value.expr()), type).withBound(value.bound() * MOST_ROWS);
        if (type.equals(Type.DOUBLE)) {
            return context.finite(sum.with(context.spell(Construct.DOUBLE_AGGREGATE, sum.expr())));
        } else if (type.equals(Type.INTEGER)) {
            return context.has(Feature.WIDENING_SUM) ? new CastSql(context).narrowed(sum) : sum.withinType();
        }
        context.requireDecimals();
        return context.fitting(sum.withWide(value.wide()));
    }

    private TypedSql average(boolean distinct, TypedSql value) {
        Expr mean = call(distinct ? BuiltInAggregate.AVG_DISTINCT : BuiltInAggregate.AVG, value.expr());
        if (value.is(Type.Kind.DOUBLE)) {
            // The intermediate sum may overflow.
            TypedSql real = value.with(context.spell(Construct.DOUBLE_AGGREGATE, mean));
            return value.bound() * MOST_ROWS > Double.MAX_VALUE
                    ? context.finite(real.withBound(Double.POSITIVE_INFINITY))
                    : real;
        }
        double inOne = DecimalUnits.inOne(value.type());
        // An AVG that needs no cast is computed in doubles, which cannot hold a decimal's fraction exactly.
        boolean exact = context.says(Construct.EXACT_AVERAGE)
                && (inOne == 1 || !context.spell(Construct.EXACT_AVERAGE, mean).equals(mean));
        Expr sum = context.cast(
                call(distinct ? BuiltInAggregate.SUM_DISTINCT : BuiltInAggregate.SUM, value.expr()), Type.DOUBLE);
        Expr count = Exprs.call(
                "NULLIF",
                call(distinct ? BuiltInAggregate.COUNT_DISTINCT : BuiltInAggregate.COUNT, value.expr()),
                Exprs.ZERO);
        Expr result = exact
                ? context.spell(Construct.EXACT_AVERAGE, mean)
                : Exprs.apply(Operator.DIVIDE, units(sum, inOne), scaled(context.cast(count, Type.DOUBLE), inOne));
        return new TypedSql(result, Type.DOUBLE, value.nullable(), value.bound(), true);
    }

    /** See {@link DecimalUnits}. */
    private Expr units(Expr real, double inOne) {
        return inOne == 1 ? real : Exprs.call("ROUND", scaled(real, inOne));
    }

    private Expr scaled(Expr real, double inOne) {
        return inOne == 1 ? real : Exprs.apply(Operator.MULTIPLY, real, context.real(inOne));
    }

    private TypedSql quantile(TypedSql value, double fraction) {
        double inOne = DecimalUnits.inOne(value.type());
        Expr units = units(context.cast(value, Type.DOUBLE).expr(), inOne);
        Expr position = new Expr.RawSql(Numbers.exact(fraction).toPlainString());
        // DuckDB refuses to order by a constant, which is its own quantile.
        Expr call = Exprs.isConstant(units)
                ? call(BuiltInAggregate.MIN, units)
                : call(BuiltInAggregate.QUANTILE, units, position);
        Expr found = context.spell(Construct.DOUBLE_AGGREGATE, call);
        Expr result = inOne == 1 ? found : Exprs.apply(Operator.DIVIDE, found, context.real(inOne));
        return context.finite(new TypedSql(result, Type.DOUBLE, true, value.bound(), true));
    }

    /** A function of doubles, whose squares may overflow on the way. */
    private TypedSql statistic(Aggregate aggregate, List<TypedSql> values) {
        List<Expr> doubles =
                values.map(value -> context.cast(value, Type.DOUBLE).expr());
        Expr call = call(BuiltInAggregate.of(aggregate), doubles.toJavaArray(Expr[]::new));
        double largest = values.map(TypedSql::bound).max().get();
        double bound = 4 * largest * largest * MOST_ROWS;
        Expr result = context.spell(Construct.DOUBLE_AGGREGATE, call);
        return context.finite(new TypedSql(result, Type.DOUBLE, true, bound, true));
    }
}
