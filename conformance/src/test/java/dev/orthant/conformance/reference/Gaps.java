package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.function.Function;

/** {@code fill}. */
final class Gaps {
    private Gaps() {}

    static List<List<Object>> fill(ReferenceScope input, Step.Fill fill) {
        Relation cube = input.cube();
        int index = cube.index(fill.dimension());
        Meaning dimension = input.bind(fill.dimension());
        List<List<Object>> valued = input.cells().filter(cell -> dimension.in(cell) != null);
        List<Object> domain = valued.map(dimension::in).distinct().sorted(Values::compare);
        Period period = fill.period().getOrElse(Period.DAY);
        if (!domain.forAll(value -> value instanceof Long || starts(value, period))) {
            throw new DataException("A date does not start a period of the fill.");
        }
        List<List<Object>> others = cube.heading().dimensions().size() == 1
                ? List.of(List.empty())
                : valued.map(cell -> cube.position(cell).removeAt(index)).distinct();
        Function<UnresolvedExpression, Object> bound =
                written -> start(input.bind(written).in(List.empty()), period, dimension.type());
        List<Object> series = series(
                fill.from().map(bound).orElse(domain.headOption()),
                fill.to().map(bound).orElse(domain.lastOption()),
                period,
                input.trace());
        input.trace().limit((long) series.size() * others.size());
        List<List<Object>> missing = others.flatMap(other -> series.map(value -> other.insert(index, value)))
                .filter(position -> !cube.elements().containsKey(position));
        Map<Integer, Meaning> given =
                fill.members().toMap(member -> cube.index(member.name()), member -> input.bind(member.expression()));
        List<Integer> members = List.range(
                cube.heading().dimensions().size(), cube.heading().columns().size());
        return input.cells()
                .appendAll(missing.map(position -> position.appendAll(members.map(member ->
                        given.get(member).map(value -> value.in(position)).getOrNull()))));
    }

    /** An integer as it is, or else the latest start of a period at or before the time. */
    private static Object start(Object bound, Period period, Type type) {
        if (bound instanceof Long) {
            return bound;
        }
        LocalDate day = LocalDate.from((Temporal) bound);
        while (!starts(day, period)) {
            day = day.minusDays(1);
        }
        return type.equals(Type.DATE) ? day : day.atStartOfDay();
    }

    /** The number of periods that start after the earlier time, up to the later one. */
    static long periodsBetween(Object earlier, Object later, Period period) {
        LocalDate first = (LocalDate) start(earlier, period, Type.DATE);
        LocalDate last = (LocalDate) start(later, period, Type.DATE);
        return first.until(
                last,
                switch (period) {
                    case DAY -> ChronoUnit.DAYS;
                    case WEEK -> ChronoUnit.WEEKS;
                    case MONTH -> ChronoUnit.MONTHS;
                    case QUARTER -> IsoFields.QUARTER_YEARS;
                    case YEAR -> ChronoUnit.YEARS;
                });
    }

    private static List<Object> series(Option<Object> first, Option<Object> last, Period period, Trace trace) {
        if (first.isEmpty() || last.isEmpty() || Values.compare(first.get(), last.get()) > 0) {
            return List.empty();
        }
        ArrayList<Object> series = new ArrayList<>(first.toJavaList());
        while (!last.contains(series.get(series.size() - 1))) {
            series.add(next(series.get(series.size() - 1), period));
            trace.limit(series.size());
        }
        return List.ofAll(series);
    }

    private static Object next(Object value, Period period) {
        if (value instanceof Long number) {
            return number + 1;
        }
        java.time.Period step = switch (period) {
            case DAY -> java.time.Period.ofDays(1);
            case WEEK -> java.time.Period.ofWeeks(1);
            case MONTH -> java.time.Period.ofMonths(1);
            case QUARTER -> java.time.Period.ofMonths(3);
            case YEAR -> java.time.Period.ofYears(1);
        };
        return step.addTo((Temporal) value);
    }

    private static boolean starts(Object value, Period period) {
        LocalDateTime time = value instanceof LocalDate day ? day.atStartOfDay() : (LocalDateTime) value;
        return time.toLocalTime().toNanoOfDay() == 0
                && switch (period) {
                    case DAY -> true;
                    case WEEK -> time.getDayOfWeek() == DayOfWeek.MONDAY;
                    case MONTH -> time.getDayOfMonth() == 1;
                    case QUARTER -> time.get(IsoFields.DAY_OF_QUARTER) == 1;
                    case YEAR -> time.getDayOfYear() == 1;
                };
    }
}
