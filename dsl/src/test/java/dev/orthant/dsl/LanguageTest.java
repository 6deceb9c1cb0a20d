package dev.orthant.dsl;

import static dev.orthant.dsl.SampleScripts.answer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.OrthantLexer;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** How scripts are read. What the steps then mean is the business of the conformance cases. */
class LanguageTest {
    private static final String KIND = "hierarchy kind (product -> category) from kinds;";

    private static Object value(String expression) {
        return SampleScripts.cube("values (a) [(1)] | select { x = " + expression + " }")
                .cells()
                .get(0)
                .values()
                .get(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            1 + 2 * 3; 7
            (1 + 2) * 3; 9
            10 - 3 - 2; 5
            12 / 2 / 3; 2.0
            2 * 7 % 4; 2
            -2 * -3; 6
            5--3; 8
            - - 4; 4
            -a + 3; 2
            2000 - 10 - 10; 1980
            true or false and false; true
            not true or true; true
            not 1 == 2; true
            not not true; true
            1 + 1 in (2, 3,); true
            1 not in (-1, a + 1); true
            2 between 1 and 3 and false; false
            2 not between 1 and 1 + 2; false
            'tea' not like "t%"; false
            null + 1 is null; true
            1 < 2 is not null; true
            1 < 2 == true; true
            case when false then 1 when true then 2 else 3 end; 2
            case when false then 1 end; null
            cast('1.5' as decimal(3, 2)); 1.50
            cast(2.5 as INTEGER); 3
            ABS(-1,); 1
            """)
    void operatorsBindAsTheManualSays(String expression, String expected) {
        assertThat(String.valueOf(value(expression))).isEqualTo(expected);
    }

    @Test
    void literalsHaveTheirTypes() {
        assertThat(value("-9223372036854775808")).isEqualTo(Long.MIN_VALUE);
        assertThat(value("007")).isEqualTo(7L);
        assertThat(value("-0.250")).isEqualTo(new BigDecimal("-0.250"));
        assertThat(value("0." + "9".repeat(38))).isEqualTo(new BigDecimal("0." + "9".repeat(38)));
        assertThat(value("1.5E-3")).isEqualTo(0.0015);
        assertThat(value("-0e0")).isEqualTo(0.0);
        assertThat(value("@1995-01-31")).isEqualTo(LocalDate.of(1995, 1, 31));
        assertThat(value("@1995-01-31T08:30")).isEqualTo(LocalDateTime.of(1995, 1, 31, 8, 30));
        assertThat(value("@1995-01-31T08:30:01.5")).isEqualTo(LocalDateTime.of(1995, 1, 31, 8, 30, 1, 500_000_000));
        assertThat(value("'it\\'s \"#;|\" \\\\ \\n\\t\\u00e9\\ud83c\\udf75'")).isEqualTo("it's \"#;|\" \\ \n\té🍵");
        assertThat(value("'two\r\nlines'")).isEqualTo("two\nlines");
    }

    static List<String> unreservedKeywords() {
        return IntStream.rangeClosed(1, OrthantLexer.VOCABULARY.getMaxTokenType())
                .mapToObj(OrthantLexer.VOCABULARY::getLiteralName)
                .filter(Objects::nonNull)
                .map(quoted -> quoted.substring(1, quoted.length() - 1))
                .filter(word -> word.matches("[a-z]+") && !Spelling.RESERVED.contains(word))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("unreservedKeywords")
    void aKeywordThatIsNotReservedIsAGoodName(String word) {
        String script = """
                let W = values (W, n_) [(1, 10), (2, 20), (3, 30)] dimensions (W);
                W | restrict W > 1 | restrict W to top 2 | where W == W | merge W to W + 1 as W { n_ = sum(n_) }
                | join (W | select {}) on W | except positions (W | restrict W == 1) | fill W
                | derive { m_ = n_ at (W = W), c_ = cumulative(W) along W }
                | by W, rollup(W + 1 as k_) { n_ = sum(W) + count(distinct W) + count(where W > 0) }
                | top 1 by W per (W) | where k_ is all | rename W as k, n_ as W | select { W } | sort W desc
                """;
        assertThat(answer(script.replace("W", word))).isEqualTo("3 ALL 5");
    }

    @Test
    void namesMayBeInAnyScriptOrInBackticks() {
        assertThat(SampleScripts.cube("values (größe, 単価, मूल्य, _1, `a``b c`, `end`) []")
                        .schema()
                        .members())
                .containsExactly("größe", "単価", "मूल्य", "_1", "a`b c", "end");
    }

    @Test
    void aScriptMayHaveNoStatementOrSeveral() {
        assertThat(answer("# nothing")).isEmpty();
        assertThat(answer("; kinds | limit 1;; let a = kinds; let a = a | by { n = count() }; A;"))
                .isEqualTo("soap hygiene; 2");
    }

    @Test
    void listsMayEndWithAComma() {
        assertThat(answer("""
                values (k, n,) [("a", 1,),] dimensions (k,) | merge k to k, { n = sum(n,), } | by rollup(k,), { n = max(n), }
                | rename n as m, | where k is all | sort m, | pivot k,
                """)).isEqualTo("ALL 1");
    }

    @Test
    void aLetIsExpandedWhereItIsUsedAndHidesAColumn() {
        assertThat(answer("sales | by { let units = units * 10, let most = max(units), total = sum(units), most }"))
                .isEqualTo("110 50");
        assertThat(answer("sales | by { let UNITS = 0, total = sum(units) }")).isEqualTo("11");
        assertThat(
                        answer(
                                "sales | select { let total = sum(units), each = total per (product), whole = total } | limit 1"))
                .isEqualTo("soap 1995-01-31 8 11");
    }

    @Test
    void aLetThatIsNotUsedMakesNoMember() {
        assertThat(answer("sales | by { let a = price * units, let b = sum(units), n = count() }"))
                .isEqualTo("4");
    }

    @Test
    void thePerThatEndsATopBelongsToTheStep() {
        String best = "soap 1996-02-01, tea 1995-01-31";
        assertThat(answer("sales | top 1 by units per (product) | select {}")).isEqualTo(best);
        assertThat(answer("sales | top 1 by 1 + abs(units) per (product) with ties | select {}"))
                .isEqualTo(best);
        assertThat(answer("sales | bottom 1 by -units per (product) | select {}"))
                .isEqualTo(best);
        assertThat(answer("sales | top 1 by units in (5, 2) per (product) | select {}"))
                .isEqualTo(best);
    }

    @Test
    void bracketsInKeysMakeSetsOrHoldExpressions() {
        assertThat(answer("sales | by (units + 1) % 2 as odd { n = count() }")).isEqualTo("0 3, 1 1");
        assertThat(answer("sales | by sets((product), (year(date) as y), ()) { n = count() }"))
                .isEqualTo("soap ALL 2, tea ALL 2, ALL 1995 2, ALL 1996 2, ALL ALL 4");
        assertThat(answer("sales | where units == 3 | by rollup((product, year(date))) { n = count() }"))
                .isEqualTo("soap 1995 1, ALL ALL 1");
    }

    @Test
    void aPairMayNameItsSides() {
        assertThat(answer("sales | join kinds on left.product == right.product { right.category } | limit 1"))
                .isEqualTo("soap 1995-01-31 hygiene");
    }

    @Test
    void aLevelStartsFromTheCubeOrFromAnExpression() {
        assertThat(answer(KIND + "kinds | select { kind.category, other = kind.category('tea') } | limit 1"))
                .isEqualTo("soap hygiene grocery");
    }

    @Test
    void aColumnOfValuesTakesItsWidestType() {
        assertThat(SampleScripts.cube("""
                        values (a, b, c, d) [(1, @2024-01-01, null, 1), (-2.50, @2024-01-01T12:00:00, cast(null as text), 2e0 * 3)]
                        """).toString()).contains("a decimal(38, 2), b timestamp, c text, d double");
        assertThat(answer("values (a, b) [(-$least, 1 + 2), (0.5, null)]")).isEqualTo("1 -2.0 3, 2 0.5 null");
    }

    @Test
    void dimensionsMayFollowAnyRawFacts() {
        assertThat(answer("values (k, n) [('a', 1), ('a', 2)] | where n > 1 | dimensions (k)"))
                .isEqualTo("a 2");
    }

    @Test
    void sortAndLimitApplyInTheOrderWritten() {
        assertThat(answer("sales | select { units } | sort units asc | limit $least"))
                .isEqualTo("tea 1996-03-15 1, tea 1995-01-31 2");
        assertThat(answer("sales | select { units } | limit 2 | sort units desc"))
                .isEqualTo("soap 1996-02-01 5, soap 1995-01-31 3");
    }
}
