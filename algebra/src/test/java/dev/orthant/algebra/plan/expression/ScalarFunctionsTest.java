package dev.orthant.algebra.plan.expression;

import static dev.orthant.algebra.plan.expression.Scalar.ABS;
import static dev.orthant.algebra.plan.expression.Scalar.ADD;
import static dev.orthant.algebra.plan.expression.Scalar.ADD_DAYS;
import static dev.orthant.algebra.plan.expression.Scalar.ADD_MONTHS;
import static dev.orthant.algebra.plan.expression.Scalar.AND;
import static dev.orthant.algebra.plan.expression.Scalar.BETWEEN;
import static dev.orthant.algebra.plan.expression.Scalar.BUCKET;
import static dev.orthant.algebra.plan.expression.Scalar.CASE;
import static dev.orthant.algebra.plan.expression.Scalar.CEIL;
import static dev.orthant.algebra.plan.expression.Scalar.COALESCE;
import static dev.orthant.algebra.plan.expression.Scalar.CONCAT;
import static dev.orthant.algebra.plan.expression.Scalar.DAY;
import static dev.orthant.algebra.plan.expression.Scalar.DAYS_BETWEEN;
import static dev.orthant.algebra.plan.expression.Scalar.DIVIDE;
import static dev.orthant.algebra.plan.expression.Scalar.EQUAL;
import static dev.orthant.algebra.plan.expression.Scalar.EXP;
import static dev.orthant.algebra.plan.expression.Scalar.FLOOR;
import static dev.orthant.algebra.plan.expression.Scalar.GREATER;
import static dev.orthant.algebra.plan.expression.Scalar.GREATER_OR_EQUAL;
import static dev.orthant.algebra.plan.expression.Scalar.GREATEST;
import static dev.orthant.algebra.plan.expression.Scalar.HOUR;
import static dev.orthant.algebra.plan.expression.Scalar.IN;
import static dev.orthant.algebra.plan.expression.Scalar.ISO_WEEK;
import static dev.orthant.algebra.plan.expression.Scalar.ISO_YEAR;
import static dev.orthant.algebra.plan.expression.Scalar.IS_NULL;
import static dev.orthant.algebra.plan.expression.Scalar.LEAST;
import static dev.orthant.algebra.plan.expression.Scalar.LENGTH;
import static dev.orthant.algebra.plan.expression.Scalar.LESS;
import static dev.orthant.algebra.plan.expression.Scalar.LESS_OR_EQUAL;
import static dev.orthant.algebra.plan.expression.Scalar.LIKE;
import static dev.orthant.algebra.plan.expression.Scalar.LN;
import static dev.orthant.algebra.plan.expression.Scalar.LOWER;
import static dev.orthant.algebra.plan.expression.Scalar.MONTH;
import static dev.orthant.algebra.plan.expression.Scalar.MONTH_START;
import static dev.orthant.algebra.plan.expression.Scalar.MULTIPLY;
import static dev.orthant.algebra.plan.expression.Scalar.NEGATE;
import static dev.orthant.algebra.plan.expression.Scalar.NOT;
import static dev.orthant.algebra.plan.expression.Scalar.NOT_EQUAL;
import static dev.orthant.algebra.plan.expression.Scalar.NULLIF;
import static dev.orthant.algebra.plan.expression.Scalar.OR;
import static dev.orthant.algebra.plan.expression.Scalar.POWER;
import static dev.orthant.algebra.plan.expression.Scalar.QUARTER;
import static dev.orthant.algebra.plan.expression.Scalar.QUARTER_START;
import static dev.orthant.algebra.plan.expression.Scalar.REMAINDER;
import static dev.orthant.algebra.plan.expression.Scalar.REPLACE;
import static dev.orthant.algebra.plan.expression.Scalar.ROUND;
import static dev.orthant.algebra.plan.expression.Scalar.SQRT;
import static dev.orthant.algebra.plan.expression.Scalar.SUBSTRING;
import static dev.orthant.algebra.plan.expression.Scalar.SUBTRACT;
import static dev.orthant.algebra.plan.expression.Scalar.TRIM;
import static dev.orthant.algebra.plan.expression.Scalar.UPPER;
import static dev.orthant.algebra.plan.expression.Scalar.WEEKDAY;
import static dev.orthant.algebra.plan.expression.Scalar.WEEK_START;
import static dev.orthant.algebra.plan.expression.Scalar.YEAR;
import static dev.orthant.algebra.plan.expression.Scalar.YEAR_START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;

