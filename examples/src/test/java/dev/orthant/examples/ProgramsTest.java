package dev.orthant.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.io.Format;
import dev.orthant.io.View;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgramsTest {
    private static final LocalDate SATURDAY = LocalDate.of(2024, 3, 30);
    private static final LocalDate SUNDAY = SATURDAY.plusDays(1);
    private static final LocalDate MONDAY = SATURDAY.plusDays(2);

    private final Query sales = Cube.builder()
            .dimensions(JavaFunctions.PRODUCT, JavaFunctions.DAY)
            .members(JavaFunctions.UNITS)
            .add("green tea", MONDAY, 8)
            .add("green tea", SATURDAY, 1)
            .add("green soap", SATURDAY, 4)
            .add("green soap", SUNDAY, 2)
            .build()
            .query();

    private static List<String> rows(Query query) {
        return View.of(query.run()).text(Format.CSV).lines().skip(1).toList();
    }

    @Test
    void recordsGoInAndComeOut() {
        List<Records.Order> orders = List.of(
                new Records.Order(SATURDAY, Records.Channel.WEB, 2, new BigDecimal("1.25")),
                new Records.Order(SUNDAY, Records.Channel.WEB, 2, new BigDecimal("1.25")),
                new Records.Order(MONDAY, Records.Channel.SHOP, 3, new BigDecimal("9.9")));
        assertThat(Records.monthlyTakings(orders))
                .containsExactly(
                        new Records.Takings(Records.Channel.SHOP, MONDAY, 1, new BigDecimal("29.70")),
                        new Records.Takings(Records.Channel.WEB, LocalDate.of(2024, 3, 1), 2, new BigDecimal("5.00")));
        assertThat(Records.monthlyTakings(List.of())).isEmpty();
    }

    @Test
    void predicates() {
        assertThat(rows(JavaFunctions.onSundays(sales))).containsExactly("green soap,2024-03-31,2");
        assertThat(rows(JavaFunctions.inLaterHalf(sales)))
                .containsExactly("green soap,2024-03-31,2", "green tea,2024-04-01,8");
    }

    @Test
    void aCellCountsUnderEachOfItsValuesAndOnceInTheTotal() {
        assertThat(rows(JavaFunctions.byWord(sales))).containsExactly("green,15", "soap,6", "tea,9", "ALL,15");
    }

    @Test
    void aCombiningFunctionMayAnswerNoCell() {
        assertThat(rows(JavaFunctions.rises(sales))).containsExactly("green tea,7");
    }
}
