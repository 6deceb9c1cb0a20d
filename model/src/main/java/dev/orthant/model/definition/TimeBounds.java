package dev.orthant.model.definition;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Constant;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.function.Function;

/** Finds the days that filters leave of a time, so that a moved filter or a window still reads only those of its source. */
public record TimeBounds(Definitions model, String time) {
    private static final Map<Scalar, Scalar> MIRRORED = HashMap.of(
            Scalar.LESS,
            Scalar.GREATER,
            Scalar.LESS_OR_EQUAL,
            Scalar.GREATER_OR_EQUAL,
            Scalar.GREATER,
            Scalar.LESS,
            Scalar.GREATER_OR_EQUAL,
            Scalar.LESS_OR_EQUAL,
            Scalar.EQUAL,
            Scalar.EQUAL,
            Scalar.NOT_EQUAL,
            Scalar.NOT_EQUAL);

    private static final Map<Scalar, Period> STARTS = HashMap.of(
            Scalar.WEEK_START,
            Period.WEEK,
            Scalar.MONTH_START,
            Period.MONTH,
            Scalar.QUARTER_START,
            Period.QUARTER,
            Scalar.YEAR_START,
            Period.YEAR,
            Scalar.YEAR,
            Period.YEAR);

    /** No day outside it passes them all. */
    public DayRange of(List<UnresolvedExpression> filters) {
        DayRange range = filters.map(this::of).fold(DayRange.ALL, DayRange::and);
        for (LocalDate first : range.from()
                .filter(day -> range.until().exists(end -> end.minusDays(1).getYear() == day.getYear()))) {
            return filters.flatMap(filter -> partOfYear(filter, first.getYear()))
                    .fold(range, DayRange::and);
        }
        return range;
    }

    /** Whether the filter passes just the days of its range. */
    public boolean isExact(UnresolvedExpression filter) {
        return !Syntax.isCall(filter, Scalar.IN)
                && !Syntax.isCall(filter, Scalar.OR)
                && !Syntax.isCall(filter, Scalar.AND)
                && ((Syntax.isCall(filter, Scalar.BETWEEN) || Syntax.isCall(filter, Scalar.EQUAL))
                        ? of(filter).conditions(Syntax.TRUE).size() == 2
                        : !of(filter).equals(DayRange.ALL))
                && new Resolution(model, time, Period.DAY).holdsExactly(filter);
    }

    private DayRange of(UnresolvedExpression filter) {
        if (!(filter.bare() instanceof Apply test)) {
            return DayRange.ALL;
        }
        List<UnresolvedExpression> operands = test.children();
        if (test.function() == Scalar.AND) {
            return of(operands);
        } else if (test.function() == Scalar.OR) {
            return operands.map(this::of).reduce(DayRange::or);
        } else if (test.function() == Scalar.IN && operands.size() > 1) {
            return operands.tail()
                    .map(value -> compared(Scalar.EQUAL, operands.head(), value))
                    .reduce(DayRange::or);
        } else if (test.function() == Scalar.BETWEEN) {
            return compared(Scalar.GREATER_OR_EQUAL, operands.head(), operands.get(1))
                    .and(compared(Scalar.LESS_OR_EQUAL, operands.head(), operands.get(2)));
        }
        return mirrored(test)
                .map(turned -> compared(test.function(), operands.head(), operands.last())
                        .and(compared(turned.function(), operands.last(), operands.head())))
                .getOrElse(DayRange.ALL);
    }

