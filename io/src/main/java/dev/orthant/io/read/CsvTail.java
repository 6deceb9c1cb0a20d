package dev.orthant.io.read;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.read.TableEnd.Cut;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;

/** Cuts the notes, or a second table, off the end of delimited text before its rows are read. */
final class CsvTail {
    /** So many of the last bytes are searched, unless the file is small and has an empty row. */
    private static final int BYTES = 1 << 14;

    /** Room for each row that the option footer leaves out. */
    private static final int FOOTER_ROW_BYTES = 1 << 12;

    private final CsvDialect dialect;
    private final TableEnd end;
    private final TableSite site;
    private final int bytes;
    private Optional<LongFunction<Diagnostic>> warning = Optional.empty();

    /** The line among the searched ones on which the table ends. */
    private int lastLine;

    CsvTail(CsvLayout layout, PeekableInput body) {
        dialect = layout.dialect();
        site = layout.head().site;
        end = new TableEnd(layout.head());
        long footer = Math.min((long) end.footer() * FOOTER_ROW_BYTES, FileLimits.FIELD_BYTES);
        boolean whole = body.whole && body.head.length > BYTES && end.heedsGaps() && mayHaveEmptyRow(body.head);
        bytes = whole || (body.whole && footer > 0) ? body.head.length + 1 : (int) (BYTES + footer);
    }

    private boolean mayHaveEmptyRow(byte[] text) {
        int limit = text.length - Bytes.PADDING;
        int lineEnd = Bytes.find(text, 0, limit, '\n') < limit ? '\n' : '\r';
        for (int at = Bytes.find(text, 0, limit, lineEnd); at < limit; at = Bytes.find(text, at + 1, limit, lineEnd)) {
            int next = at + 1;
            while (next < limit
                    && (text[next] == dialect.delimiter() || text[next] == dialect.quote() || text[next] == ' ')) {
                next++;
            }
            if (text[next] == '\n' || text[next] == '\r') {
                return true;
            }
        }
        return site.range().left() > 0 || site.range().right() != CellRange.OPEN;
    }

    /** How many of the last bytes {@link #keep} needs, at least. */
    int bytes() {
        return bytes;
    }

    /** How many bytes of these last rows belong to the table. */
    int keep(byte[] text, boolean isAll) {
        CsvScanner scanner = new CsvScanner(Arrays.copyOf(text, text.length + Bytes.PADDING), text.length, dialect);
        List<Place> places = new ArrayList<>();
        boolean setOff = false;
        for (int start = 0; scanner.next() && !scanner.isEndOfFileSign(); start = scanner.position) {
            if (!scanner.isEmptyFrom(0)) {
                places.add(new Place(start, Math.min(text.length, scanner.position), scanner.line, setOff));
            }
            setOff = scanner.isEmptyFrom(0) && (setOff || !scanner.isComment);
        }
        if (!isAll && places.size() < end.footer()) {
            throw ErrorCode.DATA_TOO_LARGE.error(
                    site.request().file() + ": the footer is too long to be counted from the end.",
                    "Give the table's last line with the option range.");
        }
        Cut cut = cut(places, new Rows(text, places));
        warning = cut.warning();
        lastLine = cut.rows() < places.size() ? places.get(cut.rows()).line : scanner.lines;
        return cut.rows() < places.size() ? places.get(cut.rows()).start : text.length;
    }

    private Cut cut(List<Place> places, List<TextRow> rows) {
        boolean heedsGaps = end.heedsGaps();
        for (int index = 1; heedsGaps && index < places.size(); index++) {
            Optional<Cut> cut = places.get(index).setOff ? end.before(rows, index) : Optional.empty();
            if (cut.isPresent()) {
                return cut.get();
            }
        }
        return end.among(rows);
    }

    /** @param nextLine the line after the last that was read */
    Optional<Diagnostic> warning(long nextLine) {
        return warning.map(made -> made.apply(nextLine - lastLine));
    }

    private record Place(int start, int end, int line, boolean setOff) {}

    /** Makes the texts of a row only when it is looked at, as few are. */
    private final class Rows extends AbstractList<TextRow> {
        private final byte[] text;
        private final List<Place> places;
        private final Map<Integer, TextRow> made = new HashMap<>();

        Rows(byte[] text, List<Place> places) {
            this.text = text;
            this.places = places;
        }

        @Override
        public TextRow get(int index) {
            return made.computeIfAbsent(index, unused -> {
                Place place = places.get(index);
                byte[] own = Arrays.copyOfRange(text, place.start, place.end + Bytes.PADDING);
                CsvScanner scanner = new CsvScanner(own, place.end - place.start, dialect);
                scanner.next();
                return scanner.textRow(place.line, place.setOff);
            });
        }

        @Override
        public int size() {
            return places.size();
        }
    }
}
