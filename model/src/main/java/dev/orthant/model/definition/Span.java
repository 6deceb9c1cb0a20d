package dev.orthant.model.definition;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import java.time.LocalDate;

/** So many calendar periods. */
public record Span(long count, Period unit) {
    /** Its days or its months. */
    public long length() {
        return count * Periods.length(unit);
    }

    /** The date that lies this far after a date or a timestamp. */
    public UnresolvedExpression after(UnresolvedExpression time) {
        return count == 0
                ? time
                : Syntax.call(
                        Periods.isDays(unit) ? Scalar.ADD_DAYS : Scalar.ADD_MONTHS, time, Syntax.constant(length()));
    }

    public LocalDate after(LocalDate day) {
        return Periods.isDays(unit) ? day.plusDays(length()) : day.plusMonths(length());
    }

    public Span backwards() {
        return new Span(-count, unit);
    }

    /** The first day of the period that holds a date or a timestamp. */
    public static UnresolvedExpression start(UnresolvedExpression time, Period period) {
        return switch (period) {
            case DAY -> new Cast(time, Type.DATE);
            case WEEK -> Syntax.call(Scalar.WEEK_START, time);
            case MONTH -> Syntax.call(Scalar.MONTH_START, time);
            case QUARTER -> Syntax.call(Scalar.QUARTER_START, time);
            case YEAR -> Syntax.call(Scalar.YEAR_START, time);
        };
    }

    public static LocalDate start(LocalDate day, Period period) {
        return (LocalDate) requireNonNull(Evaluation.constant(Periods.start(Expressions.literal(day), period)));
    }

    @Override
    public String toString() {
        return count + " " + Periods.spelling(unit) + (count == 1 ? "" : "s");
    }
}
