package dev.orthant.conformance.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PrintedTableTest {
    private static boolean same(String expected, String actual) {
        return PrintedTable.read("exact,rough\n" + expected)
                .differenceFrom(PrintedTable.read("exact,rough\n" + actual), List.of("rough"))
                .isEmpty();
    }

    @Test
    void numbersCompareByValue() {
        assertThat(same("1.5,1", "1.50,1.0000000001")).isTrue();
        assertThat(same("1.5,1", "1.5000000000001,1")).isFalse();
        assertThat(same("1.5,1", "1.5,1.00001")).isFalse();
    }

    @Test
    void nullAndAllAreNoTexts() {
        assertThat(same("a,\"b,\n\"\"\"", "\"a\",\"b,\n\"\"\"")).isTrue();
        assertThat(same("ALL,1", "\"ALL\",1")).isFalse();
        assertThat(same(",1", "\"\",1")).isFalse();
    }

    @Test
    void theShapeCounts() {
        assertThat(same("1,1", "1,1\n1,1")).isFalse();
        assertThat(same("1,1", "1,1,")).isFalse();
    }
}
