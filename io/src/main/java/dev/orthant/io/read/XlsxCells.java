package dev.orthant.io.read;

import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.infer.Conventions;
import dev.orthant.io.read.RowCollector.Kind;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Spells the cells of a workbook as fields. A workbook's dates are numbers that are formatted as such. */
record XlsxCells(Workbook workbook, boolean trims) {
    static final Field EMPTY = new Field("", Kind.BARE);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");
    private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d*");
    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final int LAST_SERIAL = 2_958_466;

    /** Spreadsheets count a 29 February 1900, which never was. */
    private static final int FALSE_LEAP_DAY = 60;

    record Field(String text, Kind kind) {}

    /** The kind of value that a cell's number format shows. */
    enum CellFormat {
        NUMBER,
        DATE,
        TIMESTAMP,
        TIME,
        TEXT
    }

    /** The formats that a workbook names by number alone. */
    static CellFormat builtIn(int id) {
        return switch (id) {
            case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58 -> CellFormat.DATE;
            case 18, 19, 20, 21, 32, 33, 45, 47 -> CellFormat.TIME;
            case 22 -> CellFormat.TIMESTAMP;
            case 49 -> CellFormat.TEXT;
            default -> CellFormat.NUMBER;
        };
    }

    static CellFormat custom(String code) {
        String signs = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean time = signs.contains("h") || signs.contains("s");
        if (signs.equals("@")) {
            return CellFormat.TEXT;
        } else if (signs.contains("[")) {
            // A duration, such as [h]:mm, stays its number of days.
            return CellFormat.NUMBER;
        } else if (signs.contains("d") || signs.contains("y") || (signs.contains("m") && !time)) {
            return time ? CellFormat.TIMESTAMP : CellFormat.DATE;
        }
        return time ? CellFormat.TIME : CellFormat.NUMBER;
    }

    /** Reads the cell that starts here. None for a formula whose result was not saved. */
    Optional<Field> read(Xml xml) throws XMLStreamException {
        String type = xml.attribute("t");
        int style = xml.number("s", 0);
        CellFormat format = style < workbook.cellFormats.size() ? workbook.cellFormats.get(style) : CellFormat.NUMBER;
        String value = null;
        boolean formula = false;
        while (xml.next() && !xml.ends("c")) {
            formula |= xml.starts("f");
            value = xml.starts("v") ? xml.text() : xml.starts("is") ? xml.richText() : value;
        }
        boolean string = type.equals("str") || type.equals("inlineStr");
        if (value == null || (value.isEmpty() && !string)) {
            return formula ? Optional.empty() : Optional.of(EMPTY);
        }
        return Optional.of(
                switch (type) {
                    case "s" -> text(workbook.strings.get(Integer.parseInt(value.strip())), format);
                    case "b" -> new Field(String.valueOf(value.equals("1") || value.equals("true")), Kind.BARE);
                    case "", "n" -> number(value.strip(), format);
                    default -> text(value, format);
                });
    }

    /** The format Text does for a cell what quotes do in CSV, and also keeps digits from being a number. */
    private Field text(String text, CellFormat format) {
        return format == CellFormat.TEXT
                ? new Field(text, Kind.STRING)
                : new Field(trims ? Conventions.strip(text) : text, Kind.BARE);
    }

    private Field number(String digits, CellFormat format) {
        double value = Double.parseDouble(digits);
        if (format != CellFormat.NUMBER && format != CellFormat.TEXT && value >= 0 && value < LAST_SERIAL) {
            return new Field(time(value, format), Kind.BARE);
        } else if (!Double.isFinite(value)) {
            return EMPTY;
        } else if (WHOLE.matcher(digits).matches()) {
            return new Field(digits, Kind.NUMBER);
        }
        // The file may say 1.1000000000000001 for the double that the user knows as 1.1.
        String text = Spelling.text(value + 0.0);
        return new Field(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text, Kind.NUMBER);
    }

    private String time(double days, CellFormat format) {
        LocalDateTime epoch = workbook.from1904
                ? LocalDateTime.of(1904, 1, 1, 0, 0)
                : LocalDateTime.of(1899, 12, days < FALSE_LEAP_DAY ? 31 : 30, 0, 0);
        String time = Spelling.text(epoch.plus(Math.round(days * MILLIS_PER_DAY), ChronoUnit.MILLIS));
        int split = time.indexOf('T');
        if (format == CellFormat.TIME && days < 1) {
            return time.substring(split + 1);
        }
        return format == CellFormat.DATE && time.endsWith("T00:00:00") ? time.substring(0, split) : time;
    }
}
