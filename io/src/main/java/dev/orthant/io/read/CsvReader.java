package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.infer.FileColumn;
import dev.orthant.io.read.CsvRows.Part;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads delimited text in one pass, with a thread for each core. The fields stay in memory, or go to a spool. */
final class CsvReader {
    private final LoadRequest request;
    private final CsvLayout layout;
    private final CsvTail tail;
    private final Chunker chunker;
    private final long size;
    private final @Nullable ChunkSpool spool;
    private final Map<Integer, Part> parts = new TreeMap<>();

    private CsvReader(FileLoad load, CsvLayout layout, PeekableInput body, long size) {
        this.size = size;
        this.layout = layout;
        request = load.request();
        spool = load.spool();
        tail = new CsvTail(layout, body);
        chunker = new Chunker(body.stream(), layout.dialect(), load.chunkBytes(), tail);
    }

    /**
     * @param size about how many bytes the text has, or -1 if that is unknown
     * @param tick called on this thread after each chunk that it reads
     */
    static RawTable read(DecodedInput text, long size, FileLoad load, boolean tabs, Runnable tick) {
        CellRange range = range(load.request());
        PeekableInput input = inRange(text.input(), range);
        CsvLayout layout = CsvLayout.of(input, new TableSite(load.request(), "line", range, List.of()), tabs);
        PeekableInput body = input.after(Math.min(layout.bodyStart(), input.head.length));
        CsvReader reader = new CsvReader(load, layout, body, size);
        Scheduler scheduler = LoadThreads.scheduler();
        Thread caller = Thread.currentThread();
        long maxThreads = reader.spool == null ? Long.MAX_VALUE : reader.spool.maxThreads(load.chunkBytes());
        scheduler.each(
                (int) Math.min(scheduler.threads(), maxThreads),
                body.head.length > load.chunkBytes() ? Long.MAX_VALUE : 0,
                unused -> reader.work(Thread.currentThread().equals(caller) ? tick : scheduler::checkCancelled));
        return FillDown.apply(reader.table(text), load.request());
    }

    private static CellRange range(LoadRequest request) {
        return request.options()
                .text(LoadOption.RANGE)
                .map(text -> CellRange.parse(text)
                        .orElseThrow(() -> ErrorCode.INVALID_OPTION.error(request.file()
                                + " is not a workbook, so the option range takes cells such as \"A5:F60\", not "
                                + Spelling.literal(text) + ".")))
                .orElse(CellRange.WHOLE);
    }

    private static PeekableInput inRange(PeekableInput input, CellRange range) {
        try {
            return range.top() == 1 && range.bottom() == CellRange.OPEN
                    ? input
                    : new PeekableInput(new LineWindow(input.stream(), range));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private void work(Runnable tick) {
        try {
            // The encoding is settled only after the last row, but this guess is enough to find the dimensions.
            boolean utf8 = names(UTF_8).stream().noneMatch(name -> name.contains("\uFFFD"));
            List<String> names = names(utf8 ? UTF_8 : EncodingDetection.windows());
            CsvRows rows = new CsvRows(layout, names, request);
            Chunker.Chunk chunk = new Chunker.Chunk();
            while (chunker.next(chunk)) {
                Part part = rows.read(chunk);
                if (spool != null && part.error() == null) {
                    part = spool.write(part, names.size());
                    // The next chunk gets new dictionaries, so that words do not pile up in memory.
                    rows = new CsvRows(layout, names, request);
                } else if (size > 0) {
                    rows.expect(size * part.rows() / Math.max(1, chunk.length));
                }
                synchronized (parts) {
                    parts.put(chunk.number, part);
                }
                if (part.error() != null) {
                    return;
                }
                tick.run();
            }
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        } finally {
            chunker.stop();
        }
    }

    private List<String> names(Charset charset) {
        return request.names(layout.header().stream()
                .map(name -> new String(name.getBytes(ISO_8859_1), charset))
                .toList());
    }

    /** Where each row is in the file. The first error of any chunk is thrown here, once its line is known. */
    private FilePositions positions() {
        NavigableMap<Long, LongUnaryOperator> linesFromRow = new TreeMap<>();
        long rows = 0;
        long line = layout.bodyLine();
        for (Part part : parts.values()) {
            if (part.error() != null) {
                throw part.error().apply(FilePositions.line(request.file(), line + part.lineCount()));
            }
            long firstRow = rows;
            long firstLine = line;
            LongUnaryOperator lines = part.lines();
            linesFromRow.put(firstRow, row -> firstLine + lines.applyAsLong(row - firstRow));
            rows += part.rows();
            line += part.lineCount();
            if (spool == null) {
                FileLimits.checkRows(rows, request.file());
            }
        }
        return new FilePositions(
                request.file(),
                "line",
                row -> requireNonNull(linesFromRow.floorEntry(row)).getValue().applyAsLong(row));
    }

    /** The chunks, in runs that each fit the budget. Chunks in memory make a single run. */
    private List<List<Part>> runs() {
        List<List<Part>> runs = new ArrayList<>();
        double share = 0;
        for (Part part : parts.values()) {
            if (runs.isEmpty() || (share > 0 && part.rows() > 0 && share + part.budgetShare() > 1)) {
                runs.add(new ArrayList<>());
                share = 0;
            }
            runs.get(runs.size() - 1).add(part);
            share += part.budgetShare();
        }
        return runs;
    }

    private ColumnFields column(List<List<Part>> runs, int index) {
        List<Supplier<RawColumn>> readers = new ArrayList<>();
        for (List<Part> run : runs) {
            readers.add(() -> new RawColumn(
                    run.stream().map(part -> part.segments().apply(index)).toList()));
        }
        return new ColumnFields(readers, spool == null);
    }

    private RawTable table(DecodedInput text) {
        FilePositions places = positions();
        List<List<Part>> runs = runs();
        List<Integer> sizes = runs.stream()
                .map(run -> run.stream().mapToInt(Part::rows).sum())
                .toList();
        ColumnFields[] fields = new ColumnFields[layout.header().size()];
        LoadThreads.scheduler().each(fields.length, sizes.get(0), index -> fields[index] = column(runs, index));
        Charset charset = new EncodingDetection(layout, List.of(fields), places)
                .settle(text.encoding().isEmpty());
        List<String> names = names(charset);
        Map<String, String> detected = new LinkedHashMap<>();
        detected.put("format", layout.dialect().delimiter() == '\t' ? "TSV" : "CSV");
        detected.put("encoding", text.encoding().orElse(charset).name());
        detected.put("delimiter", layout.dialect().delimiterName());
        List<FileColumn> columns = IntStream.range(0, fields.length)
                .mapToObj(index -> new FileColumn(names.get(index), fields[index], FileColumn.Origin.UNTYPED))
                .toList();
        List<Diagnostic> warnings = new ArrayList<>(layout.head().warnings());
        tail.warning(layout.bodyLine()
                        + parts.values().stream().mapToLong(Part::lineCount).sum())
                .ifPresent(warnings::add);
        Remarks remarks = new Remarks(warnings, layout.head().hint(), SheetOutline.NONE);
        return new RawTable(columns, sizes, layout.headerLine(), places, detected, remarks);
    }
}
