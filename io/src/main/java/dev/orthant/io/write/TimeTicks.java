package dev.orthant.io.write;

import dev.orthant.algebra.value.Dates;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;

/** Ticks for an axis of time, in days since 1970, at the starts of years, months, days, hours or minutes. */
final class TimeTicks {
    private static final int MOST = 8;
    private static final int SECONDS_PER_DAY = 86_400;
    private static final double DAYS_PER_MONTH = 30.44;
    private static final int[] MONTHS = {1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000, 24_000};
    private static final int[] SECONDS = {
        1, 5, 15, 30, 60, 300, 900, 1800, 3600, 10_800, 21_600, 43_200, 86_400, 172_800, 604_800, 1_209_600
    };

    private TimeTicks() {}

    static double days(LocalDateTime time) {
        return ((double) time.toEpochSecond(ZoneOffset.UTC) + time.get(ChronoField.NANO_OF_SECOND) / 1e9)
                / SECONDS_PER_DAY;
    }

    /** @param dates whether the values are whole days */
    static List<Scale.Tick> between(double least, double greatest, boolean dates) {
        double span = greatest - least;
        for (int step : SECONDS) {
            if ((!dates || step >= SECONDS_PER_DAY) && span * SECONDS_PER_DAY / step < MOST && span < 58) {
                return everySeconds(least, greatest, step);
            }
        }
        int index = 0;
        while (span / DAYS_PER_MONTH / MONTHS[index] >= MOST) {
            index++;
        }
        return everyMonths(least, greatest, MONTHS[index]);
    }

    private static List<Scale.Tick> everySeconds(double least, double greatest, int step) {
        List<Scale.Tick> ticks = new ArrayList<>();
        long first = (long) Math.ceil((double) Math.round(least * SECONDS_PER_DAY) / step) * step;
        String day = "";
        for (long second = first; second <= Math.round(greatest * SECONDS_PER_DAY); second += step) {
            LocalDateTime time = LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);
            String date = time.toLocalDate().toString();
            String clock = (date.equals(day) ? "" : date + " ") + time.toLocalTime();
            ticks.add(new Scale.Tick(days(time), step >= SECONDS_PER_DAY ? date : clock));
            day = date;
        }
        return ticks;
    }

    private static List<Scale.Tick> everyMonths(double least, double greatest, int step) {
        List<Scale.Tick> ticks = new ArrayList<>();
        long last = Dates.monthNumber((long) Math.floor(greatest));
        for (long month = Dates.monthNumber((long) Math.floor(least)); month <= last; month++) {
            long day = Dates.firstOfMonth(month);
            if (month % step == 0 && (double) day >= least) {
                ticks.add(new Scale.Tick(
                        (double) day, LocalDate.ofEpochDay(day).toString().substring(0, step < 12 ? 7 : 4)));
            }
        }
        return ticks;
    }
}
