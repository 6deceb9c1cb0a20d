package dev.orthant.dsl;

import static dev.orthant.dsl.SampleScripts.answer;
import static dev.orthant.dsl.SampleScripts.message;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class NumberedColumnsTest {
    private static final String WIDE = "values (`2019`, `2020`) [(1, 5), (3, 4)] | ";

    @Test
    void aYearWithoutItsBackticksIsRefused() {
        assertThat(List.of(
                        "by { t = sum(2019) }",
                        "by { t = 1 + avg(2020 - 2019) }",
                        "derive { d = 2020 - 2019 }",
                        "where 2019 > 2"))
                .allSatisfy(step -> assertThat(message(WIDE + step)).contains("a column has that name too"));
    }

    @Test
    void aNumberThatIsMeantStays() {
        assertThat(answer(WIDE + "by { year = 2019, t = sum(`2019`), u = sum(02019) }"))
                .isEqualTo("2019 4 4038");
        assertThat(answer(WIDE + "where `2020` < 2019 | by { n = count() }")).isEqualTo("2");
    }
}
