package dev.orthant.algebra.plan.expression;

import static dev.orthant.algebra.plan.expression.CalendarFunctions.calendar;
import static dev.orthant.algebra.plan.expression.CalendarFunctions.fiscal;
import static dev.orthant.algebra.plan.expression.CalendarFunctions.named;
import static dev.orthant.algebra.plan.expression.CalendarFunctions.part;
import static dev.orthant.algebra.plan.expression.CalendarFunctions.periods;
import static dev.orthant.algebra.plan.expression.CalendarFunctions.shift;
import static dev.orthant.algebra.plan.expression.CalendarFunctions.start;
import static dev.orthant.algebra.plan.expression.ClockFunctions.clock;
import static dev.orthant.algebra.plan.expression.LogicFunctions.extreme;
import static dev.orthant.algebra.plan.expression.LogicFunctions.operation;
import static dev.orthant.algebra.plan.expression.LogicFunctions.special;
import static dev.orthant.algebra.plan.expression.MathFunctions.arithmetic;
import static dev.orthant.algebra.plan.expression.MathFunctions.exact;
import static dev.orthant.algebra.plan.expression.MathFunctions.logarithm;
import static dev.orthant.algebra.plan.expression.MathFunctions.real;
import static dev.orthant.algebra.plan.expression.MathFunctions.sameType;
import static dev.orthant.algebra.plan.expression.MathFunctions.whole;
import static dev.orthant.algebra.plan.expression.TextFunctions.mapping;
import static dev.orthant.algebra.plan.expression.TextFunctions.search;
import static dev.orthant.algebra.plan.expression.TextFunctions.text;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.plan.expression.ScalarDefinition.SpecialForm;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Texts;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;

/** The definition of every scalar function. The switch is exhaustive, so a {@link Scalar} without one does not compile. */
final class ScalarDefinitions {
    private static final List<Scalar> HOURS = List.of(Scalar.HOUR_START);
    private static final List<Scalar> WEEKS = List.of(Scalar.WEEK_START);
    private static final List<Scalar> MONTHS = List.of(Scalar.MONTH_START);
    private static final List<Scalar> QUARTERS = MONTHS.prepend(Scalar.QUARTER_START);
    private static final List<Scalar> YEARS = QUARTERS.prepend(Scalar.YEAR_START);

    private ScalarDefinitions() {}

