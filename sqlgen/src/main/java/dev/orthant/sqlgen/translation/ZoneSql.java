package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.value.Dates;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneOffsetTransitionRule;
import java.time.zone.ZoneRules;
import java.util.function.Supplier;

/**
 * {@code in_zone}, with Java's rules for the zone written into the statement. A database may lack the rules, have those
 * of another year, or read the same name in another way.
 *
 * @param time in UTC
 */
record ZoneSql(StatementContext context, TypedSql time) {
    private static final LocalDateTime FIRST = LocalDateTime.of(1, 1, 1, 0, 0);
    private static final LocalDateTime LAST = LocalDateTime.of(9999, 12, 31, 23, 59, 59, 999_999_000);
    private static final int SECONDS_PER_DAY = 24 * 60 * 60;

    TypedSql in(String zone) {
        ZoneRules rules = ZoneId.of(zone).getRules();
        TypedSql moved = time.with(context.spell(Construct.ADD_SECONDS, time.expr(), offset(rules)));
        LocalDateTime earliest = FIRST.minusSeconds(Math.min(0, secondsAt(rules, FIRST)));
        LocalDateTime latest = LAST.minusSeconds(Math.max(0, secondsAt(rules, LAST)));
        Supplier<Expr> outside = () -> Exprs.form(
                "{0} NOT BETWEEN {1} AND {2}", time.expr(), context.literal(earliest), context.literal(latest));
        return context.guard(moved, outside, CalendarSql.IN_RANGE);
    }

    private static int secondsAt(ZoneRules rules, LocalDateTime utc) {
        return rules.getOffset(utc.toInstant(ZoneOffset.UTC)).getTotalSeconds();
    }

    /** The latest change is tested first, since most times are recent. */
    private Expr offset(ZoneRules rules) {
        List<ZoneOffsetTransition> changes = List.ofAll(rules.getTransitions()).reverse();
        Expr first = Exprs.number(secondsAt(rules, FIRST));
        if (changes.isEmpty()) {
            return first;
        }
        List<Expr> branches = changes.flatMap(change -> branch(
                context.literal(LocalDateTime.ofInstant(change.getInstant(), ZoneOffset.UTC)),
                change.getOffsetAfter()));
        List<ZoneOffsetTransitionRule> yearly =
                List.ofAll(rules.getTransitionRules()).reverse();
        if (!yearly.isEmpty()) {
            List<Expr> inYear = yearly.flatMap(rule -> branch(change(rule), rule.getOffsetAfter()));
            branches = branches.update(
                    1, Exprs.choice(inYear.append(seconds(yearly.last().getOffsetBefore()))));
        }
        return Exprs.choice(branches.append(first));
    }

    private List<Expr> branch(Expr since, ZoneOffset offset) {
        return List.of(Exprs.atLeast(time.expr(), since), seconds(offset));
    }

    private static Expr seconds(ZoneOffset offset) {
        return Exprs.number(offset.getTotalSeconds());
    }

    /** When a yearly rule changes the clocks in the time's own year: on the first such weekday from some day on. */
    private Expr change(ZoneOffsetTransitionRule rule) {
        DayOfWeek weekday = rule.getDayOfWeek();
        int day = rule.getDayOfMonthIndicator();
        // A negative day counts back from the next month, and the weekday is then looked for before it.
        int months = rule.getMonth().getValue() - (day < 0 ? 0 : 1);
        int days =
                (day > 0 ? day - 1 : weekday == null ? day : day - 6) + (weekday == null ? 0 : 7 - weekday.getValue());
        Expr year = context.spell(Construct.YEAR_START, context.spell(Construct.TO_DATE, time.expr()));
        Expr date = context.spell(
                Construct.ADD_DAYS,
                context.spell(Construct.ADD_MONTHS, year, Exprs.number(months)),
                Exprs.number(days));
        Expr start = weekday == null ? date : context.spell(Construct.WEEK_START, date);
        // The change lies equally far from that start in every year, so one year shows how far.
        long sample = Dates.addMonths(Dates.of(2001, 1, 1), months) + days;
        long after = rule.createTransition(2001).toEpochSecond()
                - (weekday == null ? sample : Dates.weekStart(sample)) * SECONDS_PER_DAY;
        return context.spell(Construct.ADD_SECONDS, context.spell(Construct.TO_TIMESTAMP, start), Exprs.number(after));
    }
}
