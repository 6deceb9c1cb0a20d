package dev.orthant.conformance.generator;

import static dev.orthant.algebra.Functions.value;
import static dev.orthant.conformance.generator.Scalars.call;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.model.Type.Kind;

/** The functions that take or give dates and timestamps. */
final class Times {
    private final Scalars scalars;
    private final Dice dice;

    Times(Scalars scalars) {
        this.scalars = scalars;
        dice = scalars.dice();
    }

    Expression<?> part(int depth) {
        if (dice.percent(20)) {
            Expression<?> first = dice.percent(70) ? value(dice.between(1, 12)) : upTo(12);
            return call(dice.pick("fiscal_year", "fiscal_quarter"), temporal(depth), first);
        }
        return call(
                dice.pick(
                        "year",
                        "quarter",
                        "month",
                        "day",
                        "hour",
                        "minute",
                        "second",
                        "weekday",
                        "iso_year",
                        "iso_week"),
                temporal(depth));
    }

    Expression<?> distance(int depth) {
        return call(dice.pick("days_between", "seconds_between"), temporal(depth), temporal(depth));
    }

    Expression<?> name(int depth) {
        return call(dice.pick("month_name", "weekday_name"), temporal(depth));
    }

    Expression<?> date(int depth) {
        Expression<Object> time = temporal(depth);
        return dice.either(
                () -> call(dice.pick("year_start", "quarter_start", "month_start", "week_start"), time),
                () -> call(dice.pick("add_days", "add_months"), time, scalars.small()),
                () -> (dice.percent(30) ? scalars.of(Kind.DATE, depth).cast(Type.TEXT) : time).cast(Type.DATE),
                () -> dice.percent(50)
                        ? call("date", call("year", temporal(0)), upTo(12), upTo(28))
                        : call(
                                "parse_date",
                                scalars.of(Kind.DATE, 0).cast(Type.TEXT),
                                value(dice.pick("yyyy-MM-dd", "yyyy-M-d"))));
    }

    /** These zones have changed their clocks only a few times, which keeps their SQL short. */
    Expression<?> timestamp(int depth) {
        return dice.either(
                () -> temporal(depth).cast(Type.TIMESTAMP),
                () -> call("hour_start", temporal(depth)),
                () -> call("in_zone", temporal(0), value(dice.pick("Asia/Kathmandu", "America/Caracas", "-08:00"))));
    }

    /** A number from 1 to this, or among extreme values any integer. */
    private Expression<?> upTo(int most) {
        Expression<Object> number = scalars.of(Kind.INTEGER, 0);
        return dice.extreme && dice.percent(30)
                ? number
                : call("abs", number.remainder(most)).plus(1);
    }

    private Expression<Object> temporal(int depth) {
        boolean hasTimes = scalars.exact().exists(field -> field.kind() == Kind.TIMESTAMP);
        return scalars.of(dice.percent(hasTimes ? 60 : 10) ? Kind.TIMESTAMP : Kind.DATE, depth);
    }
}
