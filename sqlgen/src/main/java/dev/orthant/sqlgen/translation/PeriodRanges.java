package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.time.LocalDate;

/** Writes a test of a column's year or month as a range of dates, which an index or a zone map can answer. */
final class PeriodRanges {
    private static final int LAST_WHOLE_YEAR = 9998;

    private static final Map<Scalar, Period> STARTS = HashMap.of(
            Scalar.YEAR_START,
            Period.YEAR,
            Scalar.QUARTER_START,
            Period.QUARTER,
            Scalar.MONTH_START,
            Period.MONTH,
            Scalar.WEEK_START,
            Period.WEEK);

    private PeriodRanges() {}

    /** For {@code year(d) == 1995}, {@code month_start(d) >= @1995-03-01} and their kin. */
    static Option<TypedExpression> of(Call test) {
        if (!test.function().isComparison() || !(test.arguments().head() instanceof Call part)) {
            return Option.none();
        }
        Option<LocalDate> first = part.function() == Scalar.YEAR
                ? number(test, LAST_WHOLE_YEAR).map(year -> LocalDate.of(year, 1, 1))
                : STARTS.get(part.function())
                        .flatMap(period -> start(test.arguments().last(), period));
        Period period = STARTS.getOrElse(part.function(), Period.YEAR);
        return first.flatMap(day -> column(part).flatMap(time -> range(test.function(), time, day, period)));
    }

    /** The terms of a filter, in which {@code year(d) == 1995 and month(d) == 3} is one test. */
    static List<TypedExpression> combined(List<TypedExpression> terms) {
        for (TypedExpression term : terms) {
            for (Period period : List.of(Period.MONTH, Period.QUARTER)) {
                int months = Periods.length(period);
                for (int index : equalled(term, period == Period.MONTH ? Scalar.MONTH : Scalar.QUARTER, 12 / months)) {
                    TypedExpression day = term.children().head().children().head();
                    for (TypedExpression other : terms) {
                        for (int year : equalled(other, Scalar.YEAR, LAST_WHOLE_YEAR)
                                .filter(unused ->
                                        other.children().head().children().contains(day))) {
                            TypedExpression both = Expressions.call(
                                    Scalar.EQUAL,
                                    Periods.start(day, period),
                                    Expressions.literal(LocalDate.of(year, 1 + months * (index - 1), 1)));
                            return combined(terms.replace(other, both).remove(term));
                        }
                    }
                }
            }
        }
        return terms;
    }

    private static Option<Integer> equalled(TypedExpression term, Scalar part, int most) {
        return term instanceof Call test
                        && test.function() == Scalar.EQUAL
                        && Expressions.isCall(test.arguments().head(), part)
                ? number(test, most)
                : Option.none();
    }

    private static Option<Integer> number(Call test, int most) {
        return test.arguments().last() instanceof Literal literal
                        && literal.value() instanceof Long number
                        && number >= 1
                        && number <= most
                ? Option.of(number.intValue())
                : Option.none();
    }

    private static Option<LocalDate> start(TypedExpression constant, Period period) {
        return constant instanceof Literal literal
                        && literal.value() instanceof LocalDate day
                        && day.getYear() <= LAST_WHOLE_YEAR
                        && day.equals(Evaluation.constant(Periods.start(literal, period)))
                ? Option.of(day)
                : Option.none();
    }

    /** The column of dates or timestamps that a calendar function reads. */
    private static Option<TypedExpression> column(Call part) {
        TypedExpression day = part.arguments().head();
        boolean ofTimestamp = Expressions.isCall(day, Scalar.CAST)
                && day.children().head().type().equals(Type.TIMESTAMP);
        TypedExpression time = ofTimestamp ? day.children().head() : day;
        return Expressions.column(time).map(unused -> time);
    }

    private static Option<TypedExpression> range(
            Scalar comparison, TypedExpression time, LocalDate start, Period period) {
        int length = Periods.length(period);
        TypedExpression first = Expressions.literal(start);
        TypedExpression next =
                Expressions.literal(Periods.isDays(period) ? start.plusDays(length) : start.plusMonths(length));
        TypedExpression fromFirst = Expressions.call(Scalar.GREATER_OR_EQUAL, time, first);
        TypedExpression beforeNext = Expressions.call(Scalar.LESS, time, next);
        return switch (comparison) {
            case EQUAL -> Option.of(Expressions.and(List.of(fromFirst, beforeNext)));
            case LESS -> Option.of(Expressions.call(Scalar.LESS, time, first));
            case LESS_OR_EQUAL -> Option.of(beforeNext);
            case GREATER -> Option.of(Expressions.call(Scalar.GREATER_OR_EQUAL, time, next));
            case GREATER_OR_EQUAL -> Option.of(fromFirst);
            default -> Option.none();
        };
    }
}
