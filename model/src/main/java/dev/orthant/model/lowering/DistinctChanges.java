package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.SortItem;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.Dates;
import dev.orthant.model.definition.Span;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.LocalDate;

/**
 * Finds how a distinct count over a window changes from day to day. A value is counted from a day on which it occurs, until it
 * occurs again or that day leaves the window. So the work does not grow with the window's length.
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
        List<Assignment> keys = Steps.dimensions(occurrences)
                .removeAll(values.append(day).map(Name::text))
                .map(Steps::kept);
        Name next = Name.of(lowering.names.next("next_day"));
        Name until = Name.of(lowering.names.next("until"));
        UnresolvedExpression following = new WindowCall(
                WindowFunction.NEXT,
                List.of(day),
                Option.none(),
                false,
                List.of(new SortItem(day, false)),
                List.empty());
        Pipeline stays = Steps.by(
                Steps.select(occurrences, List.of(new Assignment(next, following))),
                keys.append(new Assignment(day, day))
                        .append(new Assignment(
                                until, span.map(each -> sooner(next, each)).getOrElse(next))),
                List.of(
                        new Assignment(rows, Syntax.aggregate(BuiltInAggregate.COUNT)),
                        new Assignment(
                                count,
                                new Aggregation(
                                        BuiltInAggregate.COUNT,
                                        List.empty(),
                                        Option.of(Syntax.and(values.map(Syntax::isNotNull))),
                                        Option.none()))));
        List<Name> members = List.of(rows, count);
        List<Name> leaving = members.map(member -> Name.of(lowering.names.next(member.text() + "_less")));
        Pipeline starts =
                Steps.by(stays, keys.append(new Assignment(day, day)), members.zipWith(members, DistinctChanges::sum));
        Pipeline stops = Steps.by(
                stays, keys.append(new Assignment(day, until)), leaving.zipWith(members, DistinctChanges::sum));
        return Steps.select(
                Steps.joinOn(starts, Step.BinaryOperation.FULL_JOIN, stops, Steps.dimensions(starts)),
                members.zipWith(
                        leaving,
                        (more, less) ->
                                new Assignment(more, Syntax.call(Scalar.SUBTRACT, orZero(more), orZero(less)))));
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
                        Syntax.call(Scalar.GREATER_OR_EQUAL, start, Syntax.constant(endless)),
                        next,
                        Syntax.call(Scalar.LESS, next, end),
                        next,
                        end);
    }

    private static Assignment sum(Name result, Name member) {
        return new Assignment(result, Syntax.aggregate(BuiltInAggregate.SUM, member));
    }

    private static UnresolvedExpression orZero(Name member) {
        return Syntax.call(Scalar.COALESCE, member, Syntax.constant(0L));
    }
}