    static ScalarDefinition of(Scalar name) {
        return switch (name) {
            // Logic, comparison and choice
            case AND -> special(SpecialForm.AND, "a, b [, ...]", Signatures.fixed(Type.BOOLEAN, Type.BOOLEAN));
            case OR -> special(SpecialForm.OR, "a, b [, ...]", Signatures.fixed(Type.BOOLEAN, Type.BOOLEAN));
            case NOT ->
                operation("a", Signatures.fixed(Type.BOOLEAN, Type.BOOLEAN), (values, type) -> !(Boolean) values[0]);
            case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
                operation(
                        "a, b",
                        (function, operands) -> new Call(function, operands.ofOneKind(), Type.BOOLEAN),
                        (values, type) -> name.holds(Values.compare(values[0], values[1])));
            case IN -> special(SpecialForm.IN, "x [, ...]", LogicFunctions::in);
            case BETWEEN -> special(SpecialForm.AND, "x, low, high", LogicFunctions::between);
            case IS_NULL -> special(SpecialForm.IS_NULL, "x", LogicFunctions::test);
            case IS_ALL -> special(SpecialForm.IS_ALL, "d", LogicFunctions::test);
            case CASE ->
                special(SpecialForm.CASE, "condition, result [, ...]", LogicFunctions::choice)
                        .withMagnitude(bounds -> LogicFunctions.greatest(
                                bounds.grouped(2).map(List::last).toList()));
            case COALESCE ->
                special(SpecialForm.COALESCE, "a [, ...]", LogicFunctions::oneOf)
                        .withHelp("The first value that is not null")
                        .withMagnitude(LogicFunctions::greatest);
            case NULLIF ->
                special(SpecialForm.CASE, "a, b", LogicFunctions::nullIf)
                        .withHelp("Null if `a` equals `b`, and else `a`");
            case LEAST ->
                extreme("least", (values, type) -> Collections.min(Arrays.asList(values), Values::compare))
                        .withRange(ResultRange::min)
                        .withOnLongs(Math::min)
                        .withOnDoubles(Math::min);
            case GREATEST ->
                extreme("greatest", (values, type) -> Collections.max(Arrays.asList(values), Values::compare))
                        .withRange(ResultRange::max)
                        .withOnLongs(Math::max)
                        .withOnDoubles(Math::max);
            case CAST ->
                LogicFunctions.cast().withFailure(FailureMode.CONVERSION).withMagnitude(bounds -> bounds.head() + 1);

            // Numbers
            case ADD ->
                arithmetic(BigDecimal::add, Double::sum)
                        .withOnLongs(Math::addExact)
                        .withRange(ResultRange::plus)
                        .withMagnitude(MathFunctions::sumOfBounds);
            case SUBTRACT ->
                arithmetic(BigDecimal::subtract, (a, b) -> a - b)
                        .withOnLongs(Math::subtractExact)
                        .withRange((a, b) -> a.plus(b.negated()))
                        .withMagnitude(MathFunctions::sumOfBounds);
            case MULTIPLY ->
                arithmetic(BigDecimal::multiply, (a, b) -> a * b)
                        .withOnLongs(Math::multiplyExact)
                        .withRange(ResultRange::times)
                        .withMagnitude(bounds -> bounds.head() * bounds.last());
            case DIVIDE -> real("a, b", "", (a, b) -> a / b);
            case REMAINDER ->
                arithmetic((a, b) -> b.signum() == 0 ? null : a.remainder(b), (a, b) -> a % b)
                        .withRange(ResultRange::remainder)
                        .withMagnitude(List::head)
                        .withFailure(FailureMode.NEVER)
                        .withSql("MOD({0}, {1})");
            case NEGATE ->
                sameType("", (x, unused) -> x.negate(), (x, unused) -> -x)
                        .withOnLongs((x, unused) -> Math.negateExact(x))
                        .withRange((x, unused) -> x.negated());
            case ABS ->
                sameType("The number without its sign", (x, unused) -> x.abs(), (x, unused) -> Math.abs(x))
                        .withOnLongs((x, unused) -> Math.absExact(x))
                        .withRange((x, unused) -> x.abs())
                        .withSql("ABS({0})");
            case SIGN -> MathFunctions.sign();
            case FLOOR ->
                whole("The whole number at or below `x`", RoundingMode.FLOOR, (x, unused) -> Math.floor(x))
                        .withSql("FLOOR({0})");
            case CEIL ->
                whole("The whole number at or above `x`", RoundingMode.CEILING, (x, unused) -> Math.ceil(x))
                        .withSql("CEIL({0})");
            case SQRT ->
                real("x", "The square root, or null below 0", (x, unused) -> Math.sqrt(x))
                        .withMagnitude(bounds -> Math.sqrt(bounds.head()) + 1)
                        .withSql("SQRT({0})")
                        .withRequiredSign(Scalar.GREATER_OR_EQUAL);
            case LN -> logarithm("The natural logarithm", (x, unused) -> Math.log(x), "LN({0})");
            case LOG10 -> logarithm("The logarithm to base 10", (x, unused) -> Math.log10(x), "LOG10({0})");
            case EXP ->
                real("x", "e to the power `x`", (x, unused) -> Math.exp(x)).withSql("EXP({0})");
            case POWER ->
                real("x, y", "`x` to the power `y`, or null if that is no real number", Math::pow)
                        .withSql("POWER({0}, {1})");
            case ROUND ->
                exact(
                                "x [, digits]",
                                "Half away from zero. A double rounds by the digits that it prints with.",
                                MathFunctions::typeRound,
                                (x, digits) -> Numbers.round(x, digits.longValue()))
                        .withMagnitude(bounds -> 2 * bounds.head());
            case BUCKET ->
                exact(
                                "x, width",
                                "The multiple of the width at or below `x`. The width's sign is ignored, and 0 gives null.",
                                MathFunctions::typeBucket,
                                (x, width) -> width.signum() == 0 ? null : Numbers.bucket(x, width))
                        .withMagnitude(MathFunctions::sumOfBounds);

            // Text
            case LIKE ->
                text("t, pattern", "", Type.BOOLEAN, texts -> Texts.like((String) texts[0], (String) texts[1]))
                        .withSql("{0} LIKE {1}");
            case CONCAT ->
                text(
                        "t [, ...]",
                        "The texts, joined",
                        Type.TEXT,
                        texts -> List.of(texts).mkString());
            case LOWER -> mapping("In lower case", Texts::lower).withSql("LOWER({0})");
            case UPPER -> mapping("In upper case", Texts::upper).withSql("UPPER({0})");
            case TRIM ->
                mapping("Without the spaces at either end", Texts::trim).withSql("TRIM({0})");
            case LENGTH ->
                text("t", "The number of characters", Type.INTEGER, texts -> Texts.length((String) texts[0]))
                        .withMagnitude(bounds -> 0x1p31)
                        .withSql("CHAR_LENGTH({0})");
            case REPLACE ->
                text("t, old, new", "With each `old` replaced by `new`", Type.TEXT, TextFunctions::replace)
                        .withSql("REPLACE({0}, {1}, {2})");
            case SUBSTRING ->
                text(
                                "t, from [, count]",
                                "A part of the text. The first character is at 1.",
                                Type.TEXT,
                                TextFunctions::substring)
                        .withTyping(Signatures.fixed(Type.TEXT, Type.TEXT, Type.INTEGER, Type.INTEGER))
                        .withSql("SUBSTR({0}, {1}, {2})");
            case CONTAINS ->
                search("Whether `part` stands anywhere in `t`", String::contains)
                        .withSql("POSITION({1} IN {0}) > 0");
            case STARTS_WITH ->
                search("Whether `t` starts with `part`", String::startsWith).withSql("POSITION({1} IN {0}) = 1");
            case ENDS_WITH ->
                search("Whether `t` ends with `part`", String::endsWith).withSql("RIGHT({0}, CHAR_LENGTH({1})) = {1}");
            case SPLIT_PART -> TextFunctions.splitPart();

            // Dates and timestamps
            case YEAR -> periods(365, YEARS, part("The year", 10_000, (d, unused) -> Dates.year(d), "YEAR"));
            case QUARTER ->
                part("The quarter, 1 to 4", 4, (d, unused) -> Dates.quarter(d), "QUARTER")
                        .withDeterminedBy(QUARTERS);
            case MONTH ->
                part("The month, 1 to 12", 12, (d, unused) -> Dates.month(d), "MONTH")
                        .withDeterminedBy(MONTHS);
            case DAY -> part("The day of the month", 31, (d, unused) -> Dates.dayOfMonth(d), "DAY");
            case HOUR ->
                clock("The hour, 0 to 23", 24, (micros, unused) -> Dates.hour(micros), "HOUR")
                        .withDeterminedBy(HOURS);
            case MINUTE -> clock("The minute, 0 to 59", 60, (micros, unused) -> Dates.minute(micros), "MINUTE");
            case SECOND ->
                clock(
                                "The second, 0 to 59, without its fraction",
                                60,
                                (micros, unused) -> Dates.second(micros),
                                "SECOND")
                        .withSql("CAST(FLOOR(EXTRACT(SECOND FROM {0})) AS INTEGER)");
            case WEEKDAY -> part("1 on Monday, 7 on Sunday", 7, (d, unused) -> Dates.weekday(d), "ISODOW");
            case MONTH_NAME -> named(Dates.MONTH_NAMES, Dates::month).withDeterminedBy(MONTHS);
            case WEEKDAY_NAME -> named(Dates.WEEKDAY_NAMES, Dates::weekday);
            case ISO_YEAR ->
                periods(
                        365,
                        WEEKS,
                        part("The year of the week's Thursday", 10_000, (d, unused) -> Dates.isoYear(d), "ISOYEAR"));
            case ISO_WEEK ->
                part("The week in that year, from 1", 53, (d, unused) -> Dates.isoWeek(d), "WEEK")
                        .withDeterminedBy(WEEKS);
            case FISCAL_YEAR ->
                fiscal("The calendar year in which the fiscal year ends", 10_000, Dates::fiscalYear)
                        .withDeterminedBy(MONTHS);
            case FISCAL_QUARTER ->
                fiscal("The quarter of the fiscal year, 1 to 4", 4, Dates::fiscalQuarter)
                        .withDeterminedBy(MONTHS);
            case YEAR_START -> periods(365, YEARS, start("year", (d, unused) -> Dates.yearStart(d)));
            case QUARTER_START -> periods(91, QUARTERS, start("quarter", (d, unused) -> Dates.quarterStart(d)));
            case MONTH_START -> periods(30, MONTHS, start("month", (d, unused) -> Dates.monthStart(d)));
            case WEEK_START -> periods(7, WEEKS, start("week", (d, unused) -> Dates.weekStart(d)));
            case HOUR_START -> ClockFunctions.hourStart();
            case ADD_DAYS -> shift("The date `n` days later", Dates::addDays).withSql("{0} + {1}");
            case ADD_MONTHS ->
                shift("The date `n` months later, or that month's last day", Dates::addMonths)
                        .withSql("CAST({0} + {1} * INTERVAL '1' MONTH AS DATE)");
            case DAYS_BETWEEN ->
                calendar("from, to", "The days from one date to the other", Type.INTEGER, (from, to) -> to - from)
                        .withRange((from, to) -> to.plus(from.negated()))
                        .withMagnitude(bounds -> 4e6)
                        .withSql("{1} - {0}");
            case SECONDS_BETWEEN -> ClockFunctions.secondsBetween();
            case DATE -> CalendarFunctions.date();
            case PARSE_DATE -> CalendarFunctions.parseDate();
            case IN_ZONE -> ClockFunctions.inZone();
        };
    }
}