/** Each scalar function at its edges. Every engine, and the reference evaluator, is held to what these values pin. */
class ScalarFunctionsTest {
    private static final Object NULL = new Object();
    private static final long MAX = Long.MAX_VALUE;
    private static final long MIN = Long.MIN_VALUE;

    private static BigDecimal exact(String digits) {
        return new BigDecimal(digits);
    }

    private static LocalDate date(String text) {
        return LocalDate.parse(text);
    }

    private static TypedExpression expression(Scalar function, Object... arguments) {
        return Signatures.call(
                function,
                List.of(arguments)
                        .map(each -> each instanceof TypedExpression expression
                                ? expression
                                : Expressions.literal(each == NULL ? null : Values.fromJava(each))));
    }

    /** The result as a script writes it, which shows its kind and its scale. */
    private static void gives(String result, Scalar function, Object... arguments) {
        TypedExpression expression = expression(function, arguments);
        assertThat(Spelling.literal(Evaluation.constant(expression)))
                .as(ExpressionText.of(expression))
                .isEqualTo(result);
    }

    private static void overflows(String kind, Scalar function, Object... arguments) {
        assertThatThrownBy(() -> Evaluation.constant(expression(function, arguments)))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith(kind + " overflow");
    }

    @Test
    void logicHasThreeValues() {
        gives("false", AND, NULL, false);
        gives("null", AND, true, NULL);
        gives("true", OR, NULL, true);
        gives("null", OR, false, NULL);
        gives("null", NOT, NULL);
        gives("null", EQUAL, NULL, NULL);
        gives("true", IS_NULL, NULL);
        gives("true", IN, 1, NULL, exact("1.0"));
        gives("null", IN, 1, 2, NULL);
        gives("false", IN, 1, 2, 3);
        gives("null", IN, NULL, NULL);
        gives("true", BETWEEN, 2, 2, 2);
        gives("false", BETWEEN, 5, NULL, 3);
        gives("null", BETWEEN, 2, NULL, 3);
    }

    @Test
    void whatIsNotNeededIsNotEvaluated() {
        TypedExpression overflow = expression(ADD, MAX, 1);
        gives("false", AND, false, expression(GREATER, overflow, 0));
        gives("true", OR, true, expression(GREATER, overflow, 0));
        gives("1", COALESCE, NULL, 1, overflow);
        gives("2", CASE, NULL, overflow, true, 2, overflow);
    }

    @Test
    void comparisonsWiden() {
        gives("true", EQUAL, exact("1.50"), exact("1.5"));
        gives("true", LESS, MAX - 1, exact("9223372036854775806.5"));
        gives("true", EQUAL, exact("0.1"), 0.1);
        gives("true", LESS_OR_EQUAL, false, true);
        gives("true", GREATER, "\uD83D\uDE00", "\uFFFD");
        gives("true", NOT_EQUAL, "a", "a ");
        gives("true", GREATER_OR_EQUAL, "a", "B");
        gives("true", EQUAL, date("2024-01-01"), LocalDateTime.of(2024, 1, 1, 0, 0));
    }

