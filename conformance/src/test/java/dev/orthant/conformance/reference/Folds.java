package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Aggregator;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The aggregates, each from the list of all its values. */
final class Folds {
    private Folds() {}

    /** The scope inside an aggregate: one without {@code per} there ranges over the same cells. */
    static ReferenceScope inside(ReferenceScope group) {
        return group.with(expression -> expression instanceof UnresolvedExpression.Aggregation inner
                        && inner.per().isEmpty()
                ? aggregate(group, inner)
                : group.outer().apply(expression));
    }

    /** The aggregate over the scope's cells, which is a constant. */
    static Meaning aggregate(ReferenceScope group, UnresolvedExpression.Aggregation expression) {
        ReferenceScope scope = inside(group);
        List<Meaning> arguments = expression.arguments().map(scope::bind);
        Meaning filter = expression.filter().map(scope::bind).getOrElse(Meaning.constant(Type.BOOLEAN, true));
        List<List<Object>> tuples = group.cells()
                .filter(filter::holds)
                .map(cell -> arguments.map(argument -> argument.in(cell)))
                .filter(tuple -> !tuple.contains(null));
        Type type = type(expression.function(), arguments);
        boolean picks = List.<Aggregator>of(
                        BuiltInAggregate.MIN,
                        BuiltInAggregate.MAX,
                        BuiltInAggregate.MODE,
                        BuiltInAggregate.ARG_MIN,
                        BuiltInAggregate.ARG_MAX)
                .contains(expression.function());
        return Meaning.constant(
                        type,
                        group.trace()
                                .attempt(
                                        type,
                                        () -> expression.function() instanceof JavaAggregate declared
                                                ? declared(declared, tuples)
                                                : builtIn(
                                                        (BuiltInAggregate) expression.function(),
                                                        tuples,
                                                        arguments.map(Meaning::comparator),
                                                        type,
                                                        group.trace())))
                .ordered(picks ? arguments.head().order() : Option.none());
    }

    private static Type type(Aggregator function, List<Meaning> arguments) {
        if (function instanceof JavaAggregate declared) {
            return declared.result();
        }
        return switch ((BuiltInAggregate) function) {
            case COUNT, COUNT_DISTINCT -> Type.INTEGER;
            case SUM, SUM_DISTINCT -> sumType(arguments.head().type());
            case MIN, MAX, ARG_MIN, ARG_MAX, MODE -> arguments.head().type();
            case STRING_AGG -> Type.TEXT;
            case EVERY, SOME -> Type.BOOLEAN;
            case AVG, AVG_DISTINCT, STDDEV, STDDEV_POP, VARIANCE, VARIANCE_POP, MEDIAN, QUANTILE -> Type.DOUBLE;
            case COVARIANCE, CORR, SLOPE, INTERCEPT -> Type.DOUBLE;
        };
    }

    static Type sumType(Type summed) {
        return summed.equals(Type.NULL) ? Type.INTEGER : Types.roomy(summed);
    }

    private static @Nullable Object declared(JavaAggregate function, List<List<Object>> tuples) {
        if (tuples.isEmpty()) {
            return null;
        }
        return function.finish(tuples.foldLeft(
                function.start(),
                (state, tuple) -> function.add(
                        state,
                        tuple.zipWith(
                                        function.parameters(),
                                        (value, kind) -> kind == Type.Kind.NULL
                                                        || kind
                                                                == Types.of(value)
                                                                        .kind()
                                                ? value
                                                : Casts.cast(value, Types.ofKind(kind)))
                                .toJavaArray())));
    }

