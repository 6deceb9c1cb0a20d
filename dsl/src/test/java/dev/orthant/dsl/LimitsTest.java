package dev.orthant.dsl;

import static dev.orthant.dsl.SampleScripts.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.dsl.syntax.ScriptText;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With an exponential parser or a recursive walk, these would not end or would overflow the stack. */
class LimitsTest {
    private static void refused(String script, String limit) {
        assertThatThrownBy(() -> answer(script))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining(limit);
    }

    private static String nested(String open, String core, String close, int depth) {
        return open.repeat(depth) + core + close.repeat(depth);
    }

    @Test
    void aScriptHasASize() {
        refused("#".repeat(ScriptText.MAX_CHARACTERS + 1), "5,000,000 characters");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sales | where X > 0; (; units; )
            sales | where X > 0; abs(; units; )
            sales | where X > 0; cast(; units; ' as integer)'
            sales | where X > 0; 'case when true then '; units; ' end'
            sales | where X; true in (; true; )
            sales | by X {}; (; product; )
            sales | by X {}; (; product as p; )
            sales | top 1 by X; (; units; )
            values (a) [(X)]; (; 1; )
            X; (; sales; )
            X; kinds | except (; kinds; )
            """)
    void nestingWorksUpToItsLimit(String script, String open, String core, String close) {
        assertThat(Script.parse(script.replace("X", nested(open, core, close, 195)))
                        .run(SampleScripts.HOST))
                .hasSize(1);
        refused(script.replace("X", nested(open, core, close, 20_000)), "200 levels");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sales | where X; count(distinct (; ))
            sales | top 1 by X; sum(units) per (; )
            sales | by X {}; rollup((; ))
            sales | by X {}; (units, (; ))
            sales | where X; units at (date = (; ))
            """)
    void anErrorDeepInsideAmbiguousFormsIsFound(String script, String open, String close) {
        assertThatThrownBy(() -> answer(script.replace("X", nested(open, "1 1", close, 95))))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining("but found `1`");
    }

    @Test
    void longChainsMeetTheLimitsOfExpressions() {
        refused("sales | where " + "not ".repeat(50_000) + "true", "250 levels");
        refused("sales | where " + "- ".repeat(50_000) + "units > 0", "250 levels");
        refused("sales | where 0 < units" + " + 1".repeat(50_000), "250 levels");
        refused("sales | where units" + " is null".repeat(50_000), "250 levels");
    }

    @Test
    void longListsAreFine() {
        String numbers = IntStream.range(3, 20_000).mapToObj(String::valueOf).collect(Collectors.joining(", "));
        assertThat(answer("sales | where units in (" + numbers + ") | by { n = count() }"))
                .isEqualTo("2");
        assertThat(answer("sales | where units == 5" + " or units == 0".repeat(2000) + " | by { n = count() }"))
                .isEqualTo("1");
        assertThat(answer("values (n) [" + "(2), ".repeat(50_000) + "] | by { n = sum(n) }"))
                .isEqualTo("100000");
    }

    @Test
    void letsThatDoubleAreRefusedBeforeTheyAreWrittenOut() {
        refused("sales | derive { let x = units, " + "let x = x + x, ".repeat(100) + "x }", "20,000 operations");
    }

    @Test
    void aPipelineHasALength() {
        assertThat(answer("kinds" + " | where true".repeat(300) + " | limit 1")).isEqualTo("soap hygiene");
        refused("kinds" + " | limit 1".repeat(1001), "1,000 steps");
        refused("let a = sales;" + "let a = a | derive { units = units + 1 };".repeat(2000), "1,000 operations");
    }

    @Test
    void aNumberOfAMillionDigitsIsRefused() {
        assertThatThrownBy(() -> answer("values (a) [(" + "7".repeat(1_000_000) + ".5)]"))
                .hasMessageContaining("38 digits");
    }
}
