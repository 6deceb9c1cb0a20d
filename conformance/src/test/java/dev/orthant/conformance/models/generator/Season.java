package dev.orthant.conformance.models.generator;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.conformance.generator.Dice;
import dev.orthant.conformance.models.reference.Days;
import io.vavr.collection.List;
import java.time.LocalDate;
import java.time.LocalTime;

/** The days that a model's facts fall on: few, so that facts meet, and often at the ends of months. */
record Season(LocalDate first, LocalDate last, List<LocalDate> days) {
    static Season of(Dice dice, int longest) {
        LocalDate first = LocalDate.parse(
                dice.pick("2023-12-24", "2024-01-25", "2024-02-21", "2023-01-28", "2024-12-26", "2023-03-27"));
        LocalDate last = first.plusDays(Math.min(longest, dice.pick(12, 12, 45, 45, 100, 100, 400, 430, 800)));
        List<LocalDate> all = List.ofAll(first.datesUntil(last.plusDays(1)));
        List<LocalDate> edges = all.filter(day -> day.getDayOfMonth() >= 28 || day.getDayOfMonth() == 1);
        List<LocalDate> some = dice.several(3, 6, () -> dice.pick(all))
                .appendAll(dice.several(1, 4, () -> dice.pick(edges)))
                .appendAll(edges.filter(day -> day.getMonthValue() == 2 && dice.percent(60)));
        List<LocalDate> twins = some.map(day -> Days.plus(day, dice.pick(-1, 1), dice.pick(Period.values())));
        return new Season(first, last, some.appendAll(twins.filter(all::contains)));
    }

    Object time(Dice dice, Type type) {
        LocalDate day = dice.pick(days);
        return type.equals(Type.DATE)
                ? day
                : day.atTime(dice.pick(LocalTime.MIDNIGHT, LocalTime.of(8, 30), LocalTime.of(23, 59, 59)));
    }

    /** A day for a filter, which may be one that facts reach only when they are moved. */
    LocalDate near(Dice dice) {
        return dice.percent(75) ? dice.pick(days) : Days.plus(dice.pick(days), 1, dice.pick(Period.values()));
    }
}
