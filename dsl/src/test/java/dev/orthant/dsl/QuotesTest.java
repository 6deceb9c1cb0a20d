package dev.orthant.dsl;

import static dev.orthant.dsl.SampleScripts.answer;
import static dev.orthant.dsl.SampleScripts.message;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuotesTest {
    @Test
    void aTextWithoutQuotesGetsTheHint() {
        assertThat(List.of(
                        "where product == soap",
                        "restrict product in (\"tea\", soap)",
                        "by { n = count(where lower(product) != soap) }",
                        "derive { a = coalesce(product, soap) }"))
                .allSatisfy(step -> assertThat(message("sales | " + step))
                        .contains("There is no column `soap`.", "A text goes in quotes: \"soap\"."));
        assertThat(message("sales | where units == soap")).doesNotContain("quotes");
    }

    @Test
    void aColumnInQuotesIsRefused() {
        assertThat(List.of(
                        "where \"product\" == 'soap'",
                        "where units > 1 and not lower(\"product\") like 's%'",
                        "where \"units\" > 2",
                        "where \"units\" is not null",
                        "derive { a = case when \"product\" in ('tea') then 1 end }",
                        "by { n = count(distinct \"product\") }",
                        "by { n = count(where \"product\" == 'tea') }",
                        "derive { a = sum(units) per (\"product\") }",
                        "derive { a = rank(\"units\") }",
                        "top 1 by \"units\"",
                        "top 1 by units per (\"product\")"))
                .allSatisfy(step -> assertThat(message("sales | " + step)).contains("a column has that name too"));
    }

    @Test
    void aTextThatIsMeantStays() {
        Host host = SampleScripts.HOST.withParameter("measure", "units");
        assertThat(answer("sales | by { n = sum(case when $measure == \"units\" then units else price end) }", host))
                .isEqualTo("11.00");
        assertThat(answer("sales | where \"units\" == $measure | by { n = count($measure) }", host))
                .isEqualTo("4");
        assertThat(answer("sales | where \"units\" != product and \"a\" < \"b\" | by \"units\" as m { n = count() }"))
                .isEqualTo("units 4");
    }

    @Test
    void aConditionThatDoublesWithEachLetIsNotWalkedForEver() {
        String lets = IntStream.range(0, 60)
                .mapToObj(step -> "let a%s = a%s and a%s,".formatted(step + 1, step, step))
                .collect(Collectors.joining());
        assertThat(message("sales | by { let a0 = 1 < 2, " + lets + " n = count(where a60) }"))
                .contains("operations");
    }

    @Test
    void aParameterIsOneStillUnderTheNameOfALet() {
        Host host = SampleScripts.HOST.withParameter("measure", "units");
        assertThat(answer("sales | by { let m = $measure, n = count(where m == 'units') }", host))
                .isEqualTo("4");
    }
}