    @Test
    void choicesTakeTheWidestType() {
        gives("1.00", CASE, true, 1, exact("2.25"));
        gives("null", CASE, false, 1);
        gives("1.0e0", COALESCE, 1, 0.5);
        gives("null", NULLIF, 1, exact("1.0"));
        gives("1", NULLIF, 1, NULL);
        gives("1.0", LEAST, 1, exact("1.5"));
        gives("null", GREATEST, 1, NULL);
        gives("@2024-01-02T00:00:00", GREATEST, date("2024-01-02"), LocalDateTime.of(2024, 1, 1, 9, 0));
    }

    @Test
    void integersNeverWrap() {
        gives("9223372036854775807", ADD, MAX - 1, 1);
        gives("-9223372036854775808", MULTIPLY, 1L << 62, -2);
        gives("0", REMAINDER, MIN, -1);
        overflows("Integer", ADD, MAX, 1);
        overflows("Integer", SUBTRACT, MIN, 1);
        overflows("Integer", MULTIPLY, 1L << 62, 2);
        overflows("Integer", NEGATE, MIN);
        overflows("Integer", ABS, MIN);
        overflows("Integer", ROUND, MAX, -1);
        overflows("Integer", BUCKET, MIN, 10);
    }

    @Test
    void decimalsStayExact() {
        gives("0.30", ADD, exact("0.1"), exact("0.20"));
        gives("-0.9", SUBTRACT, exact("0.1"), 1);
        gives("0.020", MULTIPLY, exact("0.1"), exact("0.20"));
        gives("0.5", REMAINDER, exact("2.5"), 2);
        gives("1.50", ABS, exact("-1.50"));
        gives("0.0", NEGATE, exact("0.0"));
        gives("9".repeat(38), ADD, exact("9".repeat(37) + "8"), 1);
        overflows("Decimal", ADD, exact("9".repeat(38)), 1);
    }

    @Test
    void divisionGivesADoubleAndNeverFails() {
        gives("3.5e0", DIVIDE, 7, 2);
        gives("null", DIVIDE, 7, 0);
        gives("null", DIVIDE, 0.0, 0.0);
        gives("-1", REMAINDER, -7, 2);
        gives("1", REMAINDER, 7, -2);
        gives("-1.5e0", REMAINDER, -7.5, 2);
        gives("null", REMAINDER, 7, 0);
        gives("null", REMAINDER, 7.5, 0);
    }

    @Test
    void aDoubleIsFiniteAndHasOneZero() {
        gives("1.5e0", SQRT, exact("2.25"));
        gives("null", SQRT, -1);
        gives("0.0e0", LN, 1);
        gives("null", LN, 0);
        gives("1.0e0", EXP, 0);
        gives("null", EXP, 1000);
        gives("0.125e0", POWER, 2, -3);
        gives("1.0e0", POWER, 0, 0);
        gives("null", POWER, -8, 0.5);
        gives("null", MULTIPLY, 1e300, 1e300);
        assertThat(Evaluation.constant(expression(NEGATE, 0.0))).isEqualTo(Double.valueOf(0.0));
        assertThat(Evaluation.constant(expression(CEIL, -0.5))).isEqualTo(Double.valueOf(0.0));
    }

    @Test
    void roundingGoesHalfAwayFromZero() {
        gives("3", ROUND, exact("2.5"));
        gives("-3.0e0", ROUND, -2.5);
        gives("2.68e0", ROUND, 2.675, 2);
        gives("10.0", ROUND, exact("9.95"), 1);
        gives("1.5", ROUND, exact("1.5"), 4);
        gives("-1300", ROUND, -1250, -2);
        gives("0", ROUND, 1250, MIN);
        gives("0.1e0", ROUND, 0.1, MAX);
        gives("-2", FLOOR, exact("-1.1"));
        gives("10", CEIL, exact("9.1"));
        gives("-2.0e0", FLOOR, -1.1);
        gives("7", CEIL, 7);
    }

