package dev.orthant.io.read;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.infer.Conventions;
import dev.orthant.io.read.Workbook.Sheet;
import dev.orthant.io.read.XlsxCells.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of a workbook. */
final class XlsxReader {
    /** The fields of a row, up to the last that is not empty. */
    private record Row(List<Field> fields, int number) {
        boolean isEmpty() {
            return fields.stream().allMatch(field -> field.text().isEmpty());
        }

        List<String> texts() {
            return fields.stream().map(Field::text).toList();
        }
    }

    private final LoadRequest request;
    private final RowCollector collector;
    private final XlsxCells cells;
    private final Xml xml;
    private int rowNumber;

    private XlsxReader(LoadRequest request, Workbook workbook, Xml xml, Runnable tick) {
        this.request = request;
        this.xml = xml;
        collector = new RowCollector(request, "row", tick);
        cells = new XlsxCells(workbook, !request.options().is(LoadOption.TRIM, false));
    }

    static RawTable read(PeekableInput input, LoadRequest request, Runnable tick) throws IOException {
        byte[] bytes = input.stream().readAllBytes();
        try (ZipFile archive = ZipFile.builder().setByteArray(bytes).get()) {
            Workbook workbook = new Workbook(archive, bytes.length, request);
            List<String> names = workbook.sheets.stream().map(Sheet::name).toList();
            Sheet sheet = choose(workbook.sheets, names, request);
            Map<String, String> detected = new LinkedHashMap<>();
            detected.put("format", "xlsx");
            detected.put("sheet", sheet.name());
            if (names.size() > 1) {
                detected.put("sheets", String.join(", ", names));
            }
            RawTable table =
                    new XlsxReader(request, workbook, workbook.open(sheet.part()), tick).table(sheet, detected);
            if (table.size() == 0 && names.size() > 1 && !request.options().has(LoadOption.SHEET)) {
                throw ErrorCode.MALFORMED_FILE.error(
                        request.file() + ": the first sheet has no rows of data.",
                        "Choose one of " + Names.list(names) + " with the option sheet.");
            }
            return table;
        } catch (IOException | XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException error) {
            // The last two come from a number that does not parse, and from an index that is out of range.
            throw ErrorCode.MALFORMED_FILE.error(error, request.file() + " is not an xlsx workbook, or it is damaged.");
        }
    }

    private static Sheet choose(List<Sheet> sheets, List<String> names, LoadRequest request) {
        Optional<Object> wanted = request.options().get(LoadOption.SHEET);
        if (wanted.isEmpty()) {
            return sheets.stream().filter(Sheet::visible).findFirst().orElse(sheets.get(0));
        }
        if (wanted.get() instanceof Long number && number <= sheets.size()) {
            return sheets.get(number.intValue() - 1);
        }
        String name = wanted.get().toString();
        return sheets.get(names.indexOf(Names.match(name, names)
                .orElseThrow(() -> ErrorCode.UNKNOWN_NAME.about(
                        name,
                        request.file() + " has no sheet " + Spelling.quoted(name) + ".",
                        "Its sheets are " + Names.list(names) + "."))));
    }

    private RawTable table(Sheet sheet, Map<String, String> detected) throws XMLStreamException {
        List<Row> first = new ArrayList<>();
        List<Row> filled = new ArrayList<>();
        Row row = next();
        for (; row != null && filled.size() < Headers.SAMPLE; row = next()) {
            first.add(row);
            if (!row.isEmpty()) {
                filled.add(row);
            }
        }
        if (filled.isEmpty()) {
            throw ErrorCode.MALFORMED_FILE.error(
                    request.file() + ": the sheet " + Spelling.quoted(sheet.name()) + " is empty.",
                    "Choose another with the option sheet.");
        }
        boolean headed = !request.options().is(LoadOption.HEADER, false);
        Row header = header(filled);
        List<String> names = headed ? request.names(header.texts()) : List.of();
        names.forEach(name -> collector.addColumn(name, names));
        boolean keepsEmpty = request.keepsEmptyRows(names);
        first.subList(first.indexOf(header) + (headed ? 1 : 0), first.size()).forEach(each -> add(each, keepsEmpty));
        for (; row != null; row = next()) {
            add(row, keepsEmpty);
        }
        return collector.table(headed ? header.number : 0, detected);
    }

    private Row header(List<Row> rows) {
        int width = rows.stream().mapToInt(row -> row.fields.size()).max().orElseThrow();
        List<Headers.Row> sample = new ArrayList<>();
        for (Row row : rows) {
            List<String> texts = new ArrayList<>(row.texts());
            texts.replaceAll(Conventions::strip);
            texts.addAll(Collections.nCopies(width - texts.size(), ""));
            sample.add(new Headers.Row(texts, row.number, false));
        }
        int index = Headers.find(sample, request);
        Headers.check(sample, index, request, place(rows.get(index).number));
        return rows.get(index);
    }

    private String place(int row) {
        return request.file() + ", row " + row + ": ";
    }

    private @Nullable Row next() throws XMLStreamException {
        while (xml.find("row")) {
            rowNumber = xml.number("r", rowNumber + 1);
            if (rowNumber > request.options().number(LoadOption.SKIP).orElse(0L)) {
                return new Row(fields(), rowNumber);
            }
        }
        return null;
    }

    private List<Field> fields() throws XMLStreamException {
        List<Field> fields = new ArrayList<>();
        int column = -1;
        while (xml.next() && !xml.ends("row")) {
            if (xml.starts("c")) {
                String address = xml.attribute("r");
                column = address.isEmpty() ? column + 1 : column(address);
                Field field = cells.read(xml).orElseThrow(() -> unsaved(address));
                if (!field.equals(XlsxCells.EMPTY)) {
                    if (column >= FileLimits.COLUMNS) {
                        throw FileLimits.columns(place(rowNumber));
                    }
                    // A cell out of order makes the count negative, and so the workbook damaged.
                    fields.addAll(Collections.nCopies(column - fields.size(), XlsxCells.EMPTY));
                    fields.add(field);
                }
            }
        }
        return fields;
    }

    private OrthantException unsaved(String address) {
        return ErrorCode.MALFORMED_FILE.error(
                place(rowNumber) + "the formula in " + (address.isEmpty() ? "a cell" : Spelling.escaped(address))
                        + " has no saved result.",
                "Open the file in a spreadsheet and save it.");
    }

    /** The column of an address such as AB12, counted from 0. */
    private static int column(String address) {
        int column = 0;
        for (int at = 0; at < address.length() && address.charAt(at) >= 'A' && address.charAt(at) <= 'Z'; at++) {
            column = Math.min(FileLimits.COLUMNS + 1, column * 26 + address.charAt(at) - 'A' + 1);
        }
        return column - 1;
    }

    private void add(Row row, boolean keepsEmpty) {
        if (keepsEmpty || !row.isEmpty()) {
            while (collector.width() < row.fields.size()) {
                collector.addColumn("", List.of());
            }
            collector.startRow(row.number);
            for (int column = 0; column < row.fields.size(); column++) {
                Field field = row.fields.get(column);
                collector.set(column, field.text(), field.kind());
            }
        }
    }
}