    private DayRange compared(Scalar comparison, UnresolvedExpression subject, UnresolvedExpression constant) {
        UnresolvedExpression value = unwrapped(subject);
        boolean isYear = Syntax.isCall(value, Scalar.YEAR);
        Option<Period> period = isTime(value)
                ? Option.of(Period.DAY)
                : value.bare() instanceof Apply call && isTime(call.children().head())
                        ? STARTS.get(call.function())
                        : Option.none();
        if (period.isEmpty()) {
            return DayRange.ALL;
        }
        Option<LocalDate> whole =
                isYear ? number(constant, 9999).map(year -> LocalDate.of(year, 1, 1)) : midnight(constant);
        Option<LocalDate> day = whole.orElse(() -> value(constant)
                .filter(LocalDateTime.class::isInstance)
                .map(moment -> ((LocalDateTime) moment).toLocalDate()));
        if (day.isEmpty() || (whole.isEmpty() && !isInstant(value))) {
            return DayRange.ALL;
        }
        LocalDate floor = Span.start(day.get(), period.get());
        LocalDate next = new Span(1, period.get()).after(floor);
        LocalDate ceiling = floor.equals(day.get()) ? floor : next;
        Option<LocalDate> from = comparison == Scalar.GREATER
                ? Option.of(isInstant(value) ? floor : next)
                : Option.when(comparison == Scalar.GREATER_OR_EQUAL || comparison == Scalar.EQUAL, ceiling);
        Option<LocalDate> until = comparison == Scalar.LESS
                ? Option.of(whole.isDefined() ? ceiling : next)
                : Option.when(comparison == Scalar.LESS_OR_EQUAL || comparison == Scalar.EQUAL, next);
        return new DayRange(from, until);
    }

    /** {@code month(d) == 3} or {@code quarter(d) == 1}, where other filters have left one year. */
    private Option<DayRange> partOfYear(UnresolvedExpression filter, int year) {
        if (!Syntax.isCall(filter, Scalar.EQUAL)) {
            return Option.none();
        }
        UnresolvedExpression part = unwrapped(Syntax.operands(filter).head());
        boolean isMonth = Syntax.isCall(part, Scalar.MONTH);
        if (!(isMonth || Syntax.isCall(part, Scalar.QUARTER))
                || !isTime(Syntax.operands(part).head())) {
            return Option.none();
        }
        Function<Integer, Option<LocalDate>> start = index ->
                Option.of(new Span(index, isMonth ? Period.MONTH : Period.QUARTER).after(LocalDate.of(year, 1, 1)));
        return number(Syntax.operands(filter).last(), 12)
                .map(number -> new DayRange(start.apply(number - 1), start.apply(number)));
    }

    private boolean isTime(UnresolvedExpression expression) {
        UnresolvedExpression value = unwrapped(expression);
        return value.bare() instanceof Cast cast ? cast.type().equals(Type.DATE) && isTime(cast.value()) : isOwn(value);
    }

    private boolean isInstant(UnresolvedExpression value) {
        return isOwn(value) && model.type(time).equals(Type.TIMESTAMP);
    }

    private boolean isOwn(UnresolvedExpression value) {
        return Syntax.form(value, FieldForm.class)
                .exists(form ->
                        !(form instanceof FieldForm.OfCalendar) && form.field().equals(time));
    }

    /** Looks through other fields that have one definition. */
    private UnresolvedExpression unwrapped(UnresolvedExpression expression) {
        boolean other = !isOwn(expression)
                && Syntax.operands(expression).size() == 1
                && Syntax.form(expression, FieldForm.class).exists(form -> !(form instanceof FieldForm.OfCalendar));
        return other ? unwrapped(Syntax.operands(expression).head()) : expression;
    }

    /** A comparison with its sides swapped. */
    static Option<Apply> mirrored(Apply test) {
        return MIRRORED.get(test.function())
                .map(turned -> new Apply(turned, test.children().reverse()));
    }

    /** None if the expression is not constant, or is null. */
    static Option<Object> value(UnresolvedExpression expression) {
        return isConstant(expression) ? Option.of(Evaluation.constant(Binder.constant(expression))) : Option.none();
    }

    static boolean isConstant(UnresolvedExpression expression) {
        return expression
                .parts()
                .map(UnresolvedExpression::bare)
                .forAll(part -> part instanceof Constant || part instanceof Apply || part instanceof Cast);
    }

    private static Option<Integer> number(UnresolvedExpression expression, int most) {
        return value(expression)
                .flatMap(value -> value instanceof Long number && number >= 1 && number <= most
                        ? Option.of(number.intValue())
                        : Option.none());
    }

    /** A constant date, or the date of a constant timestamp that is its midnight. */
    static Option<LocalDate> midnight(UnresolvedExpression expression) {
        return value(expression)
                .flatMap(value -> value instanceof LocalDateTime moment
                                && moment.equals(moment.toLocalDate().atStartOfDay())
                        ? Option.of(moment.toLocalDate())
                        : value instanceof LocalDate day ? Option.of(day) : Option.none());
    }
}
