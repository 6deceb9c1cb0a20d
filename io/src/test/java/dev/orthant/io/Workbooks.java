package dev.orthant.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a workbook as XML, from sheets that are given like CSV. */
final class Workbooks {
    private static final String TYPE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/";

    private final Map<String, String> parts = new TreeMap<>();
    private final StringBuilder sheets = new StringBuilder();
    private final StringBuilder links = new StringBuilder(link("s", "styles", "styles.xml"));
    private String properties = "";
    private int count;

    static DataFile xlsx(String rows, String... merges) {
        return new Workbooks().sheet("Data", rows, merges).file();
    }

    /** A cell {@code =A1>2} is a formula with its saved result. {@code 5@1} has style 1: see {@link #bytes}. */
    Workbooks sheet(String name, String rows, String... merges) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        int number = 0;
        for (String row : rows.split("\n", -1)) {
            xml.append("<row r='" + ++number + "'>");
            char column = 'A';
            for (String cell : row.split(",", -1)) {
                xml.append(cell("" + column++ + number, cell));
            }
            xml.append("</row>");
        }
        xml.append("</sheetData><mergeCells>");
        for (String merge : merges) {
            xml.append("<mergeCell ref='" + merge + "'/>");
        }
        count++;
        parts.put("xl/s" + count + ".xml", xml + "</mergeCells></worksheet>");
        sheets.append("<sheet name='" + name + "' id='s" + count + "'/>");
        links.append(link("s" + count, "worksheet", "s" + count + ".xml"));
        return this;
    }

    private static String cell(String address, String cell) {
        String[] styled = cell.split("@", -1);
        String text = styled[0];
        String start = "<c r='" + address + (styled.length > 1 ? "' s='" + styled[1] : "") + "'";
        if (text.startsWith("=")) {
            String[] formula = text.substring(1).split(">", -1);
            return start + "><f>" + formula[0] + "</f>" + (formula.length > 1 ? "<v>" + formula[1] + "</v>" : "")
                    + "</c>";
        }
        return text.matches("-?\\d+(\\.\\d+)?")
                ? start + "><v>" + text + "</v></c>"
                : text.isEmpty() ? "" : start + " t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    /** Names a table on the last sheet. */
    Workbooks table(String attributes) {
        parts.put(
                "xl/_rels/s" + count + ".xml.rels",
                "<Relationships>" + link("t", "table", "t.xml") + "</Relationships>");
        parts.put("xl/t.xml", "<table " + attributes + "/>");
        return this;
    }

    Workbooks with(String xml) {
        properties += xml;
        return this;
    }

    private static String link(String id, String type, String target) {
        return "<Relationship Id='" + id + "' Type='" + TYPE + type + "' Target='" + target + "'/>";
    }

    /** Styles: 1 and 2 are numbers with units, and 3 is a time with fractions of a second. */
    byte[] bytes() {
        parts.put("xl/workbook.xml", "<workbook><sheets>" + sheets + "</sheets>" + properties + "</workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmt numFmtId='164' formatCode='0.00 USD'/><numFmt numFmtId='165' formatCode='General m'/>"
                        + "<numFmt numFmtId='166' formatCode='hh:mm:ss.000'/><cellXfs><xf numFmtId='0'/>"
                        + "<xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='166'/></cellXfs></styleSheet>");
        return SampleFiles.bytes(out -> {
            try (ZipOutputStream archive = new ZipOutputStream(out)) {
                for (Map.Entry<String, String> part : parts.entrySet()) {
                    archive.putNextEntry(new ZipEntry(part.getKey()));
                    archive.write(part.getValue().getBytes(UTF_8));
                }
            }
        });
    }

    DataFile file() {
        return SampleFiles.onDisk("f.xlsx", bytes());
    }
}
