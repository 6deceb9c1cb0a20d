package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.read.SheetRows.Row;
import dev.orthant.io.read.TableEnd.Cut;
import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Reads the table on one sheet of a workbook. */
final class XlsxReader {
    /** Rows wait until so many have followed, since the last ones may be notes. */
    private static final int HELD_ROWS = 2 * TableEnd.NOTE_ROWS;

    private final SheetBody body;
    private final TableEnd end;
    private final int width;

    /** The rows that wait, and those of them that are not empty. */
    private final List<Row> held = new ArrayList<>();

    private final List<Row> filled = new ArrayList<>();

    /** How many of the filled rows are known to start no second table. */
    private int searched = 1;

    private XlsxReader(TableHead head, SheetBody body) {
        this.body = body;
        end = new TableEnd(head);
        width = head.rows.get(0).fields.size();
    }

    static RawTable read(PeekableInput input, LoadRequest request, Runnable tick) throws IOException {
        byte[] bytes = input.stream().readAllBytes();
        try (ZipFile archive = ZipFile.builder().setByteArray(bytes).get()) {
            Workbook workbook = new Workbook(archive, bytes.length, request);
            List<String> names = workbook.sheetNames();
            RawTable table = table(SheetChoice.of(workbook, request), names, tick);
            if (table.size() == 0 && mayBeOnAnother(names, request)) {
                throw ErrorCode.MALFORMED_FILE.error(
                        request.file() + ": the first sheet has no rows of data.",
                        "Choose one of " + Names.list(names) + " with the option sheet.");
            }
            return FillDown.apply(table, request);
        } catch (IOException | XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException error) {
            // The last two come from a number that does not parse, and from an index that is out of range.
            throw ErrorCode.MALFORMED_FILE.error(error, request.file() + " is not an xlsx workbook, or it is damaged.");
        }
    }

    private static boolean mayBeOnAnother(List<String> sheets, LoadRequest request) {
        return sheets.size() > 1 && !request.options().has(LoadOption.SHEET);
    }

    private static RawTable table(SheetChoice choice, List<String> sheets, Runnable tick) throws XMLStreamException {
        SheetRows rows = choice.rows();
        LoadRequest request = rows.site.request();
        String sheet = Spelling.quoted(rows.sheet.name());
        List<Row> first = rows.filled();
        if (first.isEmpty()) {
            boolean cropped = request.options().has(LoadOption.RANGE);
            throw ErrorCode.MALFORMED_FILE.error(
                    request.file() + ": the sheet " + sheet + " is empty" + (cropped ? " in that range." : "."),
                    "Choose another with the option sheet. The sheets are " + Names.list(sheets) + ".");
        }
        TableHead head = new TableHead(rows.sample(), rows.site);
        head.check();
        List<String> names = head.names(index -> first.get(index).texts());
        SheetBody body = new SheetBody(head, request.names(names.subList(0, TextRow.extent(names))), tick);
        int start = rows.first.indexOf(first.get(head.header.last())) + (head.headed ? 1 : 0);
        Cut cut = new XlsxReader(head, body).collect(rows.first.subList(start, rows.first.size()), rows);

        List<Diagnostic> warnings = new ArrayList<>(choice.warnings());
        warnings.addAll(head.warnings());
        cut.warning().ifPresent(warning -> warnings.add(warning.apply(0)));
        Map<String, String> detected = new LinkedHashMap<>();
        detected.put("format", "xlsx");
        detected.put("sheet", rows.sheet.name());
        if (sheets.size() > 1) {
            detected.put("sheets", String.join(", ", sheets));
        }
        String other = mayBeOnAnother(sheets, request)
                ? " The sheet " + sheet + " was read. The option sheet chooses among " + Names.list(sheets) + "."
                : "";
        return body.table(detected, warnings, (head.hint() + other).strip());
    }

    private Cut collect(List<Row> first, SheetRows rest) throws XMLStreamException {
        first.forEach(this::hold);
        for (Row row = rest.next(); row != null; row = rest.next()) {
            hold(row);
            if (filled.size() > 2L * HELD_ROWS + end.footer()) {
                Optional<Cut> cut = search(filled.size() - TableEnd.LOOKAHEAD);
                if (cut.isPresent()) {
                    return finish(cut.get());
                }
                release(HELD_ROWS);
            }
        }
        return finish(search(filled.size()).orElseGet(() -> end.among(texts())));
    }

    private void hold(Row row) {
        held.add(row);
        if (!row.isEmpty()) {
            filled.add(row);
        }
    }

    private Optional<Cut> search(int limit) {
        for (; searched < limit; searched++) {
            Optional<Cut> cut =
                    filled.get(searched).setOff() && end.heedsGaps() ? end.before(texts(), searched) : Optional.empty();
            if (cut.isPresent()) {
                return cut;
            }
        }
        return Optional.empty();
    }

    private List<TextRow> texts() {
        return new AbstractList<>() {
            @Override
            public TextRow get(int index) {
                return filled.get(index).text(width);
            }

            @Override
            public int size() {
                return filled.size();
            }
        };
    }

    private Cut finish(Cut cut) {
        release(cut.rows());
        return cut;
    }

    /** Collects so many of the filled rows, and the empty ones above the next. */
    private void release(int count) {
        List<Row> released = held.subList(0, count < filled.size() ? held.indexOf(filled.get(count)) : held.size());
        released.forEach(body::add);
        released.clear();
        filled.subList(0, count).clear();
        searched -= count;
    }
}
