package dev.orthant.io.read;

import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.infer.Conventions;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Spells the cells of a workbook as fields. A workbook's dates are numbers that are formatted as such. */
record XlsxCells(Workbook workbook, boolean trims) {
    static final Field EMPTY = new Field("", RowCollector.Kind.BARE);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");
    private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d*");
    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final int LAST_SERIAL = 2_958_466;

    /** Spreadsheets count a 29 February 1900, which never was. */
    private static final int FALSE_LEAP_DAY = 60;

    record Field(String text, RowCollector.Kind kind) {}

    /** What a format makes of a cell. */
    enum Look {
        NUMBER,
        DATE,
        TIMESTAMP,
        TIME,
        TEXT
    }

    /** The formats that a workbook names by number alone. */
    static Look builtIn(int id) {
        return switch (id) {
            case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58 -> Look.DATE;
            case 18, 19, 20, 21, 32, 33, 45, 47 -> Look.TIME;
            case 22 -> Look.TIMESTAMP;
            case 49 -> Look.TEXT;
            default -> Look.NUMBER;
        };
    }

    static Look look(String format) {
        String signs = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean time = signs.contains("h") || signs.contains("s");
        if (signs.equals("@")) {
            return Look.TEXT;
        } else if (signs.contains("[")) {
            // A duration, such as [h]:mm, stays its number of days.
            return Look.NUMBER;
        } else if (signs.contains("d") || signs.contains("y") || (signs.contains("m") && !time)) {
            return time ? Look.TIMESTAMP : Look.DATE;
        }
        return time ? Look.TIME : Look.NUMBER;
    }

    /** Reads the cell that starts here. None for a formula whose result was not saved. */
    Optional<Field> read(Xml xml) throws XMLStreamException {
        String type = xml.attribute("t");
        int style = xml.number("s", 0);
        Look look = style < workbook.looks.size() ? workbook.looks.get(style) : Look.NUMBER;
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
                    case "s" -> text(workbook.strings.get(Integer.parseInt(value.strip())), look);
                    case "b" ->
                        new Field(value.equals("1") || value.equals("true") ? "true" : "false", RowCollector.Kind.BARE);
                    case "", "n" -> number(value.strip(), look);
                    default -> text(value, look);
                });
    }

    /** The format Text does for a cell what quotes do in CSV, and also keeps digits from being a number. */
    private Field text(String text, Look look) {
        return look == Look.TEXT
                ? new Field(text, RowCollector.Kind.STRING)
                : new Field(trims ? Conventions.strip(text) : text, RowCollector.Kind.BARE);
    }

    private Field number(String digits, Look look) {
        double value = Double.parseDouble(digits);
        if (look != Look.NUMBER && look != Look.TEXT && value >= 0 && value < LAST_SERIAL) {
            return new Field(time(value, look), RowCollector.Kind.BARE);
        } else if (!Double.isFinite(value)) {
            return EMPTY;
        } else if (WHOLE.matcher(digits).matches()) {
            return new Field(digits, RowCollector.Kind.NUMBER);
        }
        // The file may say 1.1000000000000001 for the double that the user knows as 1.1.
        String text = Spelling.text(value + 0.0);
        return new Field(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text, RowCollector.Kind.NUMBER);
    }

    private String time(double days, Look look) {
        LocalDateTime epoch = workbook.from1904
                ? LocalDateTime.of(1904, 1, 1, 0, 0)
                : LocalDateTime.of(1899, 12, days < FALSE_LEAP_DAY ? 31 : 30, 0, 0);
        String time = Spelling.text(epoch.plus(Math.round(days * MILLIS_PER_DAY), ChronoUnit.MILLIS));
        int split = time.indexOf('T');
        if (look == Look.TIME && days < 1) {
            return time.substring(split + 1);
        }
        return look == Look.DATE && time.endsWith("T00:00:00") ? time.substring(0, split) : time;
    }
}
