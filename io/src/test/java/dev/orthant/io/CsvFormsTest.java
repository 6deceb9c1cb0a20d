package dev.orthant.io;

import static dev.orthant.io.SampleFiles.column;
import static dev.orthant.io.SampleFiles.csv;
import static dev.orthant.io.SampleFiles.file;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.Type;
import java.io.ByteArrayInputStream;
import java.io.SequenceInputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An ordinary file gives the same cube as a clean one, with no options. */
class CsvFormsTest {
    private static final String CLEAN = """
            city,day,amount
            Zürich,2024-01-31,1234.50
            "Köln
            Süd €",2024-02-01,-0.25
            """;

    private static final Cube EXPECTED = Cube.builder()
            .members(Columns.text("city"), Columns.date("day"), Columns.decimal("amount", 38, 2))
            .add("Zürich", LocalDate.of(2024, 1, 31), new BigDecimal("1234.50"))
            .add("Köln\nSüd €", LocalDate.of(2024, 2, 1), new BigDecimal("-0.25"))
            .build();

    private static Named<byte[]> form(String name, String text) {
        return Named.of(name, text.getBytes(UTF_8));
    }

    private static String dates(String first, String second) {
        return CLEAN.replace("2024-01-31", first).replace("2024-02-01", second);
    }

    static Stream<Named<byte[]>> forms() {
        String semicolons = CLEAN.replace(',', ';');
        String padded =
                CLEAN.replace("amount", "amount,,").replace(".50", ".50,,").replace(".25", ".25,,");
        return Stream.of(
                form("clean", CLEAN),
                form("byte-order mark", "\uFEFF" + CLEAN),
                Named.of("UTF-16LE", ("\uFEFF" + CLEAN).getBytes(UTF_16LE)),
                Named.of("UTF-16BE", ("\uFEFF" + CLEAN).getBytes(UTF_16BE)),
                Named.of("UTF-16 without a mark", CLEAN.getBytes(UTF_16LE)),
                Named.of("UTF-32", ("\uFEFF" + CLEAN).getBytes(Charset.forName("UTF-32LE"))),
                Named.of("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
                Named.of("gzip", SampleFiles.gzip(CLEAN.getBytes(UTF_8))),
                Named.of("gzipped UTF-16", SampleFiles.gzip(("\uFEFF" + CLEAN).getBytes(UTF_16LE))),
                form("CR LF", CLEAN.replace("\n", "\r\n")),
                form("CR", CLEAN.replace("\n", "\r")),
                form("no last line end", CLEAN.strip()),
                form("end-of-file sign", CLEAN + "\u001a"),
                form("semicolons", semicolons),
                form("tabs", CLEAN.replace(',', '\t')),
                form("bars", CLEAN.replace(',', '|')),
                form("sep line", "sep=^\n" + CLEAN.replace(',', '^')),
                form("title", "Sales\n" + CLEAN),
                form("title with a comma", "Sales, by city\n" + CLEAN),
                form("titles set off", "Sales\nMade,2024-03-01\n\n" + CLEAN),
                form("padded title", "Sales,,\n,,\n" + CLEAN),
                form("title with quotes", "\"Best\" sales; all\n" + semicolons),
                form("many titles", "# one\n# two\n# three\n# four\n" + CLEAN),
                form("empty rows", "\n" + CLEAN.replace("50\n", "50\n\n,,\n  \n") + "\n\n"),
                form("empty trailing columns", padded),
                form("trailing delimiter in the data", padded.replace("amount,,", "amount")),
                form("trailing delimiter in the header", CLEAN.replace("amount", "amount,")),
                form("spaces", CLEAN.replace(",", " , ").replace(".50", ".50 ").replace("city", " city")),
                form("quoted numbers", CLEAN.replace("1234.50", "\" 1234.50\"").replace("amount", "\"amount \"")),
                form("decimal commas", semicolons.replace('.', ',')),
                form("German thousands", semicolons.replace('.', ',').replace("1234", "1.234")),
                form("French thousands", semicolons.replace('.', ',').replace("1234", "1\u202f234")),
                form("Swiss thousands", semicolons.replace("1234", "1'234")),
                form("English thousands", CLEAN.replace("1234.50", "\"1,234.50\"")),
                form("minus sign", CLEAN.replace("-0.25", "\u22120.25")),
                form("dotted dates", dates("31.01.2024", "01.02.2024")),
                form("American dates", dates("1/31/2024", "2/1/2024")),
                form("British dates", dates("31/01/2024", "01/02/2024")),
                form("year first", dates("2024/01/31", "2024/2/1")),
                form("month names", dates("31 Jan 2024", "1 February 2024")),
                form("month names first", dates("\"Jan 31, 2024\"", "\"February 1, 2024\"")),
                form("month names in dashes", dates("31-JAN-2024", "01-Feb-2024")));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void givesTheCleanCube(byte[] bytes) {
        assertThat(file("input", bytes).read()).isEqualTo(EXPECTED);
    }

    @Test
    void oneLateByteMakesTheWholeFileWindows1252() {
        String text = "name\n" + "plain\n".repeat(300_000) + "café\n";
        Cube cube =
                file("f.csv", text.getBytes(Charset.forName("windows-1252"))).read();
        assertThat(cube.cells().get(300_000).values()).containsExactly(300_001L, "café");
    }

    @Test
    void everyMemberOfAGzipStreamIsRead() {
        SequenceInputStream members = new SequenceInputStream(
                new ByteArrayInputStream(SampleFiles.gzip("n\n1\n".getBytes(UTF_8))),
                new ByteArrayInputStream(SampleFiles.gzip("2\n".getBytes(UTF_8))));
        assertThat(column(DataFile.of(members, "f.csv.gz"), "n")).isEqualTo("integer: 1 2");
    }

    @Test
    void aColumnWithoutANameIsNamedForItsPlace() {
        assertThat(csv(",a\n0,x\n1,y\n").read().schema().members()).containsExactly("column1", "a");
        assertThat(column(csv("1,x\n2,y\n").header(false), "column2")).isEqualTo("text: \"x\" \"y\"");
    }

    @Test
    void yearsAndDatesMayHeadColumns() {
        assertThat(column(csv("Sales\ncity,2023,2024\nBern,1,2\n"), "2024")).isEqualTo("integer: 2");
        assertThat(column(csv("Sales\n\ncity,2024-01-31\nBern,1\n"), "2024-01-31"))
                .isEqualTo("integer: 1");
    }

    @Test
    void aDelimiterInTheTextsOfOneColumnDoesNotPartThem() {
        assertThat(column(csv("note\none\ntwo; three\nfour; five\nsix\n"), "note"))
                .isEqualTo("text: \"one\" \"two; three\" \"four; five\" \"six\"");
        assertThat(column(csv("amount\n1,5\n2,25\n3\n").decimalMark(','), "amount"))
                .isEqualTo("decimal(38, 2): 1.50 2.25 3.00");
    }

    @Test
    void aSparseHeaderIsNoTitle() {
        assertThat(csv("name,,\nx,y,z\nu,v,w\n").skip(0).read().schema().members())
                .containsExactly("name", "column2", "column3");
        assertThat(csv("name,,\nx,1,2\nu,3,4\n").read().size()).isEqualTo(2);
    }

    @Test
    void quotesKeepSpacesAndTheEmptyText() {
        assertThat(column(csv("k,t\n1,\"a \"\n2,\"\"\n3,\n4,5\" nail\n5,\"say \"\"hi\"\"\"\n"), "t"))
                .isEqualTo("text: \"a \" \"\" null \"5\\\" nail\" \"say \\\"hi\\\"\"");
    }

    @Test
    void whereEvenNumbersAreQuotedAnEmptyFieldIsNull() {
        String text = "\"t\",\"n\"\n\"\",\"1\"\n\"x\",\"\"\n";
        assertThat(column(csv(text), "t")).isEqualTo("text: null \"x\"");
        assertThat(column(csv(text).nulls("NA"), "t")).isEqualTo("text: \"\" \"x\"");
    }

    @Test
    void aRowThatGroupsTheNamesIsATitle() {
        assertThat(csv("Where,,What,\ncity,zip,n,m\nBern,3000,1,2\n")
                        .read()
                        .schema()
                        .members())
                .containsExactly("city", "zip", "n", "m");
    }

    @Test
    void eachGuessHasAnOption() {
        assertThat(column(csv("a;b,c\n1;2,3\n").delimiter(','), "a;b")).isEqualTo("text: \"1;2\"");
        assertThat(column(csv("a,b\nc,d\n1,2\n").skip(1), "c")).isEqualTo("integer: 1");
        assertThat(column(csv("a,b\n\"x,1\n").option("quote", ""), "a")).isEqualTo("text: \"\\\"x\"");
        assertThat(column(csv("a,b\n'x,y',1\n").option("quote", "'"), "a")).isEqualTo("text: \"x,y\"");
        assertThat(column(csv("a,b\n x , 1\n").option("trim", false), "a")).isEqualTo("text: \" x \"");
        assertThat(column(csv("a,b\n1,2\n,\n").option("empty_rows", "keep"), "a"))
                .isEqualTo("integer: 1 null");
        assertThat(column(csv("1,2\n3,4\n").header(true), "1")).isEqualTo("integer: 3");
        assertThat(column(file("f.json", "a\n1\n").option("format", "csv"), "a"))
                .isEqualTo("integer: 1");
        Charset polish = Charset.forName("windows-1250");
        assertThat(column(file("f.csv", "a\nŁódź\n".getBytes(polish)).encoding(polish), "a"))
                .isEqualTo("text: \"Łódź\"");
    }

    @Test
    void aBareAllIsATotalOnlyInADimension() {
        String text = "k,n\nx,1\n\"ALL\",2\nALL,3\n";
        assertThat(column(csv(text).dimensions("k"), "k")).isEqualTo("text: \"ALL\" \"x\" ALL");
        assertThat(column(csv(text), "k")).isEqualTo("text: \"x\" \"ALL\" \"ALL\"");
        assertThat(column(csv("k,n\nALL,3\n").dimensions("k").option("totals", false), "k"))
                .isEqualTo("text: \"ALL\"");
        assertThat(column(csv("k,n\nALL,3\n1994,3\n").dimensions("k"), "k")).isEqualTo("integer: 1994 ALL");
    }

    @Test
    void declaredNamesMatchIgnoringCase() {
        assertThat(csv("Zip,Row\n1,2\n")
                        .type("zip", Type.TEXT)
                        .dimensions("row")
                        .read()
                        .schema())
                .hasToString("(row integer) {zip text}");
        assertThat(csv("row\n5\n").read().schema()).hasToString("(row_ integer) {row integer}");
    }
}
