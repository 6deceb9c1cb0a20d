package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.kernel.CompiledExpression.Loop;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.ScalarDefinition;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Dates;
import java.util.List;
import java.util.Optional;
import java.util.function.LongBinaryOperator;

/** The calendar on day numbers, and any other function whose definition has a body for {@code long}s. */
final class CalendarLoops {
    private CalendarLoops() {}

    /** The bounds are those of the definition's range, if it has one and they fit. */
    static Optional<CompiledExpression> of(
            Call call, List<CompiledExpression> operands, Optional<VectorStatistics> bounds) {
        Scalar function = call.function();
        ScalarDefinition definition = function.definition();
        if (definition.onLongs().isEmpty() || (bounds.isEmpty() && call.type().kind() == Type.Kind.DECIMAL)) {
            // A decimal past a long is no error, so it is left to the boxed body.
            return Optional.empty();
        }
        boolean rises = definition.monotonic()
                || function == Scalar.ADD_DAYS
                || function == Scalar.ADD_MONTHS
                || (function == Scalar.FISCAL_YEAR && operands.get(1).isFixed());
        Optional<VectorStatistics> ends = rises ? ResultBounds.ofRising(call, operands) : Optional.empty();
        VectorStatistics statistics = ends.or(() -> bounds).orElse(ResultBounds.ofType(call.type()));
        if (function == Scalar.ADD_DAYS && ends.isPresent()) {
            return Optional.of(CompiledExpression.strict(statistics, operands, LongLoops::add));
        }
        Loop clock = switch (function) {
            case HOUR -> CalendarLoops::hours;
            case MINUTE -> CalendarLoops::minutes;
            case SECOND -> CalendarLoops::seconds;
            case HOUR_START -> CalendarLoops::hourStarts;
            case SECONDS_BETWEEN -> CalendarLoops::secondsBetween;
            default -> null;
        };
        if (clock != null) {
            return Optional.of(CompiledExpression.strict(statistics, operands, clock));
        }
        LongBinaryOperator body = definition.onLongs().get();
        Loop loop = (first, second, result, count) -> {
            for (int i = 0; i < count; i++) {
                try {
                    result.longs[i] = result.isNull(i) ? 0 : compute(function, body, first.longs[i], second.longs[i]);
                } catch (ArithmeticException overflow) {
                    BoxedLoops.row(call, first, second, result, i);
                }
            }
        };
        return Optional.of(CompiledExpression.strict(statistics, operands, loop)
                .harmlessIf(ends.isPresent() || BoxedLoops.cannotFail(call))
                .costly());
    }

    private static void hours(Batch times, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = Dates.hour(times.longs[i]);
        }
    }

    private static void minutes(Batch times, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = Dates.minute(times.longs[i]);
        }
    }

    private static void seconds(Batch times, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = Dates.second(times.longs[i]);
        }
    }

    private static void hourStarts(Batch times, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = Dates.hourStart(times.longs[i]);
        }
    }

    private static void secondsBetween(Batch from, Batch to, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            result.longs[i] = Dates.secondsBetween(from.longs[i], to.longs[i]);
        }
    }

    /** The JIT inlines these cases, as it cannot inline a call of one body among many. */
    private static long compute(Scalar function, LongBinaryOperator body, long day, long second) {
        return switch (function) {
            case YEAR -> Dates.year(day);
            case QUARTER -> Dates.quarter(day);
            case MONTH -> Dates.month(day);
            case DAY -> Dates.dayOfMonth(day);
            case WEEKDAY -> Dates.weekday(day);
            case FISCAL_YEAR -> Dates.fiscalYear(day, second);
            case FISCAL_QUARTER -> Dates.fiscalQuarter(day, second);
            case MONTH_START -> Dates.monthStart(day);
            case WEEK_START -> Dates.weekStart(day);
            case ADD_DAYS -> Dates.addDays(day, second);
            default -> body.applyAsLong(day, second);
        };
    }
}
