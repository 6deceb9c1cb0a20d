package dev.orthant.algebra.plan.expression;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateState.ValueStatistic;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The definition of each aggregate of the language: its types, its state, its standard SQL and its line of help. */
public enum BuiltInAggregate implements Aggregator {
    COUNT(
            Typing.COUNT,
            AggregateState.COUNT,
            "COUNT({0})",
            "The values that are not null; with no argument, the cells"),
    COUNT_DISTINCT(
            Typing.COUNT,
            ValueStatistic.DISTINCT_COUNT,
            "COUNT(DISTINCT {0})",
            "The different values, or the different combinations of several"),
    SUM(Typing.SUM, AggregateState.SUM, "SUM({0})", "The sum, which is exact for integers and decimals"),
    SUM_DISTINCT(Typing.SUM, ValueStatistic.DISTINCT_SUM, "SUM(DISTINCT {0})", "The sum of the different values"),
    AVG(Typing.STATISTIC, AggregateState.MEAN, "AVG({0})", "The mean"),
    AVG_DISTINCT(
            Typing.STATISTIC, ValueStatistic.DISTINCT_MEAN, "AVG(DISTINCT {0})", "The mean of the different values"),
    MIN(Typing.ONE_OF, AggregateState.MIN, "MIN({0})", "The least value"),
    MAX(Typing.ONE_OF, AggregateState.MAX, "MAX({0})", "The greatest value"),
    ARG_MIN(Typing.ONE_OF, AggregateState.DERIVED, null, "`x` where `by` is least; the least `x` on a tie"),
    ARG_MAX(Typing.ONE_OF, AggregateState.DERIVED, null, "`x` where `by` is greatest; the least `x` on a tie"),
    STDDEV(Typing.STATISTIC, AggregateState.DERIVED, "STDDEV_SAMP({0})", "The standard deviation of a sample"),
    STDDEV_POP(Typing.STATISTIC, AggregateState.DERIVED, null, "The standard deviation of a population"),
    VARIANCE(Typing.STATISTIC, AggregateState.MOMENTS, "VAR_SAMP({0})", "The variance of a sample; null for one value"),
    VARIANCE_POP(
            Typing.STATISTIC, AggregateState.MOMENTS, "VAR_POP({0})", "The variance of a population; 0 for one value"),
    COVARIANCE(
            Typing.STATISTIC,
            AggregateState.MOMENTS,
            "COVAR_SAMP({0}, {1})",
            "The covariance of a sample; null for one pair"),
    CORR(Typing.STATISTIC, AggregateState.DERIVED, null, "Pearson's correlation; null if `x` or `y` does not vary"),
    SLOPE(
            Typing.STATISTIC,
            AggregateState.DERIVED,
            null,
            "The slope of the least-squares line; null if `x` does not vary"),
    INTERCEPT(Typing.STATISTIC, AggregateState.DERIVED, null, "The `y` of that line where `x` is 0"),
    MEDIAN(Typing.STATISTIC, ValueStatistic.QUANTILE, null, "The middle value, or the mean of the middle two"),
    QUANTILE(
            Typing.STATISTIC,
            ValueStatistic.QUANTILE,
            "PERCENTILE_CONT({1}) WITHIN GROUP (ORDER BY {0})",
            "The value at a constant fraction from 0 to 1, interpolated"),
    MODE(
            Typing.ONE_OF,
            ValueStatistic.MODE,
            "MODE() WITHIN GROUP (ORDER BY {0})",
            "The commonest value; the least on a tie"),
    STRING_AGG(
            Typing.TEXT,
            ValueStatistic.JOINED_TEXTS,
            "STRING_AGG({0}, {1} ORDER BY {2})",
            "The texts in ascending order, with a constant separator between them"),
    EVERY(Typing.LOGICAL, AggregateState.MIN, "BOOL_AND({0})", "Whether all values are true"),
    SOME(Typing.LOGICAL, AggregateState.MAX, "BOOL_OR({0})", "Whether any value is true");

    /** What an aggregate takes and gives. */
    private enum Typing {
        /** Any values, to an integer that is 0 for none. */
        COUNT,
        /** Numbers, to a number of their kind, which may overflow. */
        SUM,
        /** Any values, to one of them. */
        ONE_OF,
        /** Booleans, to a boolean. */
        LOGICAL,
        /** Texts, to a text. */
        TEXT,
        /** Numbers, to a double. */
        STATISTIC
    }

    private final Typing typing;
    private final AggregateState state;
    private final @Nullable ValueStatistic statistic;
    private final @Nullable String sql;
    private final String help;

    BuiltInAggregate(Typing typing, AggregateState state, @Nullable String sql, String help) {
        this(typing, state, null, sql, help);
    }

    BuiltInAggregate(Typing typing, ValueStatistic statistic, @Nullable String sql, String help) {
        this(typing, AggregateState.VALUE_COUNTS, statistic, sql, help);
    }

    BuiltInAggregate(
            Typing typing,
            AggregateState state,
            @Nullable ValueStatistic statistic,
            @Nullable String sql,
            String help) {
        this.typing = typing;
        this.state = state;
        this.statistic = statistic;
        this.sql = sql;
        this.help = help;
    }

    /** The function of a call whose state is not {@link AggregateState#OBJECT}. */
    public static BuiltInAggregate of(Aggregate call) {
        return (BuiltInAggregate) call.function();
    }

    /** This function of the values that another call reads. */
    public Aggregate like(Aggregate call) {
        return Signatures.aggregate(this, call.arguments(), call.filter());
    }

