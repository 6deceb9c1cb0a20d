package dev.orthant.io.read;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.infer.Conventions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads one sheet of a workbook. */
final class XlsxReader {
    private record SheetRow(List<XlsxCells.Field> fields, long number) {
        boolean isEmpty() {
            return fields.stream().allMatch(field -> field.text().isEmpty());
        }

        List<String> texts() {
            return fields.stream().map(XlsxCells.Field::text).toList();
        }
    }

    private final Request request;
    private final Collector collector;
    private final XlsxCells cells;

    private XlsxReader(Request request, boolean from1904, Runnable tick) {
        this.request = request;
        collector = new Collector(request, "row", tick);
        cells = new XlsxCells(from1904, !request.options().isOff(Option.TRIM));
    }

    static RawTable read(Input input, Request request, Runnable tick) throws IOException {
        byte[] bytes = input.stream().readAllBytes();
        try {
            checkUnpacked(bytes, request);
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))) {
                List<Sheet> sheets = workbook.getSheets().toList();
                Sheet sheet = choose(sheets, request);
                Map<String, String> detected = new LinkedHashMap<>();
                detected.put("format", "xlsx");
                detected.put("sheet", sheet.getName());
                if (sheets.size() > 1) {
                    detected.put("sheets", String.join(", ", sheets.stream().map(Sheet::getName).toList()));
                }
                try (Stream<Row> rows = sheet.openStream()) {
                    return new XlsxReader(request, workbook.isDate1904(), tick).table(rows.iterator(), detected);
                }
            }
        } catch (OrthantException | CancellationException own) {
            throw own;
        } catch (IOException | RuntimeException fault) {
            // The library meets a damaged workbook with whatever exception comes to hand.
            throw new DataException(request.file() + " is not an xlsx workbook, or it is damaged.", fault);
        }
    }

    /** Unpacks every part and keeps none, since the sizes that an archive states need not be true. */
    private static void checkUnpacked(byte[] bytes, Request request) throws IOException {
        try (ZipFile archive = ZipFile.builder().setByteArray(bytes).get()) {
            long total = 0;
            for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
                long before = total;
                Limits.checkUnpacked(before + entry.getSize(), bytes.length, request);
                try (InputStream part = archive.getInputStream(entry)) {
                    Meter meter = new Meter(part, count -> {
                        Threads.checkInterrupt();
                        Limits.checkUnpacked(before + count, bytes.length, request);
                    });
                    total += meter.transferTo(OutputStream.nullOutputStream());
                }
            }
        }
    }

    private static Sheet choose(List<Sheet> sheets, Request request) {
        Optional<Object> wanted = request.options().get(Option.SHEET);
        if (wanted.isEmpty()) {
            return sheets.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .findFirst()
                    .orElse(sheets.get(0));
        }
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        if (wanted.get() instanceof Long number && number <= sheets.size()) {
            return sheets.get(number.intValue() - 1);
        }
        String name = wanted.get().toString();
        return sheets.get(names.indexOf(Names.match(name, names)
                .orElseThrow(() -> new QueryException(request.file() + " has no sheet " + Spelling.quoted(name)
                        + ". Its sheets are " + Names.list(names) + "."))));
    }

    private RawTable table(Iterator<Row> rows, Map<String, String> detected) {
        long skip = request.options().number(Option.SKIP).orElse(0L);
        List<SheetRow> first = new ArrayList<>();
        List<SheetRow> filled = new ArrayList<>();
        while (filled.size() < Headers.SAMPLE && rows.hasNext()) {
            Row next = rows.next();
            if (next.getRowNum() > skip) {
                SheetRow row = fields(next);
                first.add(row);
                if (!row.isEmpty()) {
                    filled.add(row);
                }
            }
        }
        if (filled.isEmpty()) {
            throw new DataException(request.file() + ": the sheet " + Spelling.quoted(detected.getOrDefault("sheet", ""))
                    + " is empty. Choose another with the option sheet.");
        }
        boolean headed = !request.options().isOff(Option.HEADER);
        SheetRow header = header(filled);
        List<String> names = headed ? request.names(header.texts()) : List.of();
        names.forEach(name -> collector.addColumn(name, names));
        boolean keepsEmpty = request.keepsEmptyRows(names);
        first.subList(first.indexOf(header) + (headed ? 1 : 0), first.size()).forEach(row -> add(row, keepsEmpty));
        rows.forEachRemaining(row -> add(fields(row), keepsEmpty));
        return collector.table(headed ? header.number : 0, detected);
    }

    private SheetRow header(List<SheetRow> rows) {
        int width = rows.stream().mapToInt(row -> row.fields.size()).max().orElseThrow();
        List<Headers.Row> sample = new ArrayList<>();
        for (SheetRow row : rows) {
            List<String> texts = new ArrayList<>(row.texts());
            texts.replaceAll(Conventions::strip);
            texts.addAll(Collections.nCopies(width - texts.size(), ""));
            sample.add(new Headers.Row(texts, row.number));
        }
        int index = Headers.find(sample, request);
        Headers.check(sample.get(index), request, request.file() + ", row " + rows.get(index).number + ": ");
        return rows.get(index);
    }

    /** Up to the last cell that holds something. */
    private SheetRow fields(Row row) {
        List<XlsxCells.Field> fields = new ArrayList<>();
        for (Cell cell : row) {
            if (cell != null && cell.getType() == CellType.FORMULA && cell.getValue() == null) {
                throw new DataException(request.file() + ", row " + row.getRowNum() + ": the formula in "
                        + cell.getAddress() + " has no saved result. Open the file in a spreadsheet and save it.");
            }
            fields.add(cells.field(cell));
        }
        int extent = fields.size();
        while (extent > 0 && fields.get(extent - 1).equals(XlsxCells.EMPTY)) {
            extent--;
        }
        return new SheetRow(List.copyOf(fields.subList(0, extent)), row.getRowNum());
    }

    private void add(SheetRow row, boolean keepsEmpty) {
        if (keepsEmpty || !row.isEmpty()) {
            while (collector.width() < row.fields.size()) {
                collector.addColumn("", List.of());
            }
            collector.startRow(row.number);
            for (int column = 0; column < row.fields.size(); column++) {
                XlsxCells.Field field = row.fields.get(column);
                collector.set(column, field.text(), field.kind());
            }
        }
    }
}
