package dev.orthant.algebra.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;

class CastsTest {
    private static void gives(String result, Object value, Type type) {
        assertThat(Spelling.literal(Casts.cast(value, type))).isEqualTo(result);
    }

    private static void assertError(ThrowableAssert.ThrowingCallable work, String message) {
        assertThatThrownBy(work).isInstanceOf(DataException.class).hasMessage(message);
    }

    @Test
    void numbersRoundHalfAwayFromZero() {
        gives("-3", -2.5, Type.INTEGER);
        gives("3", new BigDecimal("2.5"), Type.INTEGER);
        gives("1.01", 1.005, Type.decimal(3, 2));
        gives("7.00", 7L, Type.decimal(3, 2));
        gives("true", -4L, Type.BOOLEAN);
        gives("1", true, Type.INTEGER);
        assertError(
                () -> Casts.cast(9.995, Type.decimal(3, 2)), "Decimal overflow: 10.00 does not fit in decimal(3, 2).");
        assertError(
                () -> Casts.cast(1e19, Type.INTEGER),
                "Integer overflow: 10000000000000000000 does not fit in 64 bits. Cast the integers to "
                        + "decimal(38, 0) or double first.");
    }

    @Test
    void textIsReadStrictly() {
        gives("1200", " 1.2e3 ", Type.INTEGER);
        gives("null", "1e999", Type.DOUBLE);
        gives("true", "TRUE", Type.BOOLEAN);
        gives("@2024-02-29T00:00:00", "2024-02-29", Type.TIMESTAMP);
        gives("@2024-02-29", "2024-02-29 08:30:00", Type.DATE);
        assertError(() -> Casts.cast("1,000", Type.INTEGER), "The text \"1,000\" cannot be cast to integer.");
        assertError(() -> Casts.cast("NaN", Type.DOUBLE), "The text \"NaN\" cannot be cast to double.");
        assertError(
                () -> Casts.cast("2023-02-29", Type.DATE),
                "The text \"2023-02-29\" cannot be cast to date. Write it like 1995-01-31 or 1995-01-31T08:30:00.");
        assertError(() -> Casts.cast("\u001b[2J", Type.BOOLEAN), "The text \"\\u001b[2J\" cannot be cast to boolean.");
    }

    @Test
    void anyValueHasOneText() {
        assertThat(Stream.of(
                                0.1 + 0.2,
                                100.0,
                                Double.valueOf("2e23"),
                                1e-7,
                                1.5e-8,
                                new BigDecimal("1.50"),
                                LocalDateTime.of(1, 2, 3, 4, 5))
                        .map(value -> Casts.cast(value, Type.TEXT)))
                .containsExactly(
                        "0.30000000000000004", "100.0", "2e23", "0.0000001", "1.5e-8", "1.50", "0001-02-03T04:05:00");
    }

    @Test
    void aJavaValueLosesNothingOnItsWayIntoAColumn() {
        assertThat(Casts.assign(0.1f, Type.DOUBLE)).isEqualTo(0.1);
        assertThat(Casts.assign(Double.NaN, Type.DOUBLE)).isNull();
        assertThat(Casts.assign(new BigDecimal("1.500"), Type.decimal(3, 1))).isEqualTo(new BigDecimal("1.5"));
        assertThat(Casts.assign(DayOfWeek.MONDAY, Type.TEXT)).isEqualTo("MONDAY");
        assertError(
                () -> Casts.assign(new BigDecimal("1.55"), Type.decimal(3, 1)),
                "1.55 has more decimal places than decimal(3, 1) holds.");
        assertError(() -> Casts.assign(1.0, Type.INTEGER), "The double 1.0e0 is not of type integer.");
        assertError(
                () -> Casts.assign(LocalDateTime.of(2024, 1, 1, 0, 0, 0, 1), Type.TIMESTAMP),
                "The timestamp 2024-01-01T00:00:00.000000001 is finer than a microsecond. Truncate it first.");
        assertError(
                () -> Casts.assign(LocalDate.of(10_000, 1, 1), Type.DATE),
                "Date overflow: dates lie in the years 1 to 9999.");
        assertError(
                () -> Casts.assign(new Object(), Type.TEXT),
                "A cube cannot hold a java.lang.Object. It holds booleans, numbers, strings, enums, LocalDate "
                        + "and LocalDateTime.");
    }
}