    /** This function of one argument of another call, in the cells in which that call has all its arguments. */
    public Aggregate like(Aggregate call, int argument) {
        List<TypedExpression> present = call.arguments().removeAt(argument).map(Expressions::isNotNull);
        TypedExpression filter = present.isEmpty() ? call.filter() : Expressions.and(present.prepend(call.filter()));
        return Signatures.aggregate(this, call.arguments().get(argument), filter);
    }

    /** A {@link #STRING_AGG} whose texts are sorted first by an integer. No script can write this third argument. */
    public static Aggregate ranked(Aggregate call, TypedExpression rank) {
        return new Aggregate(STRING_AGG, call.arguments().take(2).append(rank), call.filter(), call.type());
    }

    @Override
    public String spelling() {
        return name().replace("_DISTINCT", "").toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean isDistinct() {
        return statistic == ValueStatistic.DISTINCT_COUNT
                || statistic == ValueStatistic.DISTINCT_SUM
                || statistic == ValueStatistic.DISTINCT_MEAN;
    }

    /** As the manual shows them. This also gives the arity, as {@link ScalarDefinition#parameters} does. */
    public String parameters() {
        return switch (this) {
            case COUNT -> "[x]";
            case COUNT_DISTINCT -> "x [, ...]";
            case ARG_MIN, ARG_MAX -> "x, by";
            case COVARIANCE, CORR -> "x, y";
            case SLOPE, INTERCEPT -> "y, x";
            case QUANTILE -> "x, p";
            case STRING_AGG -> "t, separator";
            case SUM, SUM_DISTINCT, AVG, AVG_DISTINCT, MIN, MAX, MEDIAN, MODE, EVERY, SOME -> "x";
            case STDDEV, STDDEV_POP, VARIANCE, VARIANCE_POP -> "x";
        };
    }

    /** Its line in the manual's table of aggregates. */
    public String help() {
        return help;
    }

    /** The standard's spelling, with {0} for the first argument. Null if it is always computed from other aggregates. */
    public @Nullable String sql() {
        return sql;
    }

    /** The arguments, converted to the types that it takes. It refuses others, or another number of them. */
    List<TypedExpression> check(Operands operands) {
        operands.count(parameters());
        if (this == QUANTILE) {
            return List.of(operands.number(0), constantFraction(operands.number(1)));
        }
        return switch (typing) {
            case COUNT, ONE_OF -> operands.arguments();
            case SUM, STATISTIC -> operands.numbers();
            case LOGICAL -> operands.each(Type.BOOLEAN);
            case TEXT ->
                List.of(operands.get(0, Type.TEXT), Expressions.literal(operands.constantText(1, "separator", ", ")));
        };
    }

    Type type(List<TypedExpression> arguments) {
        return switch (typing) {
            case COUNT -> Type.INTEGER;
            case SUM -> Types.roomy(arguments.head().type());
            case ONE_OF, LOGICAL, TEXT -> arguments.head().type();
            case STATISTIC -> Type.DOUBLE;
        };
    }

    /** Whether the result may not fit its type, which is the only way that a built-in aggregate fails. */
    public boolean mayOverflow() {
        return typing == Typing.SUM;
    }

    /** A bound on the result's magnitude, given bounds on that of the first argument and on the number of cells. */
    public double bound(double value, double cells) {
        return switch (typing) {
            case COUNT -> cells;
            case SUM -> value * cells;
            case ONE_OF -> value;
            case LOGICAL, TEXT, STATISTIC -> Double.POSITIVE_INFINITY;
        };
    }

    @Override
    public boolean counts() {
        return typing == Typing.COUNT;
    }

    @Override
    public boolean ignoresCopies() {
        return state == AggregateState.MIN
                || state == AggregateState.MAX
                || this == ARG_MIN
                || this == ARG_MAX
                || isDistinct();
    }

    @Override
    public AggregateState state() {
        return state;
    }

    @Override
    public AggregateKind kind() {
        return switch (state) {
            case COUNT, SUM, MIN, MAX -> AggregateKind.DISTRIBUTIVE;
            case MEAN, MOMENTS, DERIVED -> AggregateKind.ALGEBRAIC;
            case VALUE_COUNTS, OBJECT -> AggregateKind.HOLISTIC;
        };
    }

    @Override
    public Option<BuiltInAggregate> combiner() {
        return Option.when(kind() == AggregateKind.DISTRIBUTIVE, state == AggregateState.COUNT ? SUM : this);
    }

    /** For {@link AggregateState#MOMENTS}: the result is the sum of products over the count less this. */
    public long correction() {
        return this == VARIANCE_POP ? 0 : 1;
    }

    /** For {@link AggregateState#DERIVED}: the call as an expression of other aggregates of the same group. */
    public TypedExpression derivation(Aggregate call) {
        return DerivedAggregates.of(this, call);
    }

    /** For {@link AggregateState#VALUE_COUNTS}: what is read from them. */
    public ValueStatistic statistic() {
        return requireNonNull(statistic);
    }

    /** Where a {@link ValueStatistic#QUANTILE} lies, from 0 to 1: at its second argument, or else in the middle. */
    public static double fraction(Aggregate call) {
        return call.arguments().size() == 1
                ? 0.5
                : (Double) requireNonNull(Evaluation.constant(call.arguments().last()));
    }

    private static TypedExpression constantFraction(TypedExpression expression) {
        if (Evaluation.isConstant(expression)
                && Casts.cast(Evaluation.constant(expression), Type.DOUBLE) instanceof Double fraction
                && fraction >= 0
                && fraction <= 1) {
            return Expressions.literal(fraction);
        }
        throw ErrorCode.INVALID_ARGUMENT.error(
                "The second argument of `quantile` is a constant from 0 to 1, such as 0.9, but it is "
                        + ExpressionText.brief(expression) + ".");
    }
}
