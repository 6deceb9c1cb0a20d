package dev.orthant.conformance.models.reference;

import dev.orthant.algebra.model.Period;
import dev.orthant.conformance.models.syntax.Modifier.Earlier;
import io.vavr.collection.List;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.IsoFields;
import org.jspecify.annotations.Nullable;

/** Periods of the calendar, for dates and timestamps. */
public final class Days {
    private Days() {}

    public static LocalDate of(Object time) {
        return time instanceof LocalDateTime instant ? instant.toLocalDate() : (LocalDate) time;
    }

    static LocalDateTime instant(Object time) {
        return time instanceof LocalDate day ? day.atStartOfDay() : (LocalDateTime) time;
    }

    public static LocalDate start(LocalDate day, Period period) {
        return switch (period) {
            case DAY -> day;
            case WEEK -> day.with(DayOfWeek.MONDAY);
            case MONTH -> day.withDayOfMonth(1);
            case QUARTER -> day.with(IsoFields.DAY_OF_QUARTER, 1);
            case YEAR -> day.withDayOfYear(1);
        };
    }

    public static LocalDate plus(LocalDate day, long count, Period unit) {
        return switch (unit) {
            case DAY -> day.plusDays(count);
            case WEEK -> day.plusDays(7 * count);
            case MONTH -> day.plusMonths(count);
            case QUARTER -> day.plusMonths(3 * count);
            case YEAR -> day.plusMonths(12 * count);
        };
    }

    /** The time after each move in turn. A timestamp keeps its time of day. */
    static @Nullable Object moved(@Nullable Object time, List<Earlier> moves) {
        if (time == null) {
            return null;
        }
        LocalDate day = moves.foldLeft(of(time), (from, move) -> plus(from, move.count(), move.unit()));
        return time instanceof LocalDateTime instant ? day.atTime(instant.toLocalTime()) : day;
    }
}
