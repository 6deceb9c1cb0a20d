package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** One aggregate that holds no other, over a group or a window. */
final class AggregateSql {
    /** More rows than any table has. */
    private static final double MOST_ROWS = 1e13;

    private static final Set<BuiltInAggregate> OVER_WINDOWS = HashSet.of(
            BuiltInAggregate.COUNT,
            BuiltInAggregate.SUM,
            BuiltInAggregate.AVG,
            BuiltInAggregate.MIN,
            BuiltInAggregate.MAX,
            BuiltInAggregate.EVERY,
            BuiltInAggregate.SOME);

    private final StatementContext context;
    /** Adds what follows each call of an aggregate function. */
    private final UnaryOperator<Expr> suffix;

    private AggregateSql(StatementContext context, UnaryOperator<Expr> suffix) {
        this.context = context;
        this.suffix = suffix;
    }

    static boolean isAggregate(TypedExpression expression) {
        return expression instanceof TypedExpression.Aggregate;
    }

    static boolean isFlat(TypedExpression aggregate) {
        return !aggregate.children().exists(child -> Expressions.contains(child, AggregateSql::isAggregate));
    }

    /** Whether every database computes it over a window. */
    static boolean fitsWindow(TypedExpression.Aggregate aggregate) {
        return aggregate.function() instanceof BuiltInAggregate function
                && OVER_WINDOWS.contains(function)
                && isFlat(aggregate);
    }

    /** @param hasRows whether each group has a row */
    static TypedSql ofGroup(ScalarSql scalars, TypedExpression.Aggregate aggregate, boolean hasRows) {
        // Some databases compute the argument for the rows that FILTER then drops.
        boolean filters = !aggregate.filter().equals(Expressions.TRUE)
                && scalars.context.has(Feature.FILTER)
                && aggregate.arguments().forAll(argument -> argument.children().isEmpty());
        if (!filters) {
            return new AggregateSql(scalars.context, call -> call)
                    .term(scalars, aggregate, aggregate.filter(), hasRows);
        }
        Expr filter = scalars.term(aggregate.filter()).expr();
        return new AggregateSql(scalars.context, call -> Exprs.form("{0} FILTER (WHERE {1})", call, filter))
                .term(scalars, aggregate, Expressions.TRUE, false);
    }

    static TypedSql ofWindow(ScalarSql scalars, TypedExpression.Aggregate aggregate, UnaryOperator<Expr> over) {
        return new AggregateSql(scalars.context, over).term(scalars, aggregate, aggregate.filter(), true);
    }

    /** The aggregate's argument in the cells that pass the filter, and null in the others. */
    static TypedExpression filtered(TypedExpression argument, TypedExpression filter) {
        return filter.equals(Expressions.TRUE) ? argument : Expressions.call(Scalar.CASE, filter, argument);
    }

    private TypedSql term(
            ScalarSql scalars, TypedExpression.Aggregate aggregate, TypedExpression filter, boolean hasRows) {
        if (!(aggregate.function() instanceof BuiltInAggregate function)) {
            throw new UnsupportedPushdown("SQL cannot call the Java aggregate "
                    + Spelling.quoted(aggregate.function().spelling()));
        }
        if (aggregate.arguments().isEmpty()) {
            TypedSql counted = scalars.term(filter);
            return count(
                    counted.known().contains(true)
                            ? Exprs.COUNT_ROWS
                            : Exprs.call("COUNT", Exprs.choice(counted.expr(), Exprs.ONE)));
        }
        TypedSql value = scalars.term(filtered(aggregate.arguments().head(), filter));
        value = value.withNullable(value.nullable() || !hasRows);
        Expr argument = value.expr();
        boolean truth = value.is(Type.Kind.BOOLEAN);
        return switch (function) {
            case COUNT -> count(Exprs.call("COUNT", value.expr()));
            case COUNT_DISTINCT -> count(Exprs.form("COUNT(DISTINCT {0})", value.expr()));
            case SUM -> sum(value, aggregate.type());
            case AVG -> average(value);
            case EVERY -> spelt(Construct.EVERY, value);
            case SOME -> spelt(Construct.SOME, value);
            case MIN -> truth ? spelt(Construct.EVERY, value) : picked(key -> Exprs.call("MIN", key), value);
            case MAX -> truth ? spelt(Construct.SOME, value) : picked(key -> Exprs.call("MAX", key), value);
            // A constant is its own mode, and has no type that PostgreSQL's function could take.
            case MODE ->
                picked(
                        key -> Exprs.isConstant(argument) && !truth
                                ? Exprs.call("MIN", key)
                                : context.spell(Construct.MODE, key),
                        value);
            case STDDEV -> spread(Construct.STDDEV, value);
            case VARIANCE -> spread(Construct.VARIANCE, value);
            case MEDIAN, QUANTILE -> quantile(value, fraction(aggregate));
        };
    }

