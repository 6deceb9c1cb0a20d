package dev.orthant.io;

import static dev.orthant.io.SampleFiles.column;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.LimitException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** The workbooks here are written out as XML, so that the reader is not only tried on what its own writer makes. */
class XlsxTest {
    private static final String MAIN = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static final String SALES = """
            <row r='1'><c r='B1' t='inlineStr'><is><t>Sales</t></is></c></row>
            <row r='3'><c r='B3' t='s'><v>0</v></c><c r='C3' t='s'><v>1</v></c><c r='D3' t='s'><v>2</v></c></row>
            <row r='4'><c r='B4' t='s'><v>3</v></c><c r='C4' s='1'><v>45322</v></c><c r='D4' s='3'><v>1.1000000000000001</v></c></row>
            <row r='5'><c r='B5' s='1'/></row>
            <row r='6'><c r='B6' t='str'><f>"x"</f><v>x</v></c><c r='C6' t='e'><v>#N/A</v></c><c r='D6'><f>1+1</f><v>2</v></c></row>
            """;

    /** Styles: 1 a date, 2 a timestamp, 3 a number whose format has letters, 4 text, 5 a time. */
    static byte[] workbook(String properties, String first, String second) {
        Map<String, String> parts = new TreeMap<>(Map.of(
                "xl/workbook.xml",
                "<workbook " + MAIN + " xmlns:r='" + RELATION + "'>" + properties + "<sheets>"
                        + "<sheet name='Sales' sheetId='1' r:id='a'/><sheet name='More' sheetId='2' r:id='b'/>"
                        + "</sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships>" + link("a", "worksheet", "worksheets/sheet1.xml")
                        + link("b", "worksheet", "/xl/worksheets/sheet2.xml")
                        + link("c", "sharedStrings", "sharedStrings.xml") + link("d", "styles", "styles.xml")
                        + "</Relationships>",
                "xl/sharedStrings.xml",
                "<sst " + MAIN + "><si><t>city</t></si><si><t>day</t></si><si><t>amount</t></si>"
                        + "<si><r><t>Zü</t></r><r><t>rich</t></r><rPh><t>guide</t></rPh></si><si><t>12345</t></si></sst>",
                "xl/styles.xml",
                "<styleSheet " + MAIN + "><numFmts><numFmt numFmtId='164' formatCode='[$-407]dd\\.mm\\.yyyy hh:mm'/>"
                        + "<numFmt numFmtId='165' formatCode='0.0 \"days\";[Red]-0.0'/></numFmts><cellXfs>"
                        + "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/>"
                        + "<xf numFmtId='49'/><xf numFmtId='20'/></cellXfs></styleSheet>",
                "xl/worksheets/sheet1.xml",
                "<worksheet " + MAIN + "><sheetData>" + first + "</sheetData></worksheet>",
                "xl/worksheets/sheet2.xml",
                "<worksheet " + MAIN + "><sheetData>" + second + "</sheetData></worksheet>"));
        return SampleFiles.bytes(out -> {
            try (ZipOutputStream archive = new ZipOutputStream(out)) {
                for (Map.Entry<String, String> part : parts.entrySet()) {
                    archive.putNextEntry(new ZipEntry(part.getKey()));
                    archive.write(part.getValue().getBytes(UTF_8));
                }
            }
        });
    }

    private static String link(String id, String type, String target) {
        return "<Relationship Id='" + id + "' Type='" + RELATION + "/" + type + "' Target='" + target + "'/>";
    }

    static byte[] sales() {
        return workbook("", SALES, below("t='b'><v>1</v>"));
    }

    /** A column "day" with these cells, each from its attributes on. */
    private static String below(String... cells) {
        StringBuilder rows = new StringBuilder("<row r='1'><c r='A1' t='s'><v>1</v></c></row>");
        for (int index = 0; index < cells.length; index++) {
            rows.append("<row r='" + (index + 2) + "'><c r='A" + (index + 2) + "' " + cells[index] + "</c></row>");
        }
        return rows.toString();
    }

