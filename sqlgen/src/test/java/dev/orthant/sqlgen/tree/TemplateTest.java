package dev.orthant.sqlgen.tree;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateTest {
    @Test
    void findsEachHoleWithItsPlaceAndItsArgument() {
        assertThat(Template.holes("F({1}, {10} + {1})"))
                .containsExactly(
                        new Template.Hole(2, 5, 1, true),
                        new Template.Hole(7, 11, 10, false),
                        new Template.Hole(14, 17, 1, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"CAST({0} AS DATE)", "COUNT(DISTINCT {0})", "EXTRACT(DAY FROM {0})", "F(1, {0})"})
    void keywordsAndCommasEncloseAHole(String template) {
        assertThat(Template.holes(template).head().enclosed()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"F({0} + 1)", "CASE WHEN {0} AND {1} THEN 1 END", "F('a OR b')", "{0}.\"a-b\""})
    void anOperatorInsideBracketsOrQuotesDoesNotLoosenTheWhole(String template) {
        assertThat(Template.precedence(template)).isEqualTo(Operator.TIGHTEST);
    }

    @ParameterizedTest
    @CsvSource({
        "{0} % {1}, EQUAL",
        "F({0}) is null, EQUAL",
        "CASE WHEN {0} THEN 1 END + 1, EQUAL",
        "{0} BETWEEN {1} AND {2}, AND",
        "{0} AND {1} OR {2}, OR"
    })
    void theLoosestOuterOperatorDecides(String template, Operator like) {
        assertThat(Template.precedence(template)).isEqualTo(like.precedence);
    }
}
