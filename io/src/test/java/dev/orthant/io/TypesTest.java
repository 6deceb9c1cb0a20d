package dev.orthant.io;

import static dev.orthant.io.SampleFiles.column;
import static dev.orthant.io.SampleFiles.csv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types come from the whole column, and what is ambiguous is never guessed. */
class TypesTest {
    /** A file whose column x has these fields, which bars part. */
    private static DataFile fields(String fields) {
        return csv(Stream.of(fields.split("\\|", -1))
                .map(field -> "k," + (field.contains(",") ? '"' + field + '"' : field) + "\n")
                .collect(Collectors.joining("", "k,x\n", "")));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            1|-2||+3|-0                            => integer: 1 -2 null 3 0
            9223372036854775807|-9223372036854775808 => integer: 9223372036854775807 -9223372036854775808
            9223372036854775808|1                  => decimal(38, 0): 9223372036854775808 1
            1|.5|-2.25                             => decimal(38, 2): 1.00 0.50 -2.25
            999999999999999999|0.001               => decimal(38, 3): 999999999999999999.000 0.001
            0.12345678901234567890123|1            => decimal(38, 23): 0.12345678901234567890123 1.00000000000000000000000
            1234567890123456789012345678901234567890 => text: "1234567890123456789012345678901234567890"
            1e3|0.1|2.5E-3|NaN|0.30000000000000004 => double: 1000.0e0 0.1e0 0.0025e0 null 0.30000000000000004e0
            1e3|12345678901234567891               => text: "1e3" "12345678901234567891"
            1e999|1                                => text: "1e999" "1"
            007|12|1.50                            => text: "007" "12" "1.50"
            0E0|1                                  => text: "0E0" "1"
            +4930123456|+4930654321                => text: "+4930123456" "+4930654321"
            NA|None|x                              => text: "NA" "None" "x"
            NA|NA                                  => text: "NA" "NA"
            1|NA|N/A|NULL|null|#N/A                => integer: 1 null null null null null
            1|None                                 => text: "1" "None"
            2024-01-31|NULL                        => date: @2024-01-31 null
            2024-01-31|2023-02-29                  => text: "2024-01-31" "2023-02-29"
            2024-01-31|2024-02-29 08:30:00.25      => timestamp: @2024-01-31T00:00:00 @2024-02-29T08:30:00.25
            1/31/2024 12:05 AM|2024-01-31T13:00:00Z => timestamp: @2024-01-31T00:05:00 @2024-01-31T13:00:00
            2024-01-31T13:00:00+02:00              => text: "2024-01-31T13:00:00+02:00"
            2024-01-31 08:30:00.100|2024-01-31T08:30:00|x => text: "2024-01-31 08:30:00.100" "2024-01-31T08:30:00" "x"
            2024-01-31T24:00:00|2023-02-29T01:00:00 => text: "2024-01-31T24:00:00" "2023-02-29T01:00:00"
            01/01/2024|02/02/2024                  => date: @2024-01-01 @2024-02-02
            31/01/2024|01/31/2024                  => text: "31/01/2024" "01/31/2024"
            TRUE|false|                            => boolean: true false null
            1.234|5.678                            => decimal(38, 3): 1.234 5.678
            1,234|1,234,567|12,34,567              => integer: 1234 1234567 1234567
            1,234|0,5                              => decimal(38, 3): 1.234 0.500
            1,234|0.5                              => decimal(38, 1): 1234.0 0.5
            1.234|-5.678|1,5                       => decimal(38, 1): 1234.0 -5678.0 1.5
            1.234|0.678|-5.678|1,5                 => text: "1.234" "0.678" "-5.678" "1,5"
            1.2.3|192.168.0.1                      => text: "1.2.3" "192.168.0.1"
            |                                      => integer: null null
            """)
    void aColumnHasTheFirstTypeThatAllItsValuesFit(String fields, String expected) {
        assertThat(column(fields(fields), "x")).isEqualTo(expected);
    }

    @Test
    void theLastValueCountsAsMuchAsTheFirst() {
        Cube cube = csv("x\n" + "0\n".repeat(600_000) + "0.5\n").read();
        assertThat(cube.schema().type("x")).isEqualTo(Type.decimal(38, 1));
        assertThat(cube.cells().get(600_000).values()).containsExactly(600_001L, new BigDecimal("0.5"));
    }

    @Test
    void ambiguousDatesNameTheColumnAndTheOption() {
        assertThatThrownBy(() -> fields("03/03/2024|01/02/2024").read())
                .isInstanceOf(DataException.class)
                .hasMessage(
                        "f.csv, line 3: \"01/02/2024\" in the column `x` is ambiguous: it could be 2024-02-01 or"
                                + " 2024-01-02, and no other value settles it. Give the option dates = \"dmy\" for the first"
                                + " (day first) or dates = \"mdy\" for the second (month first), or declare the column as text.");
        assertThat(column(fields("01/02/2024").dayFirst(true), "x")).isEqualTo("date: @2024-02-01");
        assertThat(column(fields("01/02/2024").option("dates", "mdy"), "x")).isEqualTo("date: @2024-01-02");
        assertThat(column(fields("01/02/2024").type("x", Type.TEXT), "x")).isEqualTo("text: \"01/02/2024\"");
    }

    @Test
    void ambiguousNumbersNameTheColumnAndTheOption() {
        assertThatThrownBy(() -> fields("5|1,234").read())
                .hasMessageContainingAll("line 3", "`x`", "1234 or 1.234", "decimal = \".\"");
        assertThatThrownBy(() -> csv("k;x\na;5\nb;1.234\n").read()).hasMessageContainingAll("line 3", "1.234 or 1234");
        assertThatThrownBy(() -> csv("k,x\n\"1,5\",1.234\n").read()).hasMessageContainingAll("`x`", "ambiguous");
        assertThat(column(fields("1,234").decimalMark('.'), "x")).isEqualTo("integer: 1234");
        assertThat(column(fields("1,234").decimalMark(','), "x")).isEqualTo("decimal(38, 3): 1.234");
        assertThat(column(fields("1,234").type("x", Type.INTEGER), "x")).isEqualTo("integer: 1234");
    }

    @Test
    void anotherColumnSettlesWhatOneLeavesOpen() {
        assertThat(column(csv("a,x\n31/01/2024,01/02/2024\n"), "x")).isEqualTo("date: @2024-02-01");
        assertThat(column(csv("a;x\n0,5;1.234\n"), "x")).isEqualTo("integer: 1234");
        assertThatThrownBy(
                        () -> csv("a,b,x\n31/01/2024,01/31/2024,01/02/2024\n").read())
                .hasMessageContaining("ambiguous");
    }

    @Test
    void yearsOfTwoDigitsNeedTheirCentury() {
        assertThat(column(fields("1/31/24|2/1/50").option("century", 1950), "x"))
                .isEqualTo("date: @2024-01-31 @1950-02-01");
        assertThat(fields("1/31/24").describe().columns().get(1).note().orElseThrow())
                .contains("century = 1950");
    }

    @Test
    void wordsForNullCanBeGiven() {
        assertThat(column(fields("1|-|-999|0.5").nulls("-", "-999"), "x"))
                .isEqualTo("decimal(38, 1): 1.0 null null 0.5");
        assertThat(column(fields("a|-").nulls("-"), "x")).isEqualTo("text: \"a\" null");
        assertThat(column(fields("1|NA").nulls("-"), "x")).isEqualTo("text: \"1\" \"NA\"");
    }

    @Test
    void aDeclaredTypeReadsWhatLosesNothing() {
        assertThat(column(fields("007|1.0|1e3|NA").type("x", Type.INTEGER), "x"))
                .isEqualTo("integer: 7 1 1000 null");
        assertThat(column(fields("1|2.5").type("x", Type.decimal(9, 2)), "x")).isEqualTo("decimal(9, 2): 1.00 2.50");
        assertThat(column(fields("1|2.50").type("x", Type.TEXT), "x")).isEqualTo("text: \"1\" \"2.50\"");
        assertThat(column(fields("1|0.1").type("x", Type.DOUBLE), "x")).isEqualTo("double: 1.0e0 0.1e0");
        assertThat(column(fields("2024-01-31 00:00:00").type("x", Type.DATE), "x"))
                .isEqualTo("date: @2024-01-31");
        assertThat(column(fields("|").type("x", Type.DATE), "x")).isEqualTo("date: null null");
    }

    @Test
    void aValueThatDoesNotFitItsDeclaredTypeIsNamed() {
        assertThatThrownBy(
                        () -> fields("1.0|2.5|3.0|0.0").type("x", Type.INTEGER).read())
                .hasMessage(
                        "f.csv, line 3: \"2.5\" in the column `x` does not fit its declared type, integer, without loss.");
        assertThatThrownBy(
                        () -> fields("1|1000|2").type("x", Type.decimal(4, 2)).read())
                .hasMessageContaining("line 3: \"1000\"");
        assertThatThrownBy(() -> fields("1.234").type("x", Type.INTEGER).read()).hasMessageContaining("without loss");
        assertThatThrownBy(() -> fields("0,5|1,5|many").type("x", Type.DOUBLE).read())
                .hasMessageContaining("line 4: \"many\" in the column `x` is not of its declared type, double.");
        assertThatThrownBy(() -> fields("2024-01-01T00:00:00|2024-01-02T05:00:00|2024-01-03T00:00:00")
                        .type("x", Type.DATE)
                        .read())
                .hasMessageContaining("line 3");
    }

    @Test
    void summingAColumnNamesTheValueThatMadeItText() {
        Query query = fields("1|2|NA|soon|4").query().where(Columns.text("k").eq("k"));
        assertThatThrownBy(() -> query.by()
                        .aggregate(Aggregates.sum(Columns.<Long>column("x")).as("total")))
                .isInstanceOf(QueryException.class)
                .hasMessageEndingWith(
                        "but `x` is text. In f.csv, `x` is text because \"soon\" on line 5 is not a number."
                                + " Mend the file or, if that means no value, give the option nulls = \"soon\".");
        assertThatThrownBy(() -> query.by()
                        .aggregate(Aggregates.sum(Columns.<Long>column("k")).as("total")))
                .hasMessageEndingWith("but `k` is text.");
    }

    @Test
    void aDescriptionShowsWhatWasDetected() {
        assertThat(csv("Prices\nitem;price;day;qty\ntea;1,5;01/02/2024;1\njam;;01/03/2024;x\ntea;12;01/03/2024;3\n")
                        .describe())
                .hasToString("""
                f.csv: 3 rows, 4 columns
                  format: CSV
                  encoding: UTF-8
                  delimiter: semicolon
                  header: line 2
                  decimal mark: comma

                column │ type            nulls  distinct  least       greatest
                ───────┼────────────────────────────────────────────────────────
                item   │ text                0         2  jam         tea
                price  │ decimal(38, 1)      1         2  1.5         12.0
                day    │ text                0         2  01/02/2024  01/03/2024
                qty    │ text                0         3  1           x

                f.csv, line 3: "01/02/2024" in the column `day` is ambiguous: it could be 2024-02-01 or 2024-01-02, \
                and no other value settles it. Give the option dates = "dmy" for the first (day first) or dates = \
                "mdy" for the second (month first), or declare the column as text.

                In f.csv, `qty` is text because "x" on line 4 is not a number. Mend the file or, if that means no \
                value, give the option nulls = "x".
                """);
    }
}
