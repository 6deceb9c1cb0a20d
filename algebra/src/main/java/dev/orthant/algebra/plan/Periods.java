package dev.orthant.algebra.plan;

import static dev.orthant.algebra.plan.expression.Expressions.call;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.time.LocalDate;
import java.util.Locale;

/** Calendar periods, as {@code fill} and the running functions count them. */
public final class Periods {
    private Periods() {}

    public static String spelling(Period period) {
        return period.name().toLowerCase(Locale.ROOT);
    }

    /** Whether the period is a number of days, and not of months. */
    public static boolean isDays(Period period) {
        return switch (period) {
            case DAY, WEEK -> true;
            case MONTH, QUARTER, YEAR -> false;
        };
    }

    /** Its days or its months. */
    public static int length(Period period) {
        return switch (period) {
            case DAY, MONTH -> 1;
            case WEEK -> 7;
            case QUARTER -> 3;
            case YEAR -> 12;
        };
    }

    /** The date that starts the period of a date or a timestamp. */
    public static TypedExpression start(TypedExpression time, Period period) {
        return switch (period) {
            case DAY -> Signatures.cast(time, Type.DATE);
            case WEEK -> call(Scalar.WEEK_START, time);
            case MONTH -> call(Scalar.MONTH_START, time);
            case QUARTER -> call(Scalar.QUARTER_START, time);
            case YEAR -> call(Scalar.YEAR_START, time);
        };
    }

    /** An integer that is the same throughout a period, and rises by its {@link #length} with each. */
    public static TypedExpression number(TypedExpression time, Period period) {
        TypedExpression january = call(Scalar.MULTIPLY, call(Scalar.YEAR, time), Expressions.literal(12L));
        return switch (period) {
            case DAY, WEEK -> call(Scalar.DAYS_BETWEEN, Expressions.literal(LocalDate.EPOCH), start(time, period));
            case MONTH -> call(Scalar.ADD, january, call(Scalar.MONTH, time));
            case QUARTER ->
                call(Scalar.ADD, january, call(Scalar.MULTIPLY, call(Scalar.QUARTER, time), Expressions.literal(3L)));
            case YEAR -> january;
        };
    }
}
