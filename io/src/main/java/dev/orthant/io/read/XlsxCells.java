package dev.orthant.io.read;

import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.infer.Conventions;
import dev.orthant.io.read.RowCollector.Kind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Spells the cells of a workbook as fields. A workbook's dates are numbers that are formatted as such. */
final class XlsxCells {
    static final Cell EMPTY = new Cell("", Kind.BARE, 0, Result.SAVED, null);

    /** A spreadsheet shows and compares no more, and the rest is the noise of binary fractions. */
    private static final MathContext DIGITS = new MathContext(15);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");
    private static final Pattern DIGIT_PLACES = Pattern.compile("general|[#?]|(?<![s0])(?<!s[.,])0");
    private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d*");
    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final int LAST_SERIAL = 2_958_466;

    /** Spreadsheets count a 29 February 1900, which never was. */
    private static final int FALSE_LEAP_DAY = 60;

    private record Field(String text, Kind kind) {}

    /** What a workbook holds of a formula's result. */
    enum Result {
        SAVED,
        MISSING,
        /** The 0 that a program writes for every formula, if it cannot compute them. */
        PLACEHOLDER
    }

    /**
     * @param indent the levels of its style, plus its leading spaces
     * @param sum the rows that its formula adds up, if that is all it does
     */
    record Cell(String text, Kind kind, int indent, Result result, SumFormulas.@Nullable Span sum) {
        /** The text, with a fraction rounded to the digits that a spreadsheet has. */
        String rounded() {
            if (kind != Kind.NUMBER
                    || text.length() <= DIGITS.getPrecision()
                    || WHOLE.matcher(text).matches()) {
                return text;
            }
            double value = new BigDecimal(text).round(DIGITS).doubleValue();
            return Double.isFinite(value) ? spelt(value) : text;
        }

        boolean isUncomputed() {
            return result != Result.SAVED;
        }

        boolean isAbsent() {
            return text.isEmpty() && kind == Kind.BARE && !isUncomputed();
        }
    }

    /** The kind of value that a cell's number format shows. */
    enum CellFormat {
        NUMBER,
        DATE,
        TIMESTAMP,
        TIME,
        TEXT
    }

    private final Workbook workbook;
    private final boolean trims;
    private final boolean hasPlaceholders;
    private final SumFormulas sums = new SumFormulas();

    XlsxCells(Workbook workbook, boolean trims, boolean hasPlaceholders) {
        this.workbook = workbook;
        this.trims = trims;
        this.hasPlaceholders = hasPlaceholders;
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
        } else if (signs.contains("[")
                || DIGIT_PLACES.matcher(signs.split(";", -1)[0]).find()) {
            // A duration, such as [h]:mm, stays its number of days. The letters of 0.00 USD are a unit.
            return CellFormat.NUMBER;
        } else if (signs.contains("d") || signs.contains("y") || (signs.contains("m") && !time)) {
            return time ? CellFormat.TIMESTAMP : CellFormat.DATE;
        }
        return time ? CellFormat.TIME : CellFormat.NUMBER;
    }

    /** Reads the cell that starts here. */
    Cell read(Xml xml, int row, int column) throws XMLStreamException {
        String type = xml.attribute("t");
        int style = xml.number("s", 0);
        boolean styled = style < workbook.cellFormats.size();
        CellFormat format = styled ? workbook.cellFormats.get(style) : CellFormat.NUMBER;
        String value = null;
        boolean formula = false;
        SumFormulas.Span sum = null;
        while (xml.next() && !xml.ends("c")) {
            if (xml.starts("f")) {
                formula = true;
                String share = xml.attribute("si");
                sum = sums.of(xml.text(), share, row, column);
            }
            value = xml.starts("v") ? xml.text() : xml.starts("is") ? xml.richText() : value;
        }
        boolean string = type.equals("str") || type.equals("inlineStr");
        if (value == null || (value.isEmpty() && !string)) {
            return formula ? new Cell("", Kind.BARE, 0, Result.MISSING, sum) : EMPTY;
        } else if (formula && hasPlaceholders && value.equals("0")) {
            return new Cell("", Kind.BARE, 0, Result.PLACEHOLDER, sum);
        }
        String saved = type.equals("s") ? workbook.strings.get(Integer.parseInt(value.strip())) : value;
        Field field = switch (type) {
            case "b" -> new Field(String.valueOf(saved.equals("1") || saved.equals("true")), Kind.BARE);
            case "", "n" -> number(saved.strip(), format);
            default -> text(saved, format);
        };
        int spaces = 0;
        while (spaces < saved.length() && Character.isSpaceChar(saved.charAt(spaces))) {
            spaces++;
        }
        return new Cell(field.text, field.kind, spaces + (styled ? workbook.indents.get(style) : 0), Result.SAVED, sum);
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
            return new Field("", Kind.BARE);
        } else if (WHOLE.matcher(digits).matches()) {
            return new Field(digits, Kind.NUMBER);
        }
        // The file may say 1.1000000000000001 for the double that the user knows as 1.1.
        return new Field(spelt(value), Kind.NUMBER);
    }

    private static String spelt(double value) {
        String text = Spelling.text(value + 0.0);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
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
