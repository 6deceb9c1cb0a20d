package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Dates;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A cuboid's key that is the start of a period, as {@code month_start(date)} is. It can stand for the date wherever all days of
 * a period give the same result.
 *
 * @param start its expression over the facts
 * @param column its column in the cuboid
 */
record PeriodKey(Call start, Period period, TypedExpression column) {
    static Option<PeriodKey> of(NamedExpression key) {
        if (!(key.expression() instanceof Call call)
                || call.arguments().size() != 1
                || !call.arguments().head().type().equals(Type.DATE)) {
            return Option.none();
        }
        return List.of(Period.values())
                .find(period -> Periods.start(call.arguments().head(), period).equals(call))
                .map(period -> new PeriodKey(call, period, key.reference()));
    }

    /** A call of one date and some constants, over the column; none if its value may differ within a period. */
    Option<TypedExpression> compute(Call call) {
        int date = call.arguments().indexWhere(argument -> !Evaluation.isConstant(argument));
        if (date < 0 || !call.arguments().drop(date + 1).forAll(Evaluation::isConstant)) {
            return Option.none();
        }
        boolean alike = call.function().isComparison()
                ? splitsNoPeriod(call.function(), call.arguments().get(1 - date), date == 0 ? 1 : -1)
                : date == 0
                        && (call.function() == start.function()
                                || call.function()
                                        .definition()
                                        .determinedBy()
                                        .orElse(List.empty())
                                        .contains(start.function()));
        return alike
                ? startOf(call.arguments().get(date))
                        .map(first -> call.withChildren(call.arguments().update(date, first)))
                : Option.none();
    }

    /** The start of a date's period, if the date is the key's own or lies whole periods from that. */
    private Option<TypedExpression> startOf(TypedExpression date) {
        if (date.equals(start.arguments().head())) {
            return Option.of(column);
        }
        boolean whole = Expressions.isCall(date, Periods.isDays(period) ? Scalar.ADD_DAYS : Scalar.ADD_MONTHS)
                && value(date.children().last()) instanceof Long distance
                && distance % Periods.length(period) == 0;
        return whole
                ? startOf(date.children().head())
                        .map(first -> date.withChildren(date.children().update(0, first)))
                : Option.none();
    }

    /** @param sign 1 if the constant stands on the right, and else -1 */
    private boolean splitsNoPeriod(Scalar comparison, TypedExpression constant, int sign) {
        if (!(value(constant) instanceof LocalDate day) || day.toEpochDay() == Dates.LAST_DAY) {
            return false;
        }
        return (comparison.holds(-sign) == comparison.holds(0) || isStart(day))
                && (comparison.holds(sign) == comparison.holds(0) || isStart(day.plusDays(1)));
    }

    private boolean isStart(LocalDate day) {
        return day.equals(value(Periods.start(Expressions.literal(day), period)));
    }

    /** Null unless it is a constant that does not fail. */
    static @Nullable Object value(TypedExpression expression) {
        try {
            return Evaluation.isConstant(expression) ? Evaluation.constant(expression) : null;
        } catch (DataException reportedByTheFacts) {
            return null;
        }
    }
}
