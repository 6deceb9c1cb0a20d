package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.LocalDate;
import java.time.LocalDateTime;

/**
 * The values of a column from the start of one day up to that of another.
 *
 * @param from {@link LocalDate#MIN} if there is no such bound
 * @param until {@link LocalDate#MAX} if there is no such bound
 */
record DateRange(TypedExpression column, LocalDate from, LocalDate until) {
    /** Alternatives, each a list of terms. Those that are ranges of one column, and touch, become one. */
    static List<List<TypedExpression>> united(List<List<TypedExpression>> alternatives) {
        List<DateRange> ranges = alternatives.flatMap(DateRange::of);
        List<DateRange> united = List.empty();
        for (DateRange range : ranges.sortBy(DateRange::from)) {
            Option<DateRange> touched =
                    united.find(known -> known.column.equals(range.column) && !known.until.isBefore(range.from));
            united = touched.isEmpty()
                    ? united.append(range)
                    : united.replace(
                            touched.get(),
                            new DateRange(range.column, touched.get().from, later(touched.get().until, range.until)));
        }
        return united.size() == ranges.size()
                ? alternatives
                : united.map(DateRange::terms)
                        .appendAll(alternatives.filter(terms -> of(terms).isEmpty()));
    }

    private static Option<DateRange> of(List<TypedExpression> terms) {
        return Option.traverse(terms, DateRange::ofTerm)
                .filter(all -> all.map(DateRange::column).distinct().size() == 1)
                .map(all -> new DateRange(
                        all.head().column,
                        all.map(DateRange::from).max().get(),
                        all.map(DateRange::until).min().get()));
    }

    private static Option<DateRange> ofTerm(TypedExpression term) {
        if (!(term instanceof Call test)
                || !test.function().isComparison()
                || !(test.arguments().last() instanceof Literal literal)) {
            return Option.none();
        }
        TypedExpression subject = test.arguments().head();
        if (test.function() == Scalar.EQUAL
                && Expressions.isCall(subject, Scalar.YEAR)
                && literal.value() instanceof Long year
                && year >= 1
                && year < Dates.year(Dates.LAST_DAY)) {
            LocalDate first = LocalDate.of(year.intValue(), 1, 1);
            return column(subject.children().head()).map(column -> new DateRange(column, first, first.plusYears(1)));
        }
        Object bound = literal.value() instanceof LocalDateTime time
                        && time.equals(time.toLocalDate().atStartOfDay())
                ? time.toLocalDate()
                : literal.value();
        if (!(bound instanceof LocalDate day)) {
            return Option.none();
        } else if (test.function() == Scalar.LESS) {
            return column(subject).map(column -> new DateRange(column, LocalDate.MIN, day));
        }
        return column(subject)
                .filter(unused -> test.function() == Scalar.GREATER_OR_EQUAL)
                .map(column -> new DateRange(column, day, LocalDate.MAX));
    }

    /** A cast between a date and a timestamp stays on the same side of every midnight. */
    private static Option<TypedExpression> column(TypedExpression time) {
        TypedExpression inner =
                Expressions.isCall(time, Scalar.CAST) ? time.children().head() : time;
        return Option.when(
                Types.isTemporal(inner.type()) && Expressions.column(inner).isDefined(), inner);
    }

    private static LocalDate later(LocalDate first, LocalDate second) {
        return first.isAfter(second) ? first : second;
    }

    /** Empty if it has no bounds. */
    private List<TypedExpression> terms() {
        return Option.when(!from.equals(LocalDate.MIN), () -> compared(Scalar.GREATER_OR_EQUAL, from))
                .toList()
                .appendAll(Option.when(!until.equals(LocalDate.MAX), () -> compared(Scalar.LESS, until)));
    }

    private TypedExpression compared(Scalar comparison, LocalDate day) {
        return Expressions.call(
                comparison, column, Expressions.literal(column.type().equals(Type.DATE) ? day : day.atStartOfDay()));
    }
}