    @Test
    void aBucketIsAtOrBelowAndHasItsWidthsKind() {
        gives("-10", BUCKET, -1, 10);
        gives("10", BUCKET, 10, 10);
        gives("10", BUCKET, 19.9, -10);
        gives("1.25", BUCKET, exact("1.4"), exact("0.25"));
        gives("0.3e0", BUCKET, 0.3, 0.1);
        gives("null", BUCKET, 5, 0);
    }

    @Test
    void textCountsCodePoints() {
        gives("2", LENGTH, "\uD83D\uDE00a");
        gives("\"ab\"", SUBSTRING, "\uD83D\uDE00ab", 2);
        gives("\"a\"", SUBSTRING, "abc", 0, 2);
        gives("\"abc\"", SUBSTRING, "abc", MIN);
        gives("\"bc\"", SUBSTRING, "abc", 2, MAX);
        gives("\"\"", SUBSTRING, "abc", 4);
        gives("\"\"", SUBSTRING, "abc", 2, -1);
        gives("\"\"", SUBSTRING, "abc", MIN, MAX);
        gives("\"ab\"", CONCAT, "a", "", "b");
        gives("null", CONCAT, "a", NULL);
        gives("\"IÉß\"", UPPER, "iéß");
        gives("\"ié\"", LOWER, "IÉ");
        gives("\"\\ta b\"", TRIM, "  \ta b ");
        gives("\"ba\"", REPLACE, "aaa", "aa", "b");
        gives("\"abc\"", REPLACE, "abc", "", "x");
    }

    @Test
    void likeHasTwoWildcardsAndNoEscape() {
        gives("true", LIKE, "", "%");
        gives("false", LIKE, "", "_");
        gives("true", LIKE, "\uD83D\uDE00", "_");
        gives("false", LIKE, "A", "a");
        gives("false", LIKE, "ab", "a.");
        gives("true", LIKE, "a\nb", "a%b");
        gives("true", LIKE, "a\\x", "a\\%");
        gives("true", LIKE, "abcabd", "%ab_");
        gives("false", LIKE, "a".repeat(500), "%a".repeat(100) + "b");
    }

    @Test
    void calendarParts() {
        LocalDateTime sunday = LocalDateTime.of(2021, 1, 3, 23, 59);
        gives("2021", YEAR, sunday);
        gives("1", QUARTER, sunday);
        gives("1", MONTH, sunday);
        gives("3", DAY, sunday);
        gives("7", WEEKDAY, sunday);
        gives("2020", ISO_YEAR, sunday);
        gives("53", ISO_WEEK, sunday);
        gives("23", HOUR, LocalDateTime.of(1969, 12, 31, 23, 30));
        gives("0", HOUR, date("2021-01-03"));
    }

    @Test
    void periods() {
        gives("@2024-01-01", YEAR_START, date("2024-12-31"));
        gives("@2024-10-01", QUARTER_START, date("2024-12-31"));
        gives("@2024-02-01", MONTH_START, LocalDateTime.of(2024, 2, 29, 12, 0));
        gives("@2020-12-28", WEEK_START, date("2021-01-03"));
        gives("@2024-02-29", ADD_DAYS, date("2024-03-01"), -1);
        gives("@2024-02-29", ADD_MONTHS, date("2024-01-31"), 1);
        gives("@2023-02-28", ADD_MONTHS, date("2024-02-29"), -12);
        gives("-366", DAYS_BETWEEN, date("2025-01-01"), date("2024-01-01"));
        gives("1", DAYS_BETWEEN, LocalDateTime.of(2024, 1, 1, 23, 59), LocalDateTime.of(2024, 1, 2, 0, 0));
        overflows("Date", ADD_DAYS, date("9999-12-31"), 1);
        overflows("Date", ADD_DAYS, date("2024-01-01"), MAX);
        overflows("Date", ADD_MONTHS, date("0001-01-31"), -1);
        overflows("Date", ADD_MONTHS, date("2024-01-01"), MAX);
    }
}
