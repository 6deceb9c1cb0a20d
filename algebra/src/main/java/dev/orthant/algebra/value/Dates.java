package dev.orthant.algebra.value;

import dev.orthant.algebra.model.OrthantException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;

/** The calendar on day numbers, counted from 1970-01-01, so that loops over dates allocate nothing. */
public final class Dates {
    public static final List<String> MONTH_NAMES = List.of(
            "January February March April May June July August September October November December".split(" ", -1));
    public static final List<String> WEEKDAY_NAMES =
            List.of("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday");

    /** What stands for a day that the calendar lacks. */
    public static final long IMPOSSIBLE = Long.MIN_VALUE;

    public static final long MICROS_PER_SECOND = 1_000_000;
    public static final long MICROS_PER_HOUR = 3600 * MICROS_PER_SECOND;
    public static final long MICROS_PER_DAY = 24 * MICROS_PER_HOUR;

    static final LocalDateTime EPOCH = LocalDateTime.of(1970, 1, 1, 0, 0);

    private static final int LAST_YEAR = 9999;
    private static final int DAYS_IN_400_YEARS = 146_097;
    private static final int DAYS_IN_4_YEARS = 1461;
    private static final int DAY_BITS = 5;
    private static final long FIRST_MARCH = LocalDate.of(0, 3, 1).toEpochDay();
    private static final int[] DAYS_BEFORE_MONTH = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    public static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();
    public static final long LAST_DAY = LocalDate.of(LAST_YEAR, 12, 31).toEpochDay();

    private Dates() {}

    /** The day itself, or an overflow error if it is outside the years 1 to 9999. */
    public static long checked(long day) {
        if (day < FIRST_DAY || day > LAST_DAY) {
            throw overflow();
        }
        return day;
    }

    private static OrthantException overflow() {
        return ErrorCode.OVERFLOW.error("Date overflow: dates lie in the years 1 to 9999.");
    }

    /** The day with these fields, or {@link #IMPOSSIBLE}. */
    public static long of(long year, long month, long dayOfMonth) {
        if (year < 1 || year > LAST_YEAR || !isMonth(month) || dayOfMonth < 1 || dayOfMonth > 31) {
            return IMPOSSIBLE;
        }
        long months = year * 12 + month - 1;
        long day = firstOfMonth(months) + dayOfMonth - 1;
        return dayOfMonth > 28 && day >= firstOfMonth(months + 1) ? IMPOSSIBLE : day;
    }

    /** The error for fields that make no day. The source is what gave them. */
    public static OrthantException impossible(String source, long year, long month, long dayOfMonth) {
        String reason = "Dates lie in the years 1 to 9999.";
        if (of(year, month, 1) != IMPOSSIBLE) {
            int days = YearMonth.of((int) year, (int) month).lengthOfMonth();
            reason = MONTH_NAMES.get((int) month - 1) + " " + year + " has " + days + " days.";
        } else if (!isMonth(month)) {
            reason = "The months are 1 to 12.";
        }
        String date = String.format(Locale.ROOT, "%04d-%02d-%02d", year, month, dayOfMonth);
        return ErrorCode.INVALID_VALUE.error(source + " gives the impossible date " + date + ".", reason);
    }

    public static boolean isMonth(long month) {
        return month >= 1 && month <= 12;
    }

    public static long year(long day) {
        return monthNumber(day) / 12;
    }

    /** The months since January of the year 0. */
    public static long monthNumber(long day) {
        return monthAndDay(day) >> DAY_BITS;
    }

    /**
     * The {@link #monthNumber}, above the days since the first of that month. Years are counted from March, so that a
     * leap day comes last and the lengths of the months follow a line: five of them take 153 days.
     */
    private static int monthAndDay(long day) {
        int quarterDays = 4 * (int) (day - FIRST_MARCH) + 3;
        int century = quarterDays / DAYS_IN_400_YEARS;
        int inCentury = (quarterDays - century * DAYS_IN_400_YEARS) | 3;
        int year = inCentury / DAYS_IN_4_YEARS;
        int fifths = 5 * ((inCentury - year * DAYS_IN_4_YEARS) >> 2) + 2;
        int month = fifths / 153;
        return ((century * 100 + year) * 12 + month + 2) << DAY_BITS | (fifths - month * 153) / 5;
    }

