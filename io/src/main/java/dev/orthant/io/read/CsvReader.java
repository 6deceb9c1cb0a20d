package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.infer.FileColumn;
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
    private final Chunker chunker;
    private final @Nullable ChunkSpool spool;
    private final Map<Integer, CsvRows.Part> parts = new TreeMap<>();

    private CsvReader(LoadRequest request, CsvLayout layout, Chunker chunker, @Nullable ChunkSpool spool) {
        this.request = request;
        this.layout = layout;
        this.chunker = chunker;
        this.spool = spool;
    }

    /** @param tick called on this thread after each of its chunks */
    static RawTable read(
            DecodedInput text,
            LoadRequest request,
            boolean tabs,
            int chunkBytes,
            @Nullable ChunkSpool spool,
            Runnable tick) {
        PeekableInput input = text.input();
        CsvLayout layout = CsvLayout.of(input, request, tabs);
        PeekableInput body = input.after(Math.min(layout.bodyStart(), input.head.length));
        CsvReader reader =
                new CsvReader(request, layout, new Chunker(body.stream(), layout.dialect(), chunkBytes), spool);
        Scheduler scheduler = LoadThreads.scheduler();
        Thread caller = Thread.currentThread();
        scheduler.each(
                (int) Math.min(scheduler.threads(), spool == null ? Long.MAX_VALUE : spool.maxThreads(chunkBytes)),
                body.head.length > chunkBytes ? Long.MAX_VALUE : 0,
                unused -> reader.work(Thread.currentThread().equals(caller) ? tick : scheduler::checkCancelled));
        return reader.table(text);
    }

    private void work(Runnable tick) {
        try {
            // Good enough to tell the dimensions, though the encoding is settled only by the last row.
            boolean utf8 = names(UTF_8).stream().noneMatch(name -> name.contains("\uFFFD"));
            List<String> names = names(utf8 ? UTF_8 : EncodingDetection.windows());
            CsvRows rows = new CsvRows(layout, names, request);
            Chunker.Chunk chunk = new Chunker.Chunk();
            while (chunker.next(chunk)) {
                CsvRows.Part part = rows.read(chunk);
                if (spool != null && part.error() == null) {
                    part = spool.write(part, names.size());
                    // The next chunk gets new dictionaries, so that words do not pile up in memory.
                    rows = new CsvRows(layout, names, request);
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
        List<String> names = layout.header().stream()
                .map(name -> new String(name.getBytes(ISO_8859_1), charset))
                .toList();
        return request.names(names);
    }

    /** Where each row is in the file. The first error of any chunk is thrown here, once its line is known. */
    private FilePositions positions() {
        NavigableMap<Long, LongUnaryOperator> linesFromRow = new TreeMap<>();
        long rows = 0;
        long line = layout.bodyLine();
        for (CsvRows.Part part : parts.values()) {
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
    private List<List<CsvRows.Part>> runs() {
        List<List<CsvRows.Part>> runs = new ArrayList<>();
        double share = 0;
        for (CsvRows.Part part : parts.values()) {
            if (runs.isEmpty() || (share > 0 && part.rows() > 0 && share + part.budgetShare() > 1)) {
                runs.add(new ArrayList<>());
                share = 0;
            }
            runs.get(runs.size() - 1).add(part);
            share += part.budgetShare();
        }
        return runs;
    }

    private static Supplier<RawColumn> column(List<CsvRows.Part> run, int index) {
        return () -> new RawColumn(
                run.stream().map(part -> part.segments().apply(index)).toList());
    }

    private RawTable table(DecodedInput text) {
        FilePositions places = positions();
        List<List<CsvRows.Part>> runs = runs();
        List<Integer> sizes = runs.stream()
                .map(run -> run.stream().mapToInt(CsvRows.Part::rows).sum())
                .toList();
        ColumnFields[] fields = new ColumnFields[layout.header().size()];
        LoadThreads.scheduler()
                .each(
                        fields.length,
                        sizes.get(0),
                        index -> fields[index] = new ColumnFields(
                                runs.stream().map(run -> column(run, index)).toList(), spool == null));
        Charset charset = EncodingDetection.settle(
                layout.header(),
                layout.headerLine(),
                List.of(fields),
                places,
                text.encoding().isEmpty());
        List<String> names = names(charset);
        Map<String, String> detected = new LinkedHashMap<>();
        detected.put("format", layout.dialect().delimiter() == '\t' ? "TSV" : "CSV");
        detected.put("encoding", text.encoding().orElse(charset).name());
        detected.put("delimiter", layout.dialect().delimiterName());
        return new RawTable(
                IntStream.range(0, fields.length)
                        .mapToObj(index -> new FileColumn(names.get(index), fields[index], FileColumn.Origin.UNTYPED))
                        .toList(),
                sizes,
                layout.headerLine(),
                places,
                detected);
    }
}
