package dev.orthant.algebra;

import static dev.orthant.algebra.Checks.assertCells;
import static dev.orthant.algebra.Checks.assertError;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.model.All.ALL;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.DataException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class DomainChoiceTest {
    private static final Column<Object> PRICE = column("price");

    private final Query prices = Cube.builder()
            .dimensions(decimal("price", 5, 2))
            .add(1)
            .add(2)
            .add(3)
            .build()
            .query();

    @Test
    void theValuesThatAreChosenWidenToTheDomain() {
        List<Object> chosen = Arrays.asList(1, new BigDecimal("2.000"), new BigDecimal("3.001"), null, ALL);
        assertCells(prices.restrictDomain(PRICE, domain -> chosen), "(1.00) -> 1", "(2.00) -> 1");
    }

    @Test
    void whatTheFunctionThrowsIsTheCause() {
        assertThatThrownBy(prices.restrictDomain(PRICE, domain -> domain.subList(0, 9))::run)
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("The Java function `restrictDomain` failed: ")
                .hasCauseInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void aWrongAnswerIsAnError() {
        assertError(
                prices.restrictDomain(PRICE, domain -> null)::run,
                "The Java function `restrictDomain` failed: It answered null. To keep no value, answer an empty list.");
        assertThatThrownBy(prices.restrictDomain(PRICE, domain -> List.of("1"))::run)
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith(
                        "The Java function `restrictDomain` failed: The text \"1\" is not of type decimal");
    }
}