    private static DataFile xlsx(byte[] bytes) {
        return SampleFiles.file("f.xlsx", bytes);
    }

    private static String cells(String... cells) {
        return column(xlsx(workbook("", below(cells), "")), "day");
    }

    @Test
    void aSheetGivesWhatCsvDoes() {
        Cube expected = SampleFiles.csv("city,day,amount\nZürich,2024-01-31,1.1\nx,,2\n")
                .read();
        assertThat(xlsx(sales()).read()).isEqualTo(expected);
        assertThat(xlsx(sales()).describe().detected())
                .containsAllEntriesOf(Map.of("sheet", "Sales", "sheets", "Sales, More", "header", "row 3"));
    }

    @Test
    void aSheetIsChosenByNameOrNumber() {
        assertThat(column(xlsx(sales()).sheet("more"), "day")).isEqualTo("boolean: true");
        assertThat(column(xlsx(sales()).option("sheet", 2), "day")).isEqualTo("boolean: true");
        assertThatThrownBy(() -> xlsx(sales()).sheet("Costs").read())
                .hasMessage("f.xlsx has no sheet `Costs`. Its sheets are `Sales`, `More`.");
    }

    @Test
    void formatsTellDatesFromNumbers() {
        assertThat(cells("s='2'><v>45322.354166666664</v>")).isEqualTo("timestamp: @2024-01-31T08:30:00");
        assertThat(cells("s='1'><v>1</v>", "s='1'><v>61</v>")).isEqualTo("date: @1900-01-01 @1900-03-01");
        assertThat(cells("s='5'><v>0.5</v>")).isEqualTo("text: \"12:00:00\"");
        assertThat(cells("t='d'><v>2024-01-31</v>")).isEqualTo("date: @2024-01-31");
        assertThat(cells("><v>1.2E-3</v>", "><v>1.234</v>")).isEqualTo("decimal(38, 4): 0.0012 1.2340");
        assertThat(column(xlsx(workbook("<workbookPr date1904='1'/>", below("s='1'><v>0</v>"), "")), "day"))
                .isEqualTo("date: @1904-01-01");
    }

    @Test
    void digitsInAStringCellAreTextOnlyInTheFormatText() {
        assertThat(cells("t='s'><v>4</v>")).isEqualTo("integer: 12345");
        assertThat(cells("t='s' s='4'><v>4</v>")).isEqualTo("text: \"12345\"");
    }

    @Test
    void aFormulaCountsByItsSavedResult() {
        assertThat(cells("><v>1</v>", "t='str'><f>\"\"</f><v></v>")).isEqualTo("integer: 1");
        assertThatThrownBy(() -> cells("><f>1+1</f><v></v>"))
                .hasMessageContaining("row 2: the formula in A2 has no saved result");
    }

    @Test
    void aNumberTypedAsTextMayBeAmbiguous() {
        String typed = "t='inlineStr'><is><t>12.000</t></is>";
        assertThatThrownBy(() -> cells("><v>7</v>", typed)).hasMessageContainingAll("row 3", "12.000", "ambiguous");
        assertThatThrownBy(() -> cells(typed)).hasMessageContainingAll("row 2", "12.000", "ambiguous");
        assertThat(column(xlsx(workbook("", below(typed), "")).decimalMark(','), "day"))
                .isEqualTo("integer: 12000");
    }

    @Test
    void aCoverSheetIsNotTakenForTheData() {
        assertThatThrownBy(() -> xlsx(workbook("", below(), SALES)).read()).hasMessageContaining("`Sales`, `More`");
    }

    @Test
    void damageAndBulkAreRefused() {
        assertThatThrownBy(() -> xlsx(Arrays.copyOf(sales(), 500)).read())
                .isInstanceOf(DataException.class)
                .hasMessage("f.xlsx is not an xlsx workbook, or it is damaged.");
        assertThatThrownBy(() -> xlsx(sales()).option("unpacked_limit", 1000).read())
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("limit on unpacked size");
    }
}
