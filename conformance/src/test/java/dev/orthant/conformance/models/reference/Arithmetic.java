package dev.orthant.conformance.models.reference;

import dev.orthant.algebra.model.Period;
import dev.orthant.conformance.models.syntax.Fold;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.Literal;
import dev.orthant.conformance.models.syntax.ModelTerm.Operation;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Scalar operations and aggregates on boxed values. */
public final class Arithmetic {
    /** Null comes last. */
    static final Comparator<Object> ORDER = Comparator.nullsLast(Arithmetic::compare);

    private Arithmetic() {}

    /** Equal exact numbers become equal objects, and so do a date and its midnight. */
    public static @Nullable Object normal(@Nullable Object value) {
        if (value instanceof BigDecimal decimal) {
            BigDecimal shortest = decimal.stripTrailingZeros();
            return shortest.scale() <= 0 ? (Object) shortest.longValueExact() : shortest;
        }
        return (value instanceof LocalDateTime instant && instant.toLocalTime().equals(LocalTime.MIDNIGHT))
                ? instant.toLocalDate()
                : value;
    }

    /** The names in the term, and all else that is no scalar operation, get their values from the caller. */
    static @Nullable Object evaluate(ModelTerm term, Function<ModelTerm, Object> names) {
        if (term instanceof Literal literal) {
            return normal(literal.value());
        } else if (term instanceof Operation operation) {
            return apply(operation.operator(), operation.operands().map(operand -> evaluate(operand, names)));
        }
        return names.apply(term);
    }

    static boolean holds(ModelTerm condition, Function<ModelTerm, Object> names) {
        return isTrue(evaluate(condition, names));
    }

    static boolean isTrue(@Nullable Object value) {
        return value != null && (Boolean) value;
    }

    static @Nullable Object apply(ScalarOperator operator, List<Object> values) {
        Object first = values.head();
        Object last = values.last();
        return switch (operator) {
            case IS_NULL -> first == null;
            case AND -> values.contains(false) ? false : strictly(values, () -> true);
            case OR -> values.contains(true) ? true : strictly(values, () -> false);
            case NOT -> strictly(values, () -> !isTrue(first));
            case BETWEEN ->
                apply(
                        ScalarOperator.AND,
                        List.of(
                                apply(ScalarOperator.AT_LEAST, values.take(2)),
                                apply(ScalarOperator.AT_MOST, List.of(first, last))));
            case IN ->
                apply(
                        ScalarOperator.OR,
                        values.tail().map(value -> apply(ScalarOperator.EQUAL, List.of(first, value))));
            case CASE -> isTrue(first) ? values.get(1) : values.get(2);
            case COALESCE -> values.find(Objects::nonNull).getOrNull();
            case EQUAL -> strictly(values, () -> compare(first, last) == 0);
            case UNEQUAL -> strictly(values, () -> compare(first, last) != 0);
            case LESS -> strictly(values, () -> compare(first, last) < 0);
            case AT_MOST -> strictly(values, () -> compare(first, last) <= 0);
            case GREATER -> strictly(values, () -> compare(first, last) > 0);
            case AT_LEAST -> strictly(values, () -> compare(first, last) >= 0);
            case PLUS -> calculate(values, BigDecimal::add);
            case MINUS -> calculate(values, BigDecimal::subtract);
            case TIMES -> calculate(values, BigDecimal::multiply);
            case DIVIDE -> strictly(values, () -> real(last) == 0 ? null : real(first) / real(last));
            case STARTS_WITH -> strictly(values, () -> ((String) first).startsWith((String) last));
            case HOUR -> strictly(values, () -> (long) Days.instant(first).getHour());
            case YEAR -> part(first, ChronoField.YEAR);
            case QUARTER -> part(first, IsoFields.QUARTER_OF_YEAR);
            case MONTH -> part(first, ChronoField.MONTH_OF_YEAR);
            case DAY -> part(first, ChronoField.DAY_OF_MONTH);
            case WEEKDAY -> part(first, ChronoField.DAY_OF_WEEK);
            case ISO_WEEK -> part(first, IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            case CAST_TO_DATE -> start(first, Period.DAY);
            case YEAR_START -> start(first, Period.YEAR);
            case QUARTER_START -> start(first, Period.QUARTER);
            case MONTH_START -> start(first, Period.MONTH);
            case WEEK_START -> start(first, Period.WEEK);
        };
    }

    static @Nullable Object fold(Fold fold, List<Object> all) {
        List<Object> values = all.filter(Objects::nonNull).sorted(ORDER);
        int size = values.size();
        return switch (fold) {
            case COUNT -> Long.valueOf(size);
            case COUNT_DISTINCT -> fold(Fold.COUNT, values.distinct());
            case SUM -> size == 0 ? null : calculate(values, BigDecimal::add);
            case SUM_DISTINCT -> fold(Fold.SUM, values.distinct());
            case MIN -> values.headOption().getOrNull();
            case MAX -> values.lastOption().getOrNull();
            case AVG -> size == 0 ? null : real(fold(Fold.SUM, values)) / size;
            case MEDIAN -> size == 0 ? null : (real(values.get((size - 1) / 2)) + real(values.get(size / 2))) / 2;
            case VARIANCE -> size < 2 ? null : variance(values.map(Arithmetic::real));
        };
    }

    private static double variance(List<Double> values) {
        double mean = values.sum().doubleValue() / values.size();
        return values.map(value -> (value - mean) * (value - mean)).sum().doubleValue() / (values.size() - 1);
    }

    private static @Nullable Object strictly(List<Object> values, Supplier<Object> result) {
        return values.contains(null) ? null : result.get();
    }

    private static @Nullable Object calculate(List<Object> values, BinaryOperator<BigDecimal> operation) {
        return strictly(values, () -> {
            BigDecimal result = values.map(Arithmetic::exact).reduce(operation);
            return values.exists(Double.class::isInstance) ? (Object) result.doubleValue() : normal(result);
        });
    }

    private static @Nullable Object part(@Nullable Object time, TemporalField field) {
        return time == null ? null : Days.of(time).getLong(field);
    }

    private static @Nullable Object start(@Nullable Object time, Period period) {
        return time == null ? null : Days.start(Days.of(time), period);
    }

    private static int compare(Object first, Object second) {
        if (first instanceof Number) {
            return exact(first).compareTo(exact(second));
        } else if (first instanceof String text) {
            return text.compareTo((String) second);
        } else if (first instanceof Boolean truth) {
            return truth.compareTo((Boolean) second);
        }
        return Days.instant(first).compareTo(Days.instant(second));
    }

    private static BigDecimal exact(Object number) {
        return number instanceof Long whole ? BigDecimal.valueOf(whole) : new BigDecimal(number.toString());
    }

    private static double real(Object number) {
        return ((Number) number).doubleValue();
    }
}