    /** Of a median or a quantile. */
    static double fraction(TypedExpression.Aggregate aggregate) {
        return aggregate.function() == BuiltInAggregate.MEDIAN
                ? 0.5
                : (Double) Objects.requireNonNull(
                        Evaluation.constant(aggregate.arguments().last()));
    }

    private TypedSql count(Expr call) {
        return new TypedSql(suffix.apply(call), Type.INTEGER, false, MOST_ROWS, true);
    }

    private TypedSql spelt(Construct function, TypedSql value) {
        return value.with(suffix.apply(context.spell(function, value.expr())));
    }

    private TypedSql picked(UnaryOperator<Expr> function, TypedSql value) {
        return value.with(context.unordered(suffix.apply(function.apply(context.ordered(value))), value.type()));
    }

    private TypedSql sum(TypedSql value, Type type) {
        TypedSql sum = new TypedSql(
                suffix.apply(Exprs.call("SUM", value.expr())), type, value.nullable(), value.bound() * MOST_ROWS, true);
        if (type.equals(Type.DOUBLE)) {
            return context.finite(sum.with(context.spell(Construct.DOUBLE_AGGREGATE, sum.expr())));
        } else if (type.equals(Type.INTEGER)) {
            return context.has(Feature.WIDENING_SUM)
                    ? new CastSql(context).narrowed(sum)
                    : sum.withBound(Math.min(sum.bound(), TypedSql.bound(type)));
        }
        context.requireDecimals();
        return context.fitting(sum.withWide(value.wide()));
    }

    private TypedSql average(TypedSql value) {
        Expr mean = suffix.apply(Exprs.call("AVG", value.expr()));
        if (value.is(Type.Kind.DOUBLE)) {
            // The sum on the way may overflow.
            TypedSql real = value.with(context.spell(Construct.DOUBLE_AGGREGATE, mean));
            return value.bound() * MOST_ROWS > Double.MAX_VALUE
                    ? context.finite(real.withBound(Double.POSITIVE_INFINITY))
                    : real;
        }
        double inOne = DecimalUnits.inOne(value.type());
        // An AVG that needs no cast is computed in doubles, which miss the places of a decimal.
        boolean exact = context.says(Construct.EXACT_AVERAGE)
                && (inOne == 1 || !context.spell(Construct.EXACT_AVERAGE, mean).equals(mean));
        Expr sum = context.cast(suffix.apply(Exprs.call("SUM", value.expr())), Type.DOUBLE);
        Expr count = Exprs.call("NULLIF", suffix.apply(Exprs.call("COUNT", value.expr())), Exprs.ZERO);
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
        Expr number = new CastSql(context).cast(value, Type.DOUBLE).expr();
        double inOne = DecimalUnits.inOne(value.type());
        Expr units = units(number, inOne);
        // DuckDB refuses to order by a constant, which is its own quantile.
        Expr call = Exprs.isConstant(units)
                ? Exprs.call("MIN", units)
                : context.spell(
                        Construct.QUANTILE,
                        units,
                        new Expr.Word(Numbers.exact(fraction).toPlainString()));
        Expr found = context.spell(Construct.DOUBLE_AGGREGATE, suffix.apply(call));
        Expr result = inOne == 1 ? found : Exprs.apply(Operator.DIVIDE, found, context.real(inOne));
        return context.finite(new TypedSql(result, Type.DOUBLE, true, value.bound(), true));
    }

    private TypedSql spread(Construct function, TypedSql value) {
        Expr call = context.spell(
                function, new CastSql(context).cast(value, Type.DOUBLE).expr());
        double bound = 4 * value.bound() * value.bound() * MOST_ROWS;
        return context.finite(new TypedSql(
                context.spell(Construct.DOUBLE_AGGREGATE, suffix.apply(call)), Type.DOUBLE, true, bound, true));
    }
}
