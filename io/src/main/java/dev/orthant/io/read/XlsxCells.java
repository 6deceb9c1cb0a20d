package dev.orthant.io.read;

import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.infer.Conventions;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Spells the cells of a workbook as fields. A workbook has no dates, only numbers that are formatted as such. */
final class XlsxCells {
    static final Field EMPTY = new Field("", Collector.Kind.BARE);

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");
    private static final int TEXT_FORMAT = 49;
    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final int LAST_SERIAL = 2_958_466;

    /** Spreadsheets count a 29 February 1900, which never was. */
    private static final int FALSE_LEAP_DAY = 60;

    record Field(String text, Collector.Kind kind) {}

    private enum Look {
        NUMBER,
        DATE,
        TIMESTAMP,
        TIME
    }

    private final boolean from1904;
    private final boolean trims;
    private final Map<Integer, Look> looks = new HashMap<>();

    XlsxCells(boolean from1904, boolean trims) {
        this.from1904 = from1904;
        this.trims = trims;
    }

    Field field(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        if (cell == null || value == null) {
            return EMPTY;
        }
        Integer format = cell.getDataFormatId();
        if (value instanceof BigDecimal number) {
            return number(
                    number,
                    format == null ? Look.NUMBER : looks.computeIfAbsent(format, id -> look(id, cell.getDataFormatString())));
        }
        String text = ESCAPE.matcher(value.toString())
                .replaceAll(escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
        // The format Text does for a cell what quotes do in CSV, and more.
        if ((format != null && format == TEXT_FORMAT) || "@".equals(cell.getDataFormatString())) {
            return new Field(text, Collector.Kind.STRING);
        }
        return new Field(trims ? Conventions.strip(text) : text, Collector.Kind.BARE);
    }

    private static Look look(int id, @Nullable String format) {
        if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58)) {
            return Look.DATE;
        }
        String signs = format == null
                ? ""
                : LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean time = signs.contains("h") || signs.contains("s");
        if (signs.contains("[")) {
            // A duration, such as [h]:mm, stays its number of days.
            return Look.NUMBER;
        } else if (signs.contains("d") || signs.contains("y") || (signs.contains("m") && !time)) {
            return time ? Look.TIMESTAMP : Look.DATE;
        }
        return time ? Look.TIME : Look.NUMBER;
    }

    private Field number(BigDecimal number, Look look) {
        double value = number.doubleValue();
        if (look != Look.NUMBER && value >= 0 && value < LAST_SERIAL) {
            LocalDateTime epoch = from1904
                    ? LocalDateTime.of(1904, 1, 1, 0, 0)
                    : LocalDateTime.of(1899, 12, value < FALSE_LEAP_DAY ? 31 : 30, 0, 0);
            String time = Spelling.text(epoch.plus(Math.round(value * MILLIS_PER_DAY), ChronoUnit.MILLIS));
            int split = time.indexOf('T');
            if (look == Look.TIME && value < 1) {
                return new Field(time.substring(split + 1), Collector.Kind.BARE);
            }
            boolean date = look == Look.DATE && time.endsWith("T00:00:00");
            return new Field(date ? time.substring(0, split) : time, Collector.Kind.BARE);
        }
        if (number.scale() == 0 || !Double.isFinite(value)) {
            return new Field(number.toString(), Collector.Kind.NUMBER);
        }
        // The file may say 1.1000000000000001 for the double that the user knows as 1.1.
        String text = Spelling.text(value + 0.0);
        return new Field(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text, Collector.Kind.NUMBER);
    }
}
