package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Dates;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.LocalDate;

/**
 * Finds how a distinct count over a window changes from day to day. A value is counted from a day on which it occurs, until it
 * occurs again or that day leaves the window.
 */
final class DistinctChanges {
    private static final LocalDate PAST_THE_CALENDAR = LocalDate.ofEpochDay(Dates.LAST_DAY + 1);

    private final Lowering lowering;
    private final Name day;
    private final List<Name> values;
    private final Name rows;
    private final Name count;

    /** @param values the dimensions that hold the count's arguments */
    DistinctChanges(Lowering lowering, Name day, List<Name> values) {
        this.lowering = lowering;
        this.day = day;
        this.values = values;
        rows = Name.of(lowering.names.next("occurring"));
        count = Name.of(lowering.names.next("counted"));
    }

    /** The member that counts null as a value too. Its running sum is 0 where a window has no row. */
    Name rows() {
        return rows;
    }

    /** The member whose running sum is the distinct count. */
    Name count() {
        return count;
    }

    /**
     * The changes, by the day and the keys.
     *
     * @param occurrences its dimensions are the keys, the values and the day
     * @param span the window, unless that is all time
     */
    Pipeline of(Pipeline occurrences, Option<Span> span) {
        Name next = Name.of(lowering.names.next("next_day"));
        UnresolvedExpression others = Syntax.and(values.tail().map(Syntax::isNotNull));
        return new Stays(lowering, day)
                .changes(
                        Steps.select(occurrences, List.of(new Assignment(next, Stays.next(day, day)))),
                        Steps.dimensions(occurrences)
                                .removeAll(values.append(day).map(Name::text)),
                        day,
                        span.map(each -> sooner(next, each)).getOrElse(next),
                        List.of(
                                new Assignment(rows, Syntax.aggregate(BuiltInAggregate.COUNT)),
                                new Assignment(
                                        count,
                                        new Aggregation(
                                                BuiltInAggregate.COUNT,
                                                List.of(values.head()),
                                                Option.when(values.size() > 1, others),
                                                Option.none()))));
    }

    /** The next occurrence, or the first day whose window lacks this one if that is sooner and the calendar has it. */
    private UnresolvedExpression sooner(Name next, Span span) {
        UnresolvedExpression start = span.unit() == Period.DAY ? day : Span.start(day, span.unit());
        UnresolvedExpression end = span.after(start);
        LocalDate endless = span.backwards().after(PAST_THE_CALENDAR);
        return endless.toEpochDay() < Dates.FIRST_DAY
                ? next
                : Syntax.call(
                        Scalar.CASE,
                        Syntax.call(
                                Scalar.OR,
                                Syntax.call(
                                        Scalar.GREATER_OR_EQUAL,
                                        span.unit() == Period.WEEK ? start : day,
                                        Syntax.constant(endless)),
                                Syntax.call(Scalar.LESS, next, end)),
                        next,
                        end);
    }
}
