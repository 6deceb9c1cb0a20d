package dev.orthant.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Following a warning's remedy gives the right number, and no warning. */
class RemediesTest {
    private static String remedy(String query) {
        List<Diagnostic> heard = new ArrayList<>();
        Script.parse(WarningsTest.CUBES + query).check(Host.create().withWarnings(heard::add));
        assertThat(heard).hasSize(1);
        return String.join(" ", heard.get(0).hints());
    }

    /** The code in a query's remedy that starts in this way. */
    private static String code(String query, String start) {
        String remedy = remedy(query);
        Matcher code = Pattern.compile("`(" + Pattern.quote(start) + "[^`]*)`").matcher(remedy);
        assertThat(code.find()).as(remedy).isTrue();
        return code.group(1);
    }

    /** The last member of the first cell. */
    private static double answer(String query) {
        Result result = Script.parse(WarningsTest.CUBES + query)
                .run(Host.create().withStrict(true))
                .get(0);
        List<?> values = result.cube().stream().findFirst().orElseThrow().values();
        return ((Number) values.get(values.size() - 1)).doubleValue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            both                        ! by { a = avg(freight) }                                   ! 25
            lines | associate orders    ! by customer { a = avg(freight) }                          ! 25
            both                        ! by upper(customer) { a = sum(freight * weight) }          ! 90
            both                        ! by { m = max(weight), a = avg(freight where weight > 0) } ! 25
            both | join payments        ! by item { a = avg(freight) }                              ! 25
            sales | associate products  ! by rollup(category) { a = count(price) }                  ! 1
            """)
    void keepingEachValueOnce(String cube, String step, double right) {
        assertThat(answer(cube + " | " + code(cube + " | " + step, "by ") + " | " + step))
                .isEqualTo(right);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            by { a = avg(freight), b = sum(n) }
            by { a = avg(freight), b = count() }
            by { a = avg(freight where n > 1) }
            by rollup(item) { a = avg(freight) }
            derive { a = avg(freight) }
            """)
    void noStepIsOfferedThatWouldChangeTheRest(String step) {
        assertThat(remedy("both | " + step)).doesNotContain("`by ").contains("one cell for each `id`");
    }

    @Test
    void sharingOutAndMeaningEachCopy() {
        String copies = "both | by { a = sum(freight * 1) }";
        assertThat(answer("both | derive { f = freight / " + code(copies, "count()") + " } | by { a = sum(f) }"))
                .isEqualTo(50);
        assertThat(answer(copies + " # allow: copied-value")).isEqualTo(60);
    }

    @Test
    void computingAgainWhatDoesNotAddUp() {
        assertThat(remedy("monthly | by { a = sum(people) }")).contains("from the facts", "`rollup`");
        assertThat(answer("cells | by rollup(m) { people = count(distinct who) } | where m is all"))
                .isEqualTo(2);
        assertThat(remedy("monthly | by { a = sum(total / n) }")).contains("divide afterwards");
        assertThat(answer("monthly | by { a = sum(total) / sum(n) }")).isEqualTo(10.0 / 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            x > 2                             ! count(where
            case when x > 2 then 1 else 0 end ! sum(
            """)
    void countingWhereAConditionHolds(String condition, String start) {
        String cube = "cells | derive { big = " + condition + " } | by { a = ";
        assertThat(answer(cube + code(cube + "count(big) }", start) + " }")).isEqualTo(2);
    }

    @Test
    void comparingTheDayOfATimestamp() {
        String day = code("events | where ts <= @2024-10-31", "cast(");
        assertThat(answer("events | where " + day + " <= @2024-10-31 | by { n = count() }"))
                .isOne();
    }

    @Test
    void namingTheWholePositionOfATotal() {
        String share = "cells | by rollup(m, who) { t = sum(x) } | derive { s = t / t at (m = all";
        assertThat(answer(share + ", " + code(share + ") }", "who") + ") }")).isEqualTo(0.1);
    }
}
