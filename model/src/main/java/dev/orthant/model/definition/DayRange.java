package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Dates;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.LocalDate;

/** The days from a first up to, and without, another. Either end may be open. */
public record DayRange(Option<LocalDate> from, Option<LocalDate> until) {
    private static final LocalDate FIRST = LocalDate.ofEpochDay(Dates.FIRST_DAY);
    private static final LocalDate LAST = LocalDate.ofEpochDay(Dates.LAST_DAY);

    public static final DayRange ALL = new DayRange(Option.none(), Option.none());

    /** An end beyond the years that a date can have either leaves every day or none. */
    public DayRange {
        boolean none = from.exists(day -> day.isAfter(LAST)) || until.exists(day -> !day.isAfter(FIRST));
        from = none ? Option.of(FIRST) : from.filter(day -> !day.isBefore(FIRST));
        until = none ? Option.of(FIRST) : until.filter(day -> !day.isAfter(LAST));
    }

    public DayRange and(DayRange other) {
        return new DayRange(
                from.toList().appendAll(other.from).max(),
                until.toList().appendAll(other.until).min());
    }

    /** The least range that holds both. */
    DayRange or(DayRange other) {
        return new DayRange(
                from.flatMap(
                        own -> other.from.flatMap(theirs -> List.of(own, theirs).min())),
                until.flatMap(own ->
                        other.until.flatMap(theirs -> List.of(own, theirs).max())));
    }

    /** Exactly the days that these moves bring into this range. */
    public DayRange before(List<Span> moves) {
        return moves.foldRight(
                this,
                (move, range) -> new DayRange(
                        range.from.map(day -> first(move, day)), range.until.map(day -> first(move, day))));
    }

    /** The first day that lands on this one or after it. No day of a short month lands on the end of a long one. */
    private static LocalDate first(Span move, LocalDate day) {
        LocalDate back = move.backwards().after(day);
        return move.after(back).isBefore(day) ? back.plusDays(1) : back;
    }

    /** Conditions on a date or a timestamp, in the form that an index answers. */
    public List<UnresolvedExpression> conditions(UnresolvedExpression time) {
        return from.map(day -> Syntax.call(Scalar.GREATER_OR_EQUAL, time, Syntax.constant(day)))
                .toList()
                .appendAll(until.map(day -> Syntax.call(Scalar.LESS, time, Syntax.constant(day))));
    }
}
