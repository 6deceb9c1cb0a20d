package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Dates;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.LocalDate;

/** Tells whether a key or a filter has one value throughout each period of a time. */
public record Resolution(Definitions model, String time, Period period) {
    /** The functions that read the time of day alone. */
    static final List<Scalar> CLOCK = List.of(Scalar.HOUR, Scalar.MINUTE, Scalar.SECOND);

    /** From best to worst. */
    public enum Fit {
        WHOLE,
        /** It holds for the midnight that starts a day, as {@code t <= @2024-03-01} does. */
        AT_MIDNIGHT,
        /** It is coarser, but its periods cut weeks in two. */
        UNEVEN,
        FINER
    }

    /**
     * The time itself, or a date that is computed from it.
     *
     * @param exact the coarsest period whose bounds the computation keeps, if it does not keep all
     */
    private record Carried(boolean isDate, Option<Period> exact) {}

    /** How something that changes with each of the first periods fits the second. */
    public static Fit fit(Period used, Period known) {
        if (used.compareTo(known) < 0) {
            return Fit.FINER;
        }
        return known == Period.WEEK && used != Period.WEEK ? Fit.UNEVEN : Fit.WHOLE;
    }

    public boolean holdsExactly(UnresolvedExpression expression) {
        return of(expression) == Fit.WHOLE;
    }

    public Fit of(UnresolvedExpression expression) {
        if (Syntax.form(expression, FieldForm.OfCalendar.class)
                .exists(column -> column.field().equals(time))) {
            return fit(Period.DAY, period);
        }
        for (Carried value : carried(expression)) {
            boolean coarse = period != Period.DAY && isCoarse(expression);
            return coarse || (value.isDate() && period == Period.DAY) ? Fit.WHOLE : Fit.FINER;
        }
        List<UnresolvedExpression> operands = Syntax.operands(expression);
        if (expression.bare() instanceof Apply apply) {
            Option<Fit> known = carried(operands.head())
                    .flatMap(value -> use(apply, value))
                    .orElse(() -> TimeBounds.mirrored(apply)
                            .flatMap(turned -> carried(turned.children().head()).flatMap(value -> use(turned, value))));
            if (known.isDefined()) {
                return known.get();
            }
        }
        return operands.map(this::of).max().getOrElse(Fit.WHOLE);
    }

    /** Whether the value is the time in tables that all know it no finer than the period. */
    private boolean isCoarse(UnresolvedExpression value) {
        List<FieldForm.Variant> variants = Syntax.forms(value, FieldForm.Variant.class)
                .filter(variant -> variant.field().equals(time));
        return variants.forAll(variant -> variant.every().exists(every -> fit(every, period) == Fit.WHOLE));
    }

    private Option<Carried> carried(UnresolvedExpression expression) {
        List<UnresolvedExpression> operands = Syntax.operands(expression);
        for (FieldForm form : Syntax.form(expression, FieldForm.class)) {
            if (form instanceof FieldForm.OfCalendar) {
                return Option.none();
            }
            return form.field().equals(time)
                    ? Option.of(new Carried(model.type(time).equals(Type.DATE), Option.none()))
                    : Option.sequence(operands.map(this::carried)).map(all -> all.head());
        }
        if (expression.bare() instanceof Cast cast && cast.type().equals(Type.DATE)) {
            return carried(cast.value()).map(value -> new Carried(true, value.exact()));
        }
        Period step = Syntax.isCall(expression, Scalar.ADD_MONTHS) ? Period.MONTH : Period.DAY;
        if ((Syntax.isCall(expression, Scalar.ADD_MONTHS) || Syntax.isCall(expression, Scalar.ADD_DAYS))
                && of(operands.last()) == Fit.WHOLE) {
            return carried(operands.head())
                    .map(value -> new Carried(
                            true, value.exact().toList().append(step).min()));
        }
        return Option.none();
    }

    /** None if the function is not known to hide any detail of its first argument. */
    private Option<Fit> use(Apply call, Carried value) {
        if (call.function() == Scalar.IS_NULL) {
            return Option.of(Fit.WHOLE);
        } else if (CLOCK.contains(call.function()) || call.function() == Scalar.HOUR_START) {
            return Option.of(Fit.FINER);
        }
        List<UnresolvedExpression> others = call.children().tail();
        return part(call)
                .map(used -> others.map(this::of)
                        .append(fit(value.exact().toList().append(used).min().get(), period))
                        .max()
                        .get())
                .orElse(() -> value.exact().isEmpty() ? comparison(call, value) : Option.none());
    }

    private static Option<Period> part(Apply call) {
        Scalar function = call.function();
        if (function == Scalar.FISCAL_YEAR || function == Scalar.FISCAL_QUARTER) {
            long first = TimeBounds.value(call.children().last())
                    .filter(Long.class::isInstance)
                    .map(Long.class::cast)
                    .getOrElse(0L);
            return Option.of(
                    first == 1 && function == Scalar.FISCAL_YEAR
                            ? Period.YEAR
                            : first % 3 == 1 ? Period.QUARTER : Period.MONTH);
        }
        return HashMap.<Period, List<Scalar>>of(
                        Period.YEAR, List.of(Scalar.YEAR, Scalar.YEAR_START),
                        Period.QUARTER, List.of(Scalar.QUARTER, Scalar.QUARTER_START),
                        Period.MONTH, List.of(Scalar.MONTH, Scalar.MONTH_NAME, Scalar.MONTH_START),
                        Period.WEEK, List.of(Scalar.ISO_YEAR, Scalar.ISO_WEEK, Scalar.WEEK_START),
                        Period.DAY, List.of(Scalar.DAY, Scalar.WEEKDAY, Scalar.WEEKDAY_NAME, Scalar.DAYS_BETWEEN))
                .find(each -> each._2().contains(function))
                .map(Tuple2::_1);
    }

    /** A comparison with constants is as coarse as the days on which its result changes. */
    private Option<Fit> comparison(Apply call, Carried value) {
        Option<List<LocalDate>> days = Option.sequence(call.children().tail().map(TimeBounds::midnight))
                .map(List::ofAll);
        Scalar function = call.function();
        if (days.isEmpty() || !(function.isComparison() || function == Scalar.BETWEEN || function == Scalar.IN)) {
            return Option.none();
        }
        boolean halfOpen = function == Scalar.LESS || function == Scalar.GREATER_OR_EQUAL;
        List<LocalDate> next = days.get().map(day -> day.plusDays(1));
        List<LocalDate> changes = halfOpen
                ? days.get()
                : function == Scalar.GREATER || function == Scalar.LESS_OR_EQUAL
                        ? next
                        : function == Scalar.BETWEEN
                                ? List.of(days.get().head(), next.last())
                                : isCoarse(call.children().head())
                                        ? days.get()
                                        : days.get().appendAll(next);
        if (changes.forAll(day -> starts(day, period))) {
            return Option.of(value.isDate() || halfOpen ? Fit.WHOLE : Fit.AT_MIDNIGHT);
        }
        return Option.of(
                period == Period.WEEK && changes.forAll(day -> starts(day, Period.MONTH)) ? Fit.UNEVEN : Fit.FINER);
    }

    private static boolean starts(LocalDate day, Period period) {
        return day.toEpochDay() > Dates.LAST_DAY || Span.start(day, period).equals(day);
    }
}