    /** The first day of the month with this {@link #monthNumber}. */
    public static long firstOfMonth(long monthNumber) {
        long year = monthNumber / 12;
        int month = (int) (monthNumber % 12);
        long leapYears = month < 2 ? year - 1 : year;
        return FIRST_DAY
                + 365 * (year - 1)
                + leapYears / 4
                - leapYears / 100
                + leapYears / 400
                + DAYS_BEFORE_MONTH[month];
    }

    public static long quarter(long day) {
        return monthNumber(day) % 12 / 3 + 1;
    }

    public static long month(long day) {
        return monthNumber(day) % 12 + 1;
    }

    public static long dayOfMonth(long day) {
        return (monthAndDay(day) & ((1 << DAY_BITS) - 1)) + 1L;
    }

    /** Monday is 1. */
    public static long weekday(long day) {
        return Math.floorMod(day + 3, 7) + 1L;
    }

    /** A week belongs to the year of its Thursday. */
    public static long isoYear(long day) {
        return year(weekStart(day) + 3);
    }

    public static long isoWeek(long day) {
        long thursday = weekStart(day) + 3;
        return (thursday - yearStart(thursday)) / 7 + 1;
    }

    public static long fiscalYear(long day, long firstMonth) {
        return fiscalMonthNumber(day, firstMonth) / 12;
    }

    public static long fiscalQuarter(long day, long firstMonth) {
        return fiscalMonthNumber(day, firstMonth) % 12 / 3 + 1;
    }

    /** The {@link #monthNumber}, moved forward until the fiscal year's last month is a December. */
    private static long fiscalMonthNumber(long day, long firstMonth) {
        if (!isMonth(firstMonth)) {
            throw ErrorCode.INVALID_VALUE.error(noFirstMonth(firstMonth));
        }
        return monthNumber(day) + (13 - firstMonth) % 12;
    }

    public static String noFirstMonth(long month) {
        return "The first month of a fiscal year is from 1 to 12, but it is " + month + ".";
    }

    public static long yearStart(long day) {
        return firstOfMonth(year(day) * 12);
    }

    public static long quarterStart(long day) {
        return firstOfMonth(monthNumber(day) / 3 * 3);
    }

    public static long monthStart(long day) {
        return day - dayOfMonth(day) + 1;
    }

    public static long weekStart(long day) {
        return day - weekday(day) + 1;
    }

    /** The day of a timestamp. Counting from the first day of all leaves no negative number to round down. */
    public static long day(long micros) {
        return (micros - FIRST_DAY * MICROS_PER_DAY) / MICROS_PER_DAY + FIRST_DAY;
    }

    public static long hour(long micros) {
        return (micros - FIRST_DAY * MICROS_PER_DAY) / MICROS_PER_HOUR % 24;
    }

    public static long minute(long micros) {
        return (micros - FIRST_DAY * MICROS_PER_DAY) / (60 * MICROS_PER_SECOND) % 60;
    }

    public static long second(long micros) {
        return (micros - FIRST_DAY * MICROS_PER_DAY) / MICROS_PER_SECOND % 60;
    }

    public static long hourStart(long micros) {
        return micros - (micros - FIRST_DAY * MICROS_PER_DAY) % MICROS_PER_HOUR;
    }

    /** A fraction of a second is dropped, in either direction. */
    public static long secondsBetween(long fromMicros, long toMicros) {
        return (toMicros - fromMicros) / MICROS_PER_SECOND;
    }

    public static long addDays(long day, long days) {
        // A sum that wraps lands far outside the calendar too.
        return checked(day + days);
    }

    /** Clamped to the end of the month that it lands in. */
    public static long addMonths(long day, long months) {
        long target = monthNumber(day) + months;
        if (target < 12 || target >= (LAST_YEAR + 1) * 12) {
            throw overflow();
        }
        return Math.min(firstOfMonth(target) + dayOfMonth(day), firstOfMonth(target + 1)) - 1;
    }
}