    private static @Nullable Object builtIn(
            BuiltInAggregate function,
            List<List<Object>> tuples,
            List<Comparator<Object>> orders,
            Type type,
            Trace trace) {
        if (tuples.isEmpty()) {
            return function == BuiltInAggregate.COUNT || function == BuiltInAggregate.COUNT_DISTINCT
                    ? Long.valueOf(0)
                    : null;
        }
        List<Object> values = tuples.flatMap(List::headOption).sorted(Values::compare);
        List<Object> declared = orders.isEmpty() ? values : values.sorted(orders.head());
        return switch (function) {
            case COUNT -> Long.valueOf(tuples.size());
            case COUNT_DISTINCT -> Long.valueOf(tuples.distinct().size());
            case SUM_DISTINCT -> builtIn(BuiltInAggregate.SUM, tuples.distinct(), orders, type, trace);
            case AVG_DISTINCT -> builtIn(BuiltInAggregate.AVG, tuples.distinct(), orders, type, trace);
            case ARG_MIN, ARG_MAX -> {
                List<Object> ranked = tuples.map(List::last).sorted(orders.last());
                Object best = function == BuiltInAggregate.ARG_MIN ? ranked.head() : ranked.last();
                yield tuples.filter(tuple -> tuple.last().equals(best))
                        .map(List::head)
                        .sorted(orders.head())
                        .head();
            }
            case STRING_AGG -> declared.mkString((String) tuples.head().last());
            case COVARIANCE -> new Scatter(tuples).covariance(trace);
            case CORR -> new Scatter(tuples).correlation();
            case SLOPE -> new Scatter(tuples.map(List::reverse)).slope(trace);
            case INTERCEPT -> new Scatter(tuples.map(List::reverse)).intercept(trace);
            case MIN -> declared.head();
            case MAX -> declared.last();
            case EVERY -> values.head();
            case SOME -> values.last();
            case MODE ->
                declared.groupBy(value -> value)
                        .toList()
                        .sortBy(same -> -same._2().size())
                        .head()
                        ._1();
            case SUM -> fit(sum(values), values, type, trace);
            case AVG -> fit(mean(sum(values), values.size()), values, type, trace);
            case MEDIAN -> fit(quantile(values, 0.5), values, type, trace);
            case QUANTILE -> fit(quantile(values, ((Number) tuples.head().last()).doubleValue()), values, type, trace);
            case VARIANCE, STDDEV ->
                values.size() < 2
                        ? null
                        : spread(values, values.size() - 1, function == BuiltInAggregate.STDDEV, trace);
            case VARIANCE_POP, STDDEV_POP ->
                spread(values, values.size(), function == BuiltInAggregate.STDDEV_POP, trace);
        };
    }

    static @Nullable Object fit(BigDecimal result, List<Object> values, Type type, Trace trace) {
        if (type.equals(Type.DOUBLE)) {
            trace.rounded(size(values));
        }
        return Numbers.fit(result, type);
    }

    private static double size(List<Object> values) {
        return values.map(value -> Math.abs(((Number) value).doubleValue())).fold(0.0, Math::max);
    }

    static BigDecimal sum(List<Object> values) {
        return values.map(Numbers::exact).fold(BigDecimal.ZERO, BigDecimal::add);
    }

    static BigDecimal mean(BigDecimal sum, int count) {
        return sum.divide(BigDecimal.valueOf(count), new MathContext(60));
    }

    private static BigDecimal quantile(List<Object> sorted, double fraction) {
        BigDecimal place = BigDecimal.valueOf(fraction).multiply(BigDecimal.valueOf(sorted.size() - 1L));
        BigDecimal below = Numbers.exact(sorted.get(place.intValue()));
        BigDecimal above =
                Numbers.exact(sorted.get(place.setScale(0, RoundingMode.CEILING).intValue()));
        return below.add(above.subtract(below).multiply(place.remainder(BigDecimal.ONE)));
    }

    private static @Nullable Double spread(List<Object> values, int divisor, boolean root, Trace trace) {
        BigDecimal mean = mean(sum(values), values.size());
        BigDecimal squares =
                sum(values.map(value -> Numbers.exact(value).subtract(mean).pow(2)));
        double variance = mean(squares, divisor).doubleValue();
        // A deviation is known to within the last digits of the values, and the variance is its square.
        trace.rounded(size(values) * (root ? 1 : Math.sqrt(variance) + size(values) * 1e-15));
        return Values.finite(root ? Math.sqrt(variance) : variance);
    }
}
